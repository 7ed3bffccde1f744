import type { FunctionTraits } from "../traits.ts";

export const payloadShapingTraits = {
  passesOn: "json",
  waitsForAllPaths: false,
  delivers: false,
  holdsDocument: false,
  citesJsonAsText: false,
  takesReview: false,
  answersWithChoice: false,
  takesFeedback: false,
  isEvaluated: false,
  learns: false,
  subscribableEvents: ["payload_shaping"],
  showsEmailAddress: false,
  olderNames: [],
} as const satisfies FunctionTraits;
