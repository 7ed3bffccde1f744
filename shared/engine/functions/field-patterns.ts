import type { ErrorDetail } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import { childPointer, isObject, keysOf } from "../../core/json.ts";
import type { ReviewPolicy } from "./review-policy.ts";

const isPosition = (key: string | undefined) => /^(\*|\d+)$/.test(key ?? "");

/** A pattern covers the value that it names and everything under it. Of a list of records, it may name one record's field. */
export function covers(pattern: string[], path: string): boolean {
  const keys = keysOf(path);
  if (isPosition(keys[0]) && !isPosition(pattern[0])) keys.shift();
  return pattern.length <= keys.length && pattern.every((key, depth) => key === "*" || key === keys[depth]);
}

/** A pattern that names no field of the schema would never hold anything, and nobody would notice. */
export async function patternsWithoutField(
  { always = [], fields = {} }: ReviewPolicy,
  outputSchema: unknown,
): Promise<ErrorDetail[]> {
  if (!isObject(outputSchema)) return [];
  const { root } = (await import("../../extraction/schema/compile.ts")).compileSchema(outputSchema);
  const patterns = [
    ...always.map((pattern, index) => ({ pattern, pointer: `/reviewPolicy/always/${index}` })),
    ...Object.keys(fields).map((pattern) => ({
      pattern,
      pointer: childPointer("/reviewPolicy/fields", pattern),
    })),
  ];
  return patterns.flatMap(({ pattern, pointer }) => {
    const keys = keysOf(pattern);
    const isNamed =
      leadsToField(root, keys) ||
      leadsToField(root.items ?? root, isPosition(keys[0]) ? keys.slice(1) : keys);
    return isNamed
      ? []
      : [
          {
            pointer,
            message: `outputSchema has no field ${pattern}. Check its spelling, and write * for each row of a list.`,
          },
        ];
  });
}

function leadsToField(field: Field, [key, ...rest]: string[]): boolean {
  if (key === undefined || field.type === "unknown" || field.recurs) return true;
  if (field.type === "array") return isPosition(key) && (!field.items || leadsToField(field.items, rest));
  if (field.type === "object" && (field.open || field.properties.length === 0)) return true;
  return field.properties.some((child) => (key === "*" || key === child.name) && leadsToField(child, rest));
}
