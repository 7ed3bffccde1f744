import {
  isObject,
  type Json,
  keysOf,
  leavesOf,
  pointerOf,
  type Scalar,
  valueAt,
} from "../../shared/core/json.ts";

export interface Alteration {
  pointer: string;
  value: Scalar;
  /** The whole content, with this one value changed. */
  content: Json;
}

const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text);
const isRealDay = (text: string) =>
  !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);

/** The value with each of its digits in turn one higher, 9 becoming 0. Dates stay real days. */
function variantsOf(value: Scalar): Scalar[] {
  if (typeof value !== "number" && (typeof value !== "string" || /\s/.test(value))) return [];
  const text = String(value);
  const variants = [...text.matchAll(/\d/g)].map(
    ({ 0: digit, index }) => text.slice(0, index) + ((Number(digit) + 1) % 10) + text.slice(index + 1),
  );
  if (typeof value === "number") return variants.map(Number);
  return isDate(text) ? variants.filter(isRealDay) : variants;
}

/** Every number, date and identifier of the content, wrong by one digit. */
export function* alterationsOf(truth: Json): Generator<Alteration> {
  for (const [pointer, original] of leavesOf(truth)) {
    const keys = keysOf(pointer);
    const key = keys.pop() ?? "";
    for (const value of variantsOf(original)) {
      const content = structuredClone(truth);
      const parent = valueAt(content, pointerOf(keys));
      if (Array.isArray(parent)) parent[Number(key)] = value;
      else if (isObject(parent)) parent[key] = value;
      yield { pointer, value, content };
    }
  }
}
