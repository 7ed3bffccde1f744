import type { Forest } from "./trees.ts";
import trained from "./weights.json" with { type: "json" };

export interface Weights {
  /** Scores a field's candidates against "none", which scores 0. */
  ranker: Forest;
  /** The log odds that a value is right. */
  confidence: Forest;
}

/** Made by `npm run train`. */
export const WEIGHTS: Weights = trained;
