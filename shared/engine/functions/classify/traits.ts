import type { FunctionTraits } from "../traits.ts";

export const classifyTraits = {
  passesOn: "file",
  waitsForAllPaths: false,
  delivers: false,
  holdsDocument: true,
  citesJsonAsText: true,
  takesReview: true,
  answersWithChoice: true,
  takesFeedback: true,
  isEvaluated: false,
  learns: false,
  subscribableEvents: ["classify"],
  showsEmailAddress: true,
  olderNames: [{ name: "route", isShownInV3: false, showsEmailAddress: true }],
} as const satisfies FunctionTraits;
