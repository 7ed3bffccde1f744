import type { FunctionTraits } from "../traits.ts";

export const extractTraits = {
  passesOn: "json",
  waitsForAllPaths: false,
  delivers: false,
  holdsDocument: true,
  citesJsonAsText: true,
  takesReview: true,
  answersWithChoice: false,
  takesFeedback: true,
  isEvaluated: true,
  learns: true,
  subscribableEvents: ["extract"],
  showsEmailAddress: false,
  olderNames: [
    { name: "transform", isShownInV3: true, showsEmailAddress: true },
    { name: "analyze", isShownInV3: true, showsEmailAddress: false },
  ],
} as const satisfies FunctionTraits;
