import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { type Json, keysOf, leavesOf, type Scalar, starred } from "../../core/json.ts";
import { type Outcome, scoreContent } from "./score.ts";
import { sameValue } from "./score-value.ts";

/** Each setting that is left out compares as the benchmark does. */
export const matchConfig = z.object({
  stringMatch: z.enum(["exact", "fuzzy"]).optional(),
  fuzzyThreshold: z.number().min(0).max(1).optional(),
  numericTolerance: z.number().min(0).optional().describe("Relative: 0.01 allows 1% either way."),
  arrayMatch: z.enum(["by-index", "any-order"]).optional(),
  ignorePaths: z
    .array(z.string().max(512).startsWith("/", "Give a JSON Pointer, such as /line_items/*/note."))
    .max(100)
    .optional(),
  scoreUnlabelled: z.boolean().optional().describe("Counts a value that `expected` lacks as wrong."),
});

export type MatchConfig = z.output<typeof matchConfig>;

export interface Comparison extends Outcome {
  /** An extra value about which the labels say nothing, so that it is neither right nor wrong. */
  unlabelled?: boolean;
}

const FUZZY_THRESHOLD = 0.85;
/** Edit distance takes the product of two lengths. */
const LONGEST_COMPARED = 2000;

/** Every value on either side, with how the two sides agree on it. */
export function compareContent(
  contents: { expected: Json; predicted: Json | undefined },
  config: MatchConfig = {},
): Comparison[] {
  const { outcomes, verdicts } = scoreContent({
    ...contents,
    rules: {
      sameValue: (expected, predicted) => isMatch(expected, predicted, config),
      rowsInOrder: config.arrayMatch === "by-index",
    },
  });
  const wrongShapes = outcomes.filter(({ predicted }) => predicted && typeof predicted === "object");
  const unlabelled = [...leavesOf(contents.predicted ?? null)]
    .filter(([pointer, value]) => value !== null && value !== "" && !verdicts.has(pointer))
    .filter(([pointer]) => !wrongShapes.some((outer) => pointer.startsWith(`${outer.pointer}/`)))
    .map(([pointer, predicted]): Comparison => {
      const outcome = { pointer, path: starred(pointer), expected: null, predicted };
      return { ...outcome, match: "extra", unlabelled: config.scoreUnlabelled ? undefined : true };
    });
  const ignored = (config.ignorePaths ?? []).map(keysOf);
  const isIgnored = (keys: string[]) =>
    ignored.some((pattern) =>
      pattern.every((key, at) => keys[at] !== undefined && [keys[at], "*"].includes(key)),
    );
  return [...outcomes, ...unlabelled].filter(({ pointer }) => !isIgnored(keysOf(pointer)));
}

function isMatch(expected: NonNullable<Scalar>, predicted: Json, config: MatchConfig): boolean {
  const { stringMatch, fuzzyThreshold = FUZZY_THRESHOLD, numericTolerance } = config;
  if (typeof expected === "number" && typeof predicted === "number" && numericTolerance !== undefined)
    return Math.abs(predicted - expected) <= Math.abs(expected) * (numericTolerance + Number.EPSILON);
  if (typeof expected !== "string" || !stringMatch) return sameValue(expected, predicted);
  if (stringMatch === "exact") return expected === predicted;
  return (
    sameValue(expected, predicted) ||
    (typeof predicted === "string" && similarityOf(expected, predicted) >= fuzzyThreshold)
  );
}

/** From 0 to 1, by edit distance. */
export function similarityOf(a: string, b: string): number {
  const cut = (text: string) => text.slice(0, LONGEST_COMPARED);
  const uncompared = Math.max(0, Math.max(a.length, b.length) - LONGEST_COMPARED);
  return 1 - (distance(cut(a), cut(b)) + uncompared) / Math.max(a.length, b.length, 1);
}
