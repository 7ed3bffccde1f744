import pLimit from "p-limit";
import { extractionOf } from "../../core/event-content.ts";
import type { Services } from "../../core/ports/services.ts";
import { rateOf, rounded } from "../../extraction/scoring/metrics.ts";
import { isFaultless, type Sureness, surenessOf, type Tally } from "../../extraction/scoring/tally.ts";
import { loadFields, type StoredFields } from "../../store/events.ts";
import { readFeeds } from "../../store/feed.ts";
import { exampleIDOf, findExampleRecords, type Measurement } from "../../store/golden.ts";
import { type ReviewEntry, type ReviewRecord, reviewFeed, reviewKey } from "../../store/reviews.ts";
import type { Head } from "../../store/versioned.ts";
import { type IntervalOptions, intervalsOf } from "./intervals.ts";
import { recentOutputs } from "./outputs.ts";

export interface ThresholdOptions extends IntervalOptions {
  thresholdMin: number;
  thresholdMax: number;
  thresholdStep: number;
  isRegression?: boolean;
}

/** Each may cost a read of a file. */
const MOST_OUTPUTS = 1000;
const HIGH_CONFIDENCE = 0.9;
const MEDIUM_CONFIDENCE = 0.7;

/**
 * What each `minConfidence` would have done to a version's outputs. The review work is measured on all its
 * recent outputs, since the corrected ones are mostly those that were held.
 */
export async function estimateReview(
  services: Services,
  { version, measurements }: { version: Head; measurements: Measurement[] },
  options: ThresholdOptions,
) {
  const labelled = measurements.map(({ tally }) => tally);
  const { sample, unlabelled } = await recentSureness(services, version, options);
  const inBand = (from: number, to: number) =>
    sample.filter(({ avgConfidence }) => avgConfidence >= from && avgConfidence < to).length;
  const { thresholdMin, thresholdMax, thresholdStep } = options;
  const steps = Math.floor(rounded((thresholdMax - thresholdMin) / thresholdStep));
  return {
    totalTransformations: labelled.length + unlabelled,
    labeledTransformations: labelled.length,
    unlabeledTransformations: unlabelled,
    // Every output is verified as it is made.
    missingEvaluations: 0,
    confidenceDistribution: {
      high: inBand(HIGH_CONFIDENCE, Number.POSITIVE_INFINITY),
      medium: inBand(MEDIUM_CONFIDENCE, HIGH_CONFIDENCE),
      low: inBand(0, MEDIUM_CONFIDENCE),
    },
    thresholdMatrix: Array.from({ length: steps + 1 }, (_, step) => {
      const threshold = rounded(thresholdMin + step * thresholdStep);
      const held = sample.filter(({ passesUpTo }) => passesUpTo < threshold).length;
      return {
        threshold,
        reviewRate: rateOf(held, sample.length),
        ...errorsAt(threshold, labelled, options),
      };
    }),
  };
}

/** A positive is an output that passes, and a true one has no error. */
function errorsAt(threshold: number, labelled: Tally[], options: IntervalOptions) {
  const passed = labelled.filter(({ passesUpTo }) => passesUpTo >= threshold);
  const tp = passed.filter(isFaultless).length;
  const fp = passed.length - tp;
  const fn = labelled.filter(isFaultless).length - tp;
  const tn = labelled.length - tp - fp - fn;
  const precision = intervalsOf(tp, tp + fp, options);
  return {
    errorRate: rateOf(fp, tp + fp),
    tp,
    fp,
    fn,
    tn,
    precision,
    accuracyAboveThreshold: precision,
    recall: intervalsOf(tp, tp + fn, options),
    falseDiscoveryRate: intervalsOf(fp, tp + fp, options),
    falsePositiveRate: intervalsOf(fp, fp + tn, options),
    values: valuesAt(threshold, labelled),
  };
}

/** The same two rates for single values. */
function valuesAt(threshold: number, labelled: Tally[]) {
  let [all, passed, errors] = [0, 0, 0];
  for (const { values } of labelled) {
    for (const [confidence, right, wrong] of values) {
      all += right + wrong;
      if (confidence < threshold) continue;
      passed += right + wrong;
      errors += wrong;
    }
  }
  return { reviewRate: rateOf(all - passed, all), errorRate: rateOf(errors, passed) };
}

/** As the function first gave them: an approved event shows the reviewer's values instead. */
async function recentSureness(
  { table, files }: Services,
  version: Head,
  { isRegression = false }: ThresholdOptions,
): Promise<{ sample: Sureness[]; unlabelled: number }> {
  const events = await recentOutputs(table, version, { limit: MOST_OUTPUTS, isRegression });
  const examples = await findExampleRecords(
    table,
    events.map(({ eventID }) => exampleIDOf(eventID)),
  );
  const corrected = new Set(examples.map(({ eventID }) => eventID));
  const others = events.filter(({ eventID }) => !corrected.has(eventID)).map(({ fields }) => fields);
  if (!isRegression) others.push(...(await heldOutputs(table, version)));
  const unlabelled = await pLimit(32).map(others, async (stored) =>
    surenessOf(extractionOf(await loadFields(files, stored))),
  );
  return { sample: [...examples.map(({ tally }) => tally), ...unlabelled], unlabelled: unlabelled.length };
}

function heldOutputs(table: Services["table"], { id, versionNum }: Head): Promise<StoredFields[]> {
  return readFeeds(table, {
    feeds: [reviewFeed("pending")],
    page: { limit: MOST_OUTPUTS, descending: true },
    accept: (entry: ReviewEntry) => entry.function.id === id && entry.function.versionNum === versionNum,
    async load(entries) {
      const rows = await table.getMany<ReviewRecord>(entries.map(({ reviewID }) => reviewKey(reviewID)));
      return rows.flatMap((row) => (row ? [row.data.output.fields] : []));
    },
  });
}
