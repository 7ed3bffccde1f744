import type { Json, JsonObject } from "../../shared/core/json.ts";
import type { Random } from "./random.ts";

/** A generated document, a schema for it, and the values that it was made from. */
export interface Sample {
  bytes: Uint8Array;
  schema: Json;
  expected: Json;
}

/** A part of a schema together with its true value. `null` says that the document has none. */
export interface Answer {
  schema: JsonObject;
  value: Json;
}

const described =
  (type: string, extra: JsonObject = {}) =>
  (value: Json, description = ""): Answer => ({
    schema: { type, ...extra, ...(description && { description }) },
    value,
  });

export const text = described("string");
export const date = described("string", { format: "date" });
export const number = described("number");
export const boolean = described("boolean");

export function object(parts: Record<string, Answer>): Answer {
  const each = (of: (part: Answer) => Json) =>
    Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, of(part)]));
  return {
    schema: { type: "object", properties: each(({ schema }) => schema) },
    value: each(({ value }) => value),
  };
}

export function list(items: Answer[]): Answer {
  return { schema: { type: "array", items: items[0]?.schema ?? {} }, value: items.map(({ value }) => value) };
}

/**
 * The same answer as another author would ask for it: each "name|other_name" becomes one of its
 * alternatives, in snake or camel case, and descriptions may be missing.
 */
export function reworded(answer: Answer, random: Random): Omit<Sample, "bytes"> {
  const [isCamel, isDescribed] = [random.chance(), random.chance(0.6)];
  const names = new Map<string, string>();
  const rename = (key: string) => {
    const name =
      names.get(key) ??
      random.of(key).replace(/_(.)/g, (all, letter: string) => (isCamel ? letter.toUpperCase() : all));
    names.set(key, name);
    return name;
  };
  const revive =
    (isSchema: boolean) =>
    (key: string, part: Json): Json | undefined => {
      if (isSchema && key === "description" && typeof part === "string" && !isDescribed) return undefined;
      if (typeof part !== "object" || part === null || Array.isArray(part)) return part;
      return Object.fromEntries(Object.entries(part).map(([name, child]) => [rename(name), child]));
    };
  return {
    schema: JSON.parse(JSON.stringify(answer.schema), revive(true)),
    expected: JSON.parse(JSON.stringify(answer.value), revive(false)),
  };
}
