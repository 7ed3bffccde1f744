import { distance } from "fastest-levenshtein";
import type { ErrorDetail } from "../../core/errors.ts";
import { childPointer } from "../../core/json.ts";

const plain = (name: string) => name.toLowerCase().replace(/[_-]/g, "");

/** A function's unknown field is only reported as ignored, but one that is nearly a known field is refused. */
export function misspellingsIn(request: object, known: string[]): ErrorDetail[] {
  return Object.keys(request).flatMap((name) => {
    if (known.includes(name) || name.length > 64) return [];
    const meant = known.find((field) => distance(plain(name), plain(field)) <= (field.length > 8 ? 2 : 0));
    return meant
      ? [{ pointer: childPointer("", name), message: `Unknown field. Did you mean ${meant}?` }]
      : [];
  });
}
