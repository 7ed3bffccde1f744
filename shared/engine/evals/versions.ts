import type { Table } from "../../core/ports/table.ts";
import { detailsOf, type Metrics, type MetricsDetails, rounded } from "../../extraction/scoring/metrics.ts";
import { scoreSummaries } from "../../store/eval-runs.ts";
import type { Measurement } from "../../store/golden.ts";
import { metricsOver, ofVersion, onSameDocuments } from "./measurements.ts";

const RATES = ["accuracy", "precision", "recall", "f1Score"] as const;
/** A rate that moves by less than this has not changed. */
const NOTABLE_CHANGE = 0.01;

function compareRate(baselineValue: number | null, comparisonValue: number | null) {
  const difference =
    baselineValue === null || comparisonValue === null ? null : rounded(comparisonValue - baselineValue);
  const liftPercent =
    difference !== null && baselineValue ? rounded((100 * difference) / baselineValue) : null;
  return { baselineValue, comparisonValue, difference, liftPercent };
}

function compareMetrics(baseline: Metrics | undefined, comparison: Metrics | undefined) {
  const compare = (rate: (typeof RATES)[number]) =>
    compareRate(baseline?.[rate] ?? null, comparison?.[rate] ?? null);
  return {
    accuracy: compare("accuracy"),
    precision: compare("precision"),
    recall: compare("recall"),
    f1Score: compare("f1Score"),
  };
}

const byField = (details?: MetricsDetails) =>
  new Map(details?.fieldMetrics.map(({ fieldPath, metrics }) => [fieldPath, metrics]));

export interface VersionPair {
  baselineVersionNum: number;
  comparisonVersionNum: number;
}

/** With `isRegression`, on just the documents that the comparison version replayed and the baseline has read too. */
export function compareVersions(
  all: Measurement[],
  { baselineVersionNum, comparisonVersionNum, isRegression }: VersionPair & { isRegression?: boolean },
) {
  const [older, newer] = [ofVersion(all, baselineVersionNum), ofVersion(all, comparisonVersionNum)];
  const [baseline, comparison] = isRegression
    ? onSameDocuments(
        older,
        newer.filter((each) => each.isRegression),
      )
    : [older, newer];
  const [baselineMetrics, comparisonMetrics] = [metricsOver(baseline), metricsOver(comparison)];
  const before = byField(baselineMetrics);
  const fieldMetricsChanges = comparisonMetrics.fieldMetrics
    .map(({ fieldPath, metrics }) => ({
      fieldPath,
      comparison: compareMetrics(before.get(fieldPath), metrics),
    }))
    .filter((field) =>
      RATES.some((rate) => Math.abs(field.comparison[rate].difference ?? 0) > NOTABLE_CHANGE),
    );
  const unmeasured = comparison.length === 0 ? comparisonVersionNum : baselineVersionNum;
  return {
    baselineMetrics,
    comparisonMetrics,
    baselineTransformationCount: baseline.length,
    comparisonTransformationCount: comparison.length,
    aggregateComparison: compareMetrics(baselineMetrics.aggregateMetrics, comparisonMetrics.aggregateMetrics),
    fieldMetricsChanges,
    message:
      baseline.length > 0 && comparison.length > 0
        ? undefined
        : `Version ${unmeasured} has no labelled outputs to compare. Give feedback on some, or run a regression and apply its corrections.`,
  };
}

interface MeasuredVersion {
  versionNum: number;
  basis: "corrections" | "score_run";
  scoreRunID?: string;
  documents: number;
  details: MetricsDetails;
  measurements: Measurement[];
}

/** Each version that has been measured, oldest first, against the measured one before it. */
export async function accuracyByVersion(table: Table, functionID: string, all: Measurement[]) {
  const summaries = new Map((await scoreSummaries(table, functionID)).map((each) => [each.versionNum, each]));
  const versionNums = new Set([...summaries.keys(), ...all.map(({ versionNum }) => versionNum)]);
  const versions = [...versionNums]
    .sort((a, b) => a - b)
    .map((versionNum): MeasuredVersion => {
      const measurements = ofVersion(all, versionNum);
      const run = summaries.get(versionNum);
      if (!run || run.documents < measurements.length) {
        const details = metricsOver(measurements);
        return { versionNum, basis: "corrections", documents: measurements.length, details, measurements };
      }
      const { scoreRunID, documents, fields } = run;
      return {
        versionNum,
        basis: "score_run",
        scoreRunID,
        documents,
        details: detailsOf(fields),
        measurements: [],
      };
    });
  return versions.map((version, index) => withChanges(version, versions[index - 1]));
}

/** Where the two have documents in common, only those tell what changed. */
function withChanges({ details, measurements, ...version }: MeasuredVersion, previous?: MeasuredVersion) {
  const shared = onSameDocuments(previous?.measurements ?? [], measurements);
  const [before, after] = shared[0].length > 0 ? shared.map(metricsOver) : [previous?.details, details];
  const changeOf = (was: Metrics | undefined, is: Metrics | undefined) => {
    const change = compareMetrics(was, is).f1Score.difference ?? undefined;
    return { change, regressed: (change ?? 0) < -NOTABLE_CHANGE };
  };
  const [fieldsBefore, fieldsAfter] = [byField(before), byField(after)];
  return {
    ...version,
    metrics: details.aggregateMetrics,
    comparedWith: previous?.versionNum,
    ...changeOf(before?.aggregateMetrics, after?.aggregateMetrics),
    fields: details.fieldMetrics.map((field) => ({
      ...field,
      ...changeOf(fieldsBefore.get(field.fieldPath), fieldsAfter.get(field.fieldPath)),
    })),
  };
}
