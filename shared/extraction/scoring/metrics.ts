import type { Comparison } from "./compare.ts";
import { f1Of } from "./score.ts";

/** A wrong value is both a false positive and a false negative. A true negative is a value rightly left out. */
interface Confusion {
  tp: number;
  fp: number;
  fn: number;
  tn: number;
}

/** By field path, with `*` for array positions. */
export type FieldCounts = [path: string, counts: Confusion][];

/** A rate is null when there was nothing to measure it on. */
export interface Metrics extends Confusion {
  precision: number | null;
  recall: number | null;
  f1Score: number | null;
  accuracy: number | null;
}

export interface MetricsDetails {
  aggregateMetrics: Metrics;
  fieldMetrics: { fieldPath: string; metrics: Metrics }[];
}

const NOTHING: Confusion = { tp: 0, fp: 0, fn: 0, tn: 0 };
const COUNTS_OF: Record<Comparison["match"], Confusion> = {
  match: { ...NOTHING, tp: 1 },
  mismatch: { ...NOTHING, fp: 1, fn: 1 },
  missing: { ...NOTHING, fn: 1 },
  extra: { ...NOTHING, fp: 1 },
  absent: { ...NOTHING, tn: 1 },
};

/** With these, the counts fit in a row, even for content that is keyed by its own data. */
const MOST_FIELDS = 400;
const LONGEST_PATH = 200;
const OTHER_FIELDS = "(other fields)";

export const rounded = (value: number) => Number(value.toFixed(6));
export const rateOf = (count: number, of: number) => (of === 0 ? null : rounded(count / of));

function add(a: Confusion, b: Confusion): Confusion {
  return { tp: a.tp + b.tp, fp: a.fp + b.fp, fn: a.fn + b.fn, tn: a.tn + b.tn };
}

/** Adds up the counts of each path. */
function mergeCounts(counts: FieldCounts): FieldCounts {
  const sums = new Map<string, Confusion>();
  for (const [fullPath, some] of counts) {
    const short = fullPath.slice(0, LONGEST_PATH).toWellFormed();
    const path = sums.has(short) || sums.size < MOST_FIELDS ? short : OTHER_FIELDS;
    sums.set(path, add(sums.get(path) ?? NOTHING, some));
  }
  return [...sums];
}

export function countsOf(comparisons: Comparison[]): FieldCounts {
  return mergeCounts(
    comparisons.flatMap(({ path, match, unlabelled }) => (unlabelled ? [] : [[path, COUNTS_OF[match]]])),
  );
}

function metricsOf({ tp, fp, fn, tn }: Confusion): Metrics {
  const f1 = f1Of({ truePositives: tp, falsePositives: fp, falseNegatives: fn });
  return {
    precision: rateOf(tp, tp + fp),
    recall: rateOf(tp, tp + fn),
    f1Score: tp + fp + fn === 0 ? null : rounded(f1),
    accuracy: rateOf(tp + tn, tp + fp + fn + tn),
    tp,
    fp,
    fn,
    tn,
  };
}

/** @example detailsOf(documents.flatMap(({ fields }) => fields)).aggregateMetrics.f1Score */
export function detailsOf(counts: FieldCounts): MetricsDetails {
  const fields = mergeCounts(counts);
  return {
    aggregateMetrics: metricsOf(fields.reduce((sum, [, some]) => add(sum, some), NOTHING)),
    fieldMetrics: fields.map(([fieldPath, some]) => ({ fieldPath, metrics: metricsOf(some) })),
  };
}
