import { expect, it } from "vitest";
import { CONFIDENCE_FEATURES } from "../../../shared/extraction/evidence/confidence-features.ts";
import { RANKER_FEATURES } from "../../../shared/extraction/ranking/features.ts";
import { scoreOf } from "../../../shared/extraction/trained/trees.ts";
import { WEIGHTS } from "../../../shared/extraction/trained/weights.ts";

it.each([
  ["ranker", RANKER_FEATURES],
  ["confidence", CONFIDENCE_FEATURES],
])("the %s was trained on today's features, each with its own name and a meaning", (model, features) => {
  const names = features.map(({ name }) => name);
  expect(WEIGHTS[model].features, "Run `npm run train`.").toEqual(names);
  expect(new Set(names).size).toBe(names.length);
  expect(features.filter(({ meaning }) => !meaning)).toEqual([]);
});

it("adds up one leaf of each tree, and sends a value at the threshold to the first child", () => {
  const split = { nodes: [0, 0.5, -1, 1, 1, 0, -2, -3], leaves: [1, 10, 100] };
  const forest = { features: ["a", "b"], trees: [split, { nodes: [], leaves: [0.5] }] };
  const scores = [
    [0.5, 9],
    [1, 0],
    [1, 1],
  ].map((values) => scoreOf(forest, values));
  expect(scores).toEqual([1.5, 10.5, 100.5]);
});
