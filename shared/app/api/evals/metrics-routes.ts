import pLimit from "p-limit";
import { z } from "zod";
import { measurementsOf, metricsOver, ofVersion } from "../../../engine/evals/measurements.ts";
import { countOutputs } from "../../../engine/evals/outputs.ts";
import { estimateReview } from "../../../engine/evals/thresholds.ts";
import { accuracyByVersion, compareVersions } from "../../../engine/evals/versions.ts";
import { functions } from "../../../store/functions.ts";
import { readMeasurements } from "../../../store/golden.ts";
import { pageOf } from "../../../store/paging.ts";
import { matchingFunctions } from "../functions/list.ts";
import { listFunctionsQuery } from "../functions/wire.ts";
import { pageOfVersioned } from "../paging.ts";
import { route } from "../route.ts";
import { requireVersions } from "./regression-routes.ts";
import {
  accuracyAnswer,
  comparisonAnswer,
  fieldMetrics,
  reviewEstimateAnswer,
  reviewEstimateBody,
  versionPair,
  wireMetrics,
} from "./wire.ts";

export const metricsRoutes = [
  route({
    method: "GET",
    path: "/v3/functions/metrics",
    summary: "Precision, recall and F1 of each function, over its corrected outputs",
    roles: ["caller", "reviewer"],
    query: listFunctionsQuery,
    answer: z.object({
      functions: z.array(
        z.object({
          functionID: z.string(),
          functionName: z.string(),
          metrics: wireMetrics,
          fieldMetrics: z.array(fieldMetrics),
          totalLabeledResults: z.int(),
          totalResults: z.int(),
        }),
      ),
      totalCount: z.int(),
    }),
    async handle({ services: { table }, query }) {
      const matching = await matchingFunctions(table, query);
      const page = pageOf(matching, (version) => version.id, await pageOfVersioned(table, functions, query));
      const measured = await pLimit(8).map(page, async ({ id, name }) => {
        const measurements = await readMeasurements(table, id, { isRegression: false });
        const { aggregateMetrics, fieldMetrics } = metricsOver(measurements);
        return {
          functionID: id,
          functionName: name,
          metrics: aggregateMetrics,
          fieldMetrics,
          totalLabeledResults: measurements.length,
          totalResults: await countOutputs(table, id),
        };
      });
      return { functions: measured, totalCount: matching.length };
    },
  }),
  route({
    method: "GET",
    path: "/v3/functions/{functionName}/accuracy",
    summary: "Accuracy by version and field, with regressions marked",
    roles: ["caller", "reviewer"],
    answer: accuracyAnswer,
    async handle({ services: { table }, params }) {
      const { id, name, versionNum } = await functions.requireByName(table, params.functionName);
      const measurements = await measurementsOf(table, id);
      return {
        functionName: name,
        currentVersionNum: versionNum,
        goldenExamples: measurements.filter(({ isRegression }) => !isRegression).length,
        versions: await accuracyByVersion(table, id, measurements),
      };
    },
  }),
  route({
    method: "POST",
    path: "/v3/functions/compare",
    summary: "Compare the metrics of two versions of a function",
    roles: ["caller", "reviewer"],
    body: versionPair.extend({ isRegression: z.boolean().optional() }),
    answer: comparisonAnswer,
    async handle({ services: { table }, body }) {
      const { baseline, comparison } = await requireVersions(table, body);
      const pair = { baselineVersionNum: baseline.versionNum, comparisonVersionNum: comparison.versionNum };
      const measurements = await measurementsOf(table, baseline.id);
      return {
        functionName: body.functionName,
        ...pair,
        ...compareVersions(measurements, { ...pair, isRegression: body.isRegression }),
      };
    },
  }),
  route({
    method: "POST",
    path: "/v3/functions/review",
    summary: "The error rate and the review work that each confidence threshold gives",
    roles: ["caller", "reviewer"],
    body: reviewEstimateBody,
    answer: reviewEstimateAnswer,
    async handle({ services, body }) {
      const { functionName, functionVersionNum, isRegression } = body;
      const version = await functions.requireByName(services.table, functionName, functionVersionNum);
      const measurements = ofVersion(
        await measurementsOf(services.table, version.id),
        version.versionNum,
      ).filter((each) => each.isRegression === (isRegression ?? false));
      return {
        functionName,
        functionVersionNum: version.versionNum,
        metrics: metricsOver(measurements),
        estimate: await estimateReview(services, { version, measurements }, body),
      };
    },
  }),
];
