import type { FunctionTraits } from "../traits.ts";

export const joinTraits = {
  passesOn: "json",
  waitsForAllPaths: true,
  delivers: false,
  holdsDocument: false,
  citesJsonAsText: false,
  takesReview: true,
  answersWithChoice: false,
  takesFeedback: true,
  isEvaluated: true,
  learns: false,
  subscribableEvents: ["join"],
  showsEmailAddress: false,
  olderNames: [],
} as const satisfies FunctionTraits;
