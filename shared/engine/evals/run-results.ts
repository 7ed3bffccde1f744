import pLimit from "p-limit";
import type { Json } from "../../core/json.ts";
import type { Files } from "../../core/ports/files.ts";
import { type Comparison, compareContent, type MatchConfig } from "../../extraction/scoring/compare.ts";
import type { ScorePair } from "../../store/eval-runs.ts";

export interface PairResult {
  expected: Json;
  /** Absent when the extraction failed, so that every label counts as missed. */
  actual?: Json;
  orderMatching?: boolean;
}

export const isOpen = ({ status }: ScorePair) => status === "pending" || status === "running";

/** Compared on every read, so other settings cost no extraction. Undefined for a pair that has no result, or no longer. */
export function comparePairs(
  files: Files,
  pairs: ScorePair[],
  config: MatchConfig,
): Promise<(Comparison[] | undefined)[]> {
  return pLimit(32).map(pairs, async ({ resultKey }) => {
    const bytes = resultKey && (await files.get(resultKey));
    if (!bytes) return undefined;
    const { expected, actual, orderMatching }: PairResult = JSON.parse(new TextDecoder().decode(bytes));
    return compareContent(
      { expected, predicted: actual },
      { ...(orderMatching && { arrayMatch: "by-index" }), ...config },
    );
  });
}
