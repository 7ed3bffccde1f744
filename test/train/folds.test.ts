import { expect, it } from "vitest";
import { evenlySpaced } from "../../train/decisions.ts";
import { foldsOf } from "../../train/train.ts";

it("keeps each group in one fold, and spreads each set over all folds", () => {
  const examples = ["a", "b"].flatMap((set) => [..."ppppqqrrst"].map((group) => ({ set, group })));
  const folds = foldsOf(examples);
  const foldsAmong = (test) => new Set(examples.filter(test).map((example) => folds.get(example))).size;
  for (const one of examples)
    expect(foldsAmong(({ set, group }) => set === one.set && group === one.group)).toBe(1);
  expect(foldsAmong(({ set }) => set === "b")).toBe(4);
});

it("counts at most 40 values of a document, from all over it", () => {
  const counted = evenlySpaced(Array.from({ length: 400 }, (_, at) => at));
  expect([counted.length, counted[1], counted.at(-1)]).toEqual([40, 10, 390]);
  expect(evenlySpaced([1, 2])).toEqual([1, 2]);
});
