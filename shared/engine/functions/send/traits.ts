import type { FunctionTraits } from "../traits.ts";

export const sendTraits = {
  passesOn: "input",
  waitsForAllPaths: false,
  delivers: true,
  holdsDocument: false,
  citesJsonAsText: false,
  takesReview: false,
  answersWithChoice: false,
  takesFeedback: false,
  isEvaluated: false,
  learns: false,
  subscribableEvents: [],
  showsEmailAddress: false,
  olderNames: [],
} as const satisfies FunctionTraits;
