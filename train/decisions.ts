import type { Example } from "./examples.ts";

/** One decision for a model to learn: which of some alternatives are right, if any. Yes or no is one alternative. */
export interface Decision {
  example: Example;
  weight: number;
  alternatives: { values: Float32Array; isRight: boolean }[];
}

/** So that a long table does not outweigh many short documents. */
export const MOST_VALUES_OF_A_DOCUMENT = 40;

/** At most `most` of the items, evenly spaced. */
export function evenlySpaced<T>(items: T[], most = MOST_VALUES_OF_A_DOCUMENT): T[] {
  const step = Math.max(1, items.length / most);
  return Array.from({ length: Math.min(most, items.length) }, (_, at) => items[Math.floor(at * step)] as T);
}

/** Scales the decisions' weights so that each part has the total that `totalOf` gives it. */
export function balanced(decisions: Decision[], totalOf: (set: string, count: number) => number): Decision[] {
  const sums = new Map<string, number>();
  for (const { example, weight } of decisions) sums.set(example.set, (sums.get(example.set) ?? 0) + weight);
  return decisions.map((decision) => {
    const sum = sums.get(decision.example.set) ?? 1;
    return { ...decision, weight: (decision.weight * totalOf(decision.example.set, sum)) / sum };
  });
}
