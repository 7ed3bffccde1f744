import type { LegacyTypeName } from "../../store/functions.ts";

/**
 * What a function type is like. Code outside a type's folder asks these questions, not for the type's name.
 * Every answer is required. They live in `<type>/traits.ts` as plain data, so that the console and every Lambda
 * can load them without the type's schema.
 */
export interface FunctionTraits {
  /**
   * What travels along its edges: the JSON that it made, the file that it was given, each piece of that file on
   * its own, or its input untouched, whether that is a file or JSON.
   */
  passesOn: "json" | "file" | "pieces" | "input";
  /** It waits until every path that can reach it has ended, then runs once on all that arrived. */
  waitsForAllPaths: boolean;
  /**
   * It hands its input to another system, named by its config's `destinationType`. Directly behind a node that
   * failed it records a skip, where other types do not run.
   */
  delivers: boolean;
  /** It has a whole document in memory while it runs, so the local runtime runs fewer of it at once. */
  holdsDocument: boolean;
  /** Given JSON, it reads it as text and cites places in that text, not in the document that the JSON came from. */
  citesJsonAsText: boolean;

  /** It has `reviewPolicy` and `enforceSchema`, so its nodes may wait for a reviewer. */
  takesReview: boolean;
  /** Its result is one of its outlets, so a correction names another outlet instead of changing content. */
  answersWithChoice: boolean;
  /**
   * Feedback and approved reviews make up its golden set, and a regression runs those examples again.
   * So a run must change nothing in another system.
   */
  takesFeedback: boolean;
  /** `/v3/eval` reports on the evidence in its events. */
  isEvaluated: boolean;
  /** It can be scored on files outside a call, and can learn. Both read its config as an extract function's. */
  learns: boolean;

  /** The types of its events that can be subscribed to. */
  subscribableEvents: readonly string[];
  /** bem's clients require an `emailAddress` of it. That is empty, since mail goes to workflows here. */
  showsEmailAddress: boolean;
  /** What bem used to call it. The first is the only one of its names that bem's SDK knows for a subscription. */
  olderNames: readonly OlderName[];
}

/** A function that is created under an older name keeps it, and so do its events. */
export interface OlderName {
  name: LegacyTypeName;
  /** Otherwise v3 shows such a function under the type's current name. */
  isShownInV3: boolean;
  /** In place of the type's own answer. */
  showsEmailAddress: boolean;
}
