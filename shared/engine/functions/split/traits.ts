import type { FunctionTraits } from "../traits.ts";

export const splitTraits = {
  passesOn: "pieces",
  waitsForAllPaths: false,
  delivers: false,
  holdsDocument: true,
  citesJsonAsText: false,
  takesReview: false,
  answersWithChoice: false,
  takesFeedback: false,
  isEvaluated: false,
  learns: false,
  subscribableEvents: ["split_collection", "split_item"],
  showsEmailAddress: false,
  olderNames: [],
} as const satisfies FunctionTraits;
