import { z } from "zod";
import { resourceName, timestamp, versionNum } from "../../../core/wire.ts";

const rate = z.number().nullable();
const confusion = { tp: z.int(), fp: z.int(), fn: z.int(), tn: z.int() };

export const wireMetrics = z
  .object({ precision: rate, recall: rate, f1Score: rate, accuracy: rate, ...confusion })
  .meta({ id: "Metrics" });

export const fieldMetrics = z.object({ fieldPath: z.string(), metrics: wireMetrics });

const metricsDetails = z.object({
  aggregateMetrics: wireMetrics,
  fieldMetrics: z.array(fieldMetrics),
  precisionRecallAuc: z.number().optional(),
});

const rateChange = z.object({
  baselineValue: rate,
  comparisonValue: rate,
  difference: rate,
  liftPercent: rate,
});
const metricsChange = z.object({
  accuracy: rateChange,
  precision: rateChange,
  recall: rateChange,
  f1Score: rateChange,
});

export const versionPair = z.object({
  functionName: resourceName,
  baselineVersionNum: versionNum.optional().describe("By default, the one before the comparison version."),
  comparisonVersionNum: versionNum.optional().describe("By default, the current one."),
});

export const comparisonAnswer = versionPair.required().extend({
  baselineMetrics: metricsDetails,
  comparisonMetrics: metricsDetails,
  baselineTransformationCount: z.int(),
  comparisonTransformationCount: z.int(),
  aggregateComparison: metricsChange,
  fieldMetricsChanges: z.array(z.object({ fieldPath: z.string(), comparison: metricsChange })),
  message: z.string().optional(),
});

const change = { change: z.number().optional().describe("Of F1."), regressed: z.boolean() };

export const accuracyAnswer = z.object({
  functionName: z.string(),
  currentVersionNum: versionNum,
  goldenExamples: z.int(),
  versions: z.array(
    z.object({
      versionNum,
      basis: z.enum(["corrections", "score_run"]),
      scoreRunID: z.string().optional(),
      documents: z.int(),
      metrics: wireMetrics,
      comparedWith: versionNum.optional(),
      ...change,
      fields: z.array(fieldMetrics.extend(change)),
    }),
  ),
});

const fraction = z.number().min(0).max(1);

export const reviewEstimateBody = z
  .object({
    functionName: resourceName,
    functionVersionNum: versionNum.optional(),
    isRegression: z.boolean().optional(),
    confidenceLevels: z.array(z.int().min(1).max(99)).min(1).max(5).default([95]),
    confidenceMethod: z.enum(["wald", "wilson"]).default("wald"),
    marginOfError: fraction.min(0.0001).default(0.05),
    thresholdMin: fraction.default(0.5),
    thresholdMax: fraction.default(1),
    thresholdStep: fraction.min(0.001).default(0.01),
  })
  .refine(({ thresholdMin, thresholdMax }) => thresholdMin <= thresholdMax, {
    path: ["thresholdMin"],
    message: "Must be at most thresholdMax. Without one of your own it is 0.5.",
  });

const intervals = z.record(
  z.string(),
  z.object({ currentSample: z.int(), sampleNeeded: z.int(), mid: rate, ciLower: rate, ciUpper: rate }),
);
const work = { reviewRate: rate, errorRate: rate };

export const reviewEstimateAnswer = z.object({
  functionName: z.string(),
  functionVersionNum: versionNum,
  metrics: metricsDetails,
  estimate: z.object({
    totalTransformations: z.int(),
    labeledTransformations: z.int(),
    unlabeledTransformations: z.int(),
    missingEvaluations: z.int(),
    confidenceDistribution: z.object({ high: z.int(), medium: z.int(), low: z.int() }),
    thresholdMatrix: z.array(
      z.object({
        threshold: z.number(),
        ...work,
        ...confusion,
        precision: intervals,
        recall: intervals,
        accuracyAboveThreshold: intervals,
        falseDiscoveryRate: intervals,
        falsePositiveRate: intervals,
        values: z.object(work),
      }),
    ),
  }),
});

export const scoreRunStatus = z.enum(["pending", "running", "completed", "error", "cancelled"]);

export const wireScoreRun = z.object({
  scoreRunID: z.string(),
  status: scoreRunStatus,
  functionName: z.string(),
  functionVersionNum: versionNum,
  createdAt: timestamp,
  finishedAt: timestamp.optional(),
  progress: z.object({ completed: z.int(), failed: z.int(), total: z.int() }),
  aggregate: z
    .object({
      precision: z.number(),
      recall: z.number(),
      f1: z.number(),
      matches: z.int(),
      mismatches: z.int(),
      missing: z.int(),
      extras: z.int(),
      unlabelled: z.int().describe("Those of the extras that count as neither right nor wrong."),
      totalFieldsActual: z.int(),
      totalFieldsExpected: z.int(),
    })
    .optional(),
  fieldMetrics: z.array(fieldMetrics).optional(),
  perPair: z.array(
    z.object({
      pairIndex: z.int(),
      status: z.enum(["pending", "running", "completed", "failed"]),
      exampleCallID: z.string().optional().describe("On the golden set: the call that was corrected."),
      errorMessage: z.string().optional(),
      fieldResults: z
        .array(
          z.object({
            path: z.string(),
            match: z.enum(["match", "mismatch", "missing", "extra"]),
            expected: z.unknown().optional(),
            actual: z.unknown().optional(),
            delta: z.number().optional(),
            similarity: z.number().optional(),
            unlabelled: z.boolean().optional(),
          }),
        )
        .optional(),
    }),
  ),
});
