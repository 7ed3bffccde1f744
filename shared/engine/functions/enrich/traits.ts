import type { FunctionTraits } from "../traits.ts";

export const enrichTraits = {
  passesOn: "json",
  waitsForAllPaths: false,
  delivers: false,
  holdsDocument: false,
  citesJsonAsText: false,
  takesReview: true,
  answersWithChoice: false,
  takesFeedback: false,
  isEvaluated: false,
  learns: false,
  subscribableEvents: ["enrich"],
  showsEmailAddress: false,
  olderNames: [],
} as const satisfies FunctionTraits;
