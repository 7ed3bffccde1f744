import { canonicalJson, type Json } from "../../core/json.ts";

/** Past this many pairs of unequal rows, each row is only compared with those near its own place. */
const MOST_PAIRS = 250_000;

/**
 * Pairs expected with predicted rows, by index: equal rows first, then those that share most values.
 * Rows that share nothing stay unpaired.
 */
export function pairRows(
  expected: Json[],
  predicted: Json[],
  sharedValues: (expected: Json, predicted: Json) => number,
): Map<number, number> {
  const partners = new Map<number, number>();
  const byContent = new Map<string, number[]>();
  for (let index = predicted.length - 1; index >= 0; index--) {
    const key = canonicalJson(predicted[index]);
    const equals = byContent.get(key) ?? [];
    byContent.set(key, equals);
    equals.push(index);
  }
  expected.forEach((row, index) => {
    const equal = byContent.get(canonicalJson(row))?.pop();
    if (equal !== undefined) partners.set(index, equal);
  });

  const taken = new Set(partners.values());
  const open = [...expected.entries()].filter(([index]) => !partners.has(index));
  const free = [...predicted.entries()].filter(([index]) => !taken.has(index));
  const reach = Math.max(5, Math.floor(MOST_PAIRS / Math.max(1, open.length)));
  const pairs = open.flatMap(([from, row], place) =>
    free
      .slice(Math.max(0, place - reach), place + reach)
      .map(([to, other]) => ({ from, to, shared: sharedValues(row, other) }))
      .filter((pair) => pair.shared > 0),
  );
  pairs.sort((a, b) => b.shared - a.shared || Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  for (const { from, to } of pairs) {
    if (partners.has(from) || taken.has(to)) continue;
    partners.set(from, to);
    taken.add(to);
  }
  return partners;
}
