import type { Warning } from "../../../core/errors.ts";
import {
  canonicalJson,
  childPointer,
  isObject,
  type Json,
  type JsonObject,
  leavesOf,
  type Scalar,
} from "../../../core/json.ts";
import type { Proposal } from "../../../core/ports/model.ts";
import type { Conventions } from "../../../reading/values/conventions.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { findNumbers } from "../../../reading/values/numbers.ts";
import type { Passage } from "./passages.ts";

/** A value, and the window whose answer had it. */
export interface Answered<T = Json> {
  value: T;
  window: Passage[];
}

/** Joins the answers for consecutive windows: lists end to end, and of other values the one that is best supported. */
export function mergeAnswers(answers: Answered[], conventions: Conventions): Proposal {
  const warnings: Warning[] = [];

  function merge(candidates: Answered[], pointer: string): Json {
    const lists = candidates.filter((answer): answer is Answered<Json[]> => Array.isArray(answer.value));
    if (lists.length > 0) return mergeLists(lists, pointer);
    const objects = candidates.filter((answer): answer is Answered<JsonObject> => isObject(answer.value));
    if (objects.length === 0) return choose(candidates, pointer);
    const names = new Set(objects.flatMap(({ value }) => Object.keys(value)));
    const merged = [...names].map((name) => {
      const having = objects.filter(({ value }) => Object.hasOwn(value, name));
      const values = having.map(({ value, window }) => ({ value: value[name] ?? null, window }));
      return [name, merge(values, childPointer(pointer, name))];
    });
    return Object.fromEntries(merged);
  }

  function mergeLists(lists: Answered<Json[]>[], pointer: string): Json[] {
    const groups: Answered[][] = [];
    const earlier = new Set<string>();
    for (const { value: items, window } of lists) {
      const fresh = items.filter((item) => !earlier.has(canonicalJson(item)) || isPrintedAgain(item, window));
      fresh.forEach((value, index) => {
        const last = groups.at(-1);
        if (index === 0 && last?.every((part) => continues(part.value, value))) last.push({ value, window });
        else groups.push([{ value, window }]);
        earlier.add(canonicalJson(value));
      });
    }
    return groups.map((group, index) =>
      group.length > 1 ? merge(group, `${pointer}/${index}`) : (group[0]?.value ?? null),
    );
  }

  /** An item that an earlier window gave too is a real duplicate if one of this window's own rows shows it. */
  function isPrintedAgain(item: Json, window: Passage[]): boolean {
    const rows = window.filter(({ table }) => table);
    const places = rows.length > 0 || typeof item !== "object" ? rows : window;
    const values = [...leavesOf(item)].map(([, value]) => value);
    const printed = values.filter((value) => places.some(({ text }) => prints(text, value)));
    const [longest] = values.toSorted((a, b) => String(b).length - String(a).length);
    return printed.some((value) => value === longest || printed.length >= values.length / 2);
  }

  function choose(candidates: Answered[], pointer: string): Json {
    const printed = candidates.filter(
      ({ value, window }) =>
        candidates.length > 1 && typeof value !== "object" && window.some(({ text }) => prints(text, value)),
    );
    const values = (printed.length > 0 ? printed : candidates).map(({ value }) => value);
    if (new Set(values).size > 1)
      warnings.push({
        code: "parts_disagree",
        message: "Different parts of this long document gave different values. Check the one that was kept.",
        path: pointer,
      });
    // Totals come at the end, names and identifiers at the start, and what holds anywhere holds for the whole.
    if (values.includes(true)) return true;
    return (typeof values[0] === "number" ? values.at(-1) : values[0]) ?? null;
  }

  function prints(text: string, value: Scalar): boolean {
    if (typeof value === "number")
      return findNumbers(text, conventions).some((match) => Math.abs(match.value) === Math.abs(value));
    if (typeof value !== "string") return false;
    if (text.toLowerCase().includes(value.toLowerCase())) return true;
    return (
      /^\d{4}-/.test(value) && findDates(text, conventions).some((match) => value.startsWith(match.value))
    );
  }

  return { content: merge(answers, ""), warnings };
}

/** A record with a list of its own, such as an order with its lines, can run on into the next window. */
function continues(before: Json, after: Json): boolean {
  if (!isObject(before) || !isObject(after)) return false;
  const entries = Object.entries(after);
  return (
    entries.some(([, value]) => Array.isArray(value) && value.some(isObject)) &&
    entries.every(
      ([name, value]) =>
        Array.isArray(value) ||
        !Object.hasOwn(before, name) ||
        canonicalJson(before[name]) === canonicalJson(value),
    )
  );
}
