import { SourcemarkError } from "../../core/errors.ts";
import {
  canonicalJson,
  childPointer,
  isObject,
  type Json,
  keysOf,
  leavesOf,
  pointerOf,
  setOwn,
  valueAt,
} from "../../core/json.ts";

export interface Corrected {
  content: Json;
  /** For each leaf that is as it was, its pointer before. Rows move when others are added or removed. */
  unchanged: Map<string, string>;
  /** Where each correction's value stands in the end, in the order of the corrections. */
  places: string[];
}

/**
 * Applies values by JSON Pointer, in order. A pointer may name a new property, the end of a list, or a whole
 * list or object. `isNullable` says where null is a value; anywhere else it removes the property or item.
 */
export function correct(
  original: Json,
  corrections: [pointer: string, value: Json][],
  isNullable: (pointer: string) => boolean,
): Corrected {
  const root = { content: structuredClone(original) };
  let removals: [Json[], number][] = [];
  const trails: Step[][] = [];
  for (const [pointer, value] of corrections) {
    const { parent, key, trail } = placeOf(root, pointer);
    trails.push(trail);
    const isRemoval = value === null && pointer !== "" && !isNullable(pointer);
    // The last word on a row counts. An approval may repeat a removal that was saved before.
    removals = removals.filter(([list, index]) => list !== parent || index !== Number(key));
    if (!Array.isArray(parent)) isRemoval ? delete parent[key] : setOwn(parent, key, structuredClone(value));
    else if (isRemoval) removals.push([parent, Number(key)]);
    else parent[Number(key)] = structuredClone(value);
  }
  // Last and from the end, so that every pointer means the row that the reviewer saw.
  for (const [list, index] of removals.sort((a, b) => b[1] - a[1])) list.splice(index, 1);
  const keyAfterRemovals = ({ parent, key }: Step) =>
    Array.isArray(parent)
      ? Number(key) - removals.filter(([list, index]) => list === parent && index < Number(key)).length
      : key;
  const places = trails.map((trail) => pointerOf(trail.map(keyAfterRemovals)));
  return { content: root.content, places, unchanged: new Map(unchangedLeaves(original, root.content)) };
}

interface Step {
  parent: Json[] | Record<string, Json>;
  key: string;
}

function placeOf(root: Record<string, Json>, pointer: string): Step & { trail: Step[] } {
  const refuse = (message: string): never => {
    throw new SourcemarkError("invalid_correction", `${pointer}: ${message}`, {
      details: [{ pointer, message }],
    });
  };
  if (pointer !== "" && !pointer.startsWith("/"))
    refuse("Name the field with a JSON Pointer, such as /total or /line_items/0/quantity.");
  let parent: Json[] | Record<string, Json> = root;
  let key = "content";
  const trail: Step[] = [];
  for (const next of keysOf(pointer)) {
    const child: Json = valueAt(parent, childPointer("", key)) ?? (/^(0|-)$/.test(next) ? [] : {});
    if (!Array.isArray(child) && !isObject(child))
      return refuse("It lies inside a single value. Correct that value itself.");
    setOwn(parent as Record<string, Json>, key, child);
    parent = child;
    key = Array.isArray(child) && next === "-" ? String(child.length) : next;
    if (Array.isArray(child) && !(/^\d+$/.test(key) && Number(key) <= child.length))
      refuse(`The list has ${child.length} items. Use "-" to add one.`);
    trail.push({ parent, key });
  }
  return { parent, key, trail };
}

function* unchangedLeaves(
  before: Json | undefined,
  after: Json,
  from = "",
  to = "",
): Generator<[string, string]> {
  if (Array.isArray(after) && Array.isArray(before)) {
    for (const [index, was] of pairRows(before, after))
      yield* unchangedLeaves(before[was], after[index] ?? null, `${from}/${was}`, `${to}/${index}`);
  } else if (isObject(after) && isObject(before)) {
    for (const [key, value] of Object.entries(after)) {
      if (Object.hasOwn(before, key))
        yield* unchangedLeaves(before[key], value, childPointer(from, key), childPointer(to, key));
    }
  } else if (before === after) yield [to, from];
}

/** Which old row each new one is: an equal one, or else the one that shares most of its values. */
function pairRows(before: Json[], after: Json[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const free = new Set(before.keys());
  const pair = (index: number, was: number | undefined) =>
    was !== undefined && free.delete(was) && pairs.set(index, was);
  const [oldTexts, newTexts] = [before.map(canonicalJson), after.map(canonicalJson)];
  if (before.length === after.length)
    for (const [index, text] of newTexts.entries()) if (text === oldTexts[index]) pair(index, index);
  const byText = new Map<string | undefined, number[]>();
  for (const was of [...free].reverse())
    if (!byText.get(oldTexts[was])?.push(was)) byText.set(oldTexts[was], [was]);
  for (const [index, text] of newTexts.entries()) if (!pairs.has(index)) pair(index, byText.get(text)?.pop());

  for (const [index, row] of after.entries()) {
    if (pairs.has(index)) continue;
    const leaves = [...leavesOf(row)];
    const shared = (was: number) =>
      leaves.filter(([path, value]) => valueAt(before[was] ?? null, path) === value).length;
    const candidates = [...free].slice(0, 50).map((was) => ({ was, count: shared(was) }));
    const [best] = candidates.sort(
      (a, b) => b.count - a.count || Math.abs(a.was - index) - Math.abs(b.was - index),
    );
    // A new row that only happens to have the same quantity or unit must not take an old row's proof.
    if (best && (best.count * 2 > leaves.length || (best.was === index && before.length === after.length)))
      pair(index, best.was);
  }
  return pairs;
}
