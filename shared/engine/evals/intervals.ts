import { rounded } from "../../extraction/scoring/metrics.ts";

export interface IntervalOptions {
  /** In percent. */
  confidenceLevels: number[];
  confidenceMethod: "wald" | "wilson";
  marginOfError: number;
}

export interface RateInterval {
  currentSample: number;
  /** To know the rate within the margin of error. */
  sampleNeeded: number;
  mid: number | null;
  ciLower: number | null;
  ciUpper: number | null;
}

/** The normal quantile of a two-sided level, within 0.00045 (Abramowitz and Stegun, 26.2.23). */
function zOf(level: number): number {
  const t = Math.sqrt(-2 * Math.log((1 - level / 100) / 2));
  return (
    t -
    (2.515517 + 0.802853 * t + 0.010328 * t ** 2) / (1 + 1.432788 * t + 0.189269 * t ** 2 + 0.001308 * t ** 3)
  );
}

/** The rate of `count` in `n`, by confidence level. */
export function intervalsOf(
  count: number,
  n: number,
  options: IntervalOptions,
): Record<string, RateInterval> {
  const intervalAt = (z: number): RateInterval => {
    // Smoothed, or a few documents without an error would seem to need no more.
    const likely = (count + 2) / (n + 4);
    const sampleNeeded = Math.ceil((z ** 2 * likely * (1 - likely)) / options.marginOfError ** 2);
    if (n === 0) return { currentSample: 0, sampleNeeded, mid: null, ciLower: null, ciUpper: null };
    const rate = count / n;
    const pull = options.confidenceMethod === "wilson" ? z ** 2 / n : 0;
    const centre = (rate + pull / 2) / (1 + pull);
    const reach = (z * Math.sqrt((rate * (1 - rate) + pull / 4) / n)) / (1 + pull);
    return {
      currentSample: n,
      sampleNeeded,
      mid: rounded(rate),
      ciLower: rounded(Math.max(0, centre - reach)),
      ciUpper: rounded(Math.min(1, centre + reach)),
    };
  };
  return Object.fromEntries(options.confidenceLevels.map((level) => [level, intervalAt(zOf(level))]));
}
