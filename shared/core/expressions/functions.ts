import { isObject, type Json, type JsonObject, setOwn } from "../json.ts";
import { type Budget, STEP } from "./budget.ts";

export function isEqual(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((each, index) => isEqual(each, b[index]));
  }
  if (!isObject(a) || !isObject(b) || Object.keys(a).length !== Object.keys(b).length) return false;
  return Object.keys(a).every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]));
}

/** Orders two numbers, or two strings by code point. */
export function compare(a: Json, b: Json): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a !== "string" || typeof b !== "string") {
    throw new Error("only numbers can be ordered with numbers, and strings with strings");
  }
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export interface Call {
  /** Already of the types in the library's signature. */
  args: Json[];
  /** Runs the argument that was written with `&`. */
  keyOf(element: Json): Json;
  budget: Budget;
}

const listOf = ({ args: [first] }: Call) => (Array.isArray(first) ? first : []);

function ordered(call: Call, keyOf = (element: Json) => element): Json[] {
  const keyed = listOf(call).map((element) => ({ element, key: keyOf(element) }));
  for (const { key } of keyed) {
    call.budget.spend((STEP + (typeof key === "string" ? key.length : 0)) * Math.log2(keyed.length));
    compare(key, keyed[0]?.key ?? key);
  }
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ element }) => element);
}

function extreme(call: Call, sign: 1 | -1, keyOf = (element: Json) => element): Json {
  let best: { element: Json; key: Json } | undefined;
  for (const element of listOf(call)) {
    const key = keyOf(element);
    call.budget.spendOn(key);
    if (sign * compare(key, best?.key ?? key) > 0 || !best) best = { element, key };
  }
  return best?.element ?? null;
}

function trim({ args: [subject, unwanted] }: Call, sides: { left?: true; right?: true }): string {
  const characters = [...String(subject)];
  const listed = new Set(String(unwanted ?? ""));
  const stays = (each: string) => (listed.size > 0 ? !listed.has(each) : !/[\s\x85]/.test(each));
  const first = characters.findIndex(stays);
  if (first < 0) return "";
  const end = sides.right ? characters.findLastIndex(stays) + 1 : undefined;
  return characters.slice(sides.left ? first : 0, end).join("");
}

function replace({ args: [subject, old, replacement, most], budget }: Call): string {
  const count = Number(most ?? Number.MAX_SAFE_INTEGER);
  if (count < 0 || !Number.isInteger(count)) throw new Error("replace() takes a count of 0 or more");
  const parts = String(subject).split(String(old));
  budget.spend(Math.min(parts.length, count) * String(replacement).length);
  const replaced = parts.slice(0, count + 1).join(String(replacement));
  return [replaced, ...parts.slice(count + 1)].join(String(old));
}

function groupBy(call: Call): JsonObject {
  const groups = new Map<string, Json[]>();
  for (const element of listOf(call)) {
    const key = call.keyOf(element);
    if (typeof key !== "string") throw new Error("group_by() needs a string for every element");
    call.budget.spendOn(key);
    if (!groups.get(key)?.push(element)) groups.set(key, [element]);
  }
  return Object.fromEntries(groups);
}

function merge({ args }: Call): JsonObject {
  const merged: JsonObject = {};
  for (const object of args) {
    if (!isObject(object)) throw new Error("merge() takes only objects");
    for (const [key, value] of Object.entries(object)) setOwn(merged, key, value);
  }
  return merged;
}

function toNumber({ args: [value] }: Call): Json {
  const isNumeral = typeof value === "string" && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value.trim());
  return typeof value === "number" ? value : isNumeral ? Number(value) : null;
}

function contains({ args: [subject, wanted] }: Call): boolean {
  if (Array.isArray(subject)) return subject.some((element) => isEqual(element, wanted));
  return typeof wanted === "string" && String(subject).includes(wanted);
}

/**
 * In place of the library's own, which sort numbers as text, find no `max_by` of strings, read "" as 0,
 * compare objects by identity, take quadratic time to trim, or treat `__proto__` as more than a name.
 */
export const CORRECTED_FUNCTIONS = new Map<string, (call: Call) => Json>([
  ["sort", (call) => ordered(call)],
  ["sort_by", (call) => ordered(call, call.keyOf)],
  ["max", (call) => extreme(call, 1)],
  ["min", (call) => extreme(call, -1)],
  ["max_by", (call) => extreme(call, 1, call.keyOf)],
  ["min_by", (call) => extreme(call, -1, call.keyOf)],
  ["trim", (call) => trim(call, { left: true, right: true })],
  ["trim_left", (call) => trim(call, { left: true })],
  ["trim_right", (call) => trim(call, { right: true })],
  ["replace", replace],
  ["group_by", groupBy],
  ["merge", merge],
  ["to_number", toNumber],
  ["contains", contains],
]);

const SEARCHES = new Set(["contains", "find_first", "find_last", "replace", "split"]);
const BY_CHARACTER = new Set(["reverse", "replace", "split", "trim", "trim_left", "trim_right"]);
const READ_WHOLE = new Set(["contains", "join", "to_string", "from_items"]);

/** Charges the budget before a function runs, since a single call can exceed all of it. */
export function payFor(name: string, args: Json[], budget: Budget): void {
  const [first, second] = args;
  for (const value of args) {
    if (READ_WHOLE.has(name)) budget.spendOn(value);
    else if (typeof value === "string") budget.spend(value.length * (BY_CHARACTER.has(name) ? STEP : 2));
    else if (isObject(value)) budget.spend(Object.keys(value).length * STEP);
    else if (Array.isArray(value) && name !== "length")
      budget.spend(value.length * (name === "zip" ? STEP : 2));
  }
  if (name.startsWith("pad_")) budget.spend(Math.abs(Number(second)) * 4);
  if (typeof first !== "string") return;
  if (name === "join" && Array.isArray(second)) budget.spend(first.length * second.length);
  if (SEARCHES.has(name) && typeof second === "string") budget.spend((first.length * second.length) / 16);
}
