import { SourcemarkError } from "./errors.ts";

export type Scalar = string | number | boolean | null;
export type Json = Scalar | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Sets a key that came from a user. Plain assignment to `__proto__` would change the object's prototype instead. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

export function childPointer(pointer: string, key: string | number): string {
  return `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

export function pointerOf(path: readonly PropertyKey[]): string {
  return path.reduce<string>((pointer, key) => childPointer(pointer, String(key)), "");
}

export function keysOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Turns a value's pointer into its field's `path`: `/lines/3` becomes `/lines/*`. */
export function starred(pointer: string): string {
  return pointer.replace(/\/\d+(?=\/|$)/g, "/*");
}

export function valueAt(root: Json, pointer: string): Json | undefined {
  let value: Json | undefined = root;
  for (const key of keysOf(pointer)) {
    if (Array.isArray(value)) value = /^\d+$/.test(key) ? value[Number(key)] : undefined;
    else value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

/** Every scalar under `value` with its JSON Pointer, in document order. */
export function* leavesOf(value: Json, pointer = ""): Generator<[pointer: string, value: Scalar]> {
  if (typeof value !== "object" || value === null) {
    yield [pointer, value];
    return;
  }
  for (const [key, child] of Object.entries(value)) yield* leavesOf(child, childPointer(pointer, key));
}

/** A copy with some leaves changed. */
export function mapLeaves(content: Json, change: (pointer: string, value: Json) => Json, pointer = ""): Json {
  if (Array.isArray(content))
    return content.map((item, index) => mapLeaves(item, change, `${pointer}/${index}`));
  if (!isObject(content)) return change(pointer, content);
  return Object.fromEntries(
    Object.entries(content).map(([key, value]) => [
      key,
      mapLeaves(value, change, childPointer(pointer, key)),
    ]),
  );
}

/** The same text for equal values, whatever the order of their keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

const MAX_DEPTH = 256;

/** JSON.parse takes any depth, but whatever walks the result would overflow the stack. */
export function refuseDeepJson(value: Json, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth === MAX_DEPTH) {
    throw new SourcemarkError(
      "nested_too_deeply",
      `The JSON is nested more than ${MAX_DEPTH} levels deep. Flatten it.`,
    );
  }
  for (const child of Object.values(value)) refuseDeepJson(child, depth + 1);
}
