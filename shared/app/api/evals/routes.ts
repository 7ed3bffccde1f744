import { z } from "zod";
import { timestamp } from "../../../core/wire.ts";
import { evaluationResults, requestEvaluations } from "../../../engine/evals/evaluation.ts";
import { textParam, textsParam } from "../query.ts";
import { route } from "../route.ts";
import { metricsRoutes } from "./metrics-routes.ts";
import { regressionRoutes } from "./regression-routes.ts";
import { scoreRoutes } from "./score-routes.ts";

const evaluation = z.looseObject({
  evaluationVersion: z.string(),
  overallConfidence: z.number(),
  hasHallucinations: z.boolean(),
  fieldMetrics: z.record(
    z.string(),
    z.object({
      confidenceScore: z.number(),
      hallucination: z.boolean(),
      relevanceScore: z.number(),
      reasoning: z.string(),
    }),
  ),
});

export const evalRoutes = [
  route({
    method: "POST",
    path: "/v3/eval",
    summary: "Ask for the evaluation of outputs against their documents",
    roles: ["caller", "reviewer"],
    body: z.object({ transformationIDs: z.array(textParam).min(1).max(100) }),
    answer: z.object({ queued: z.int(), skipped: z.int(), errors: z.record(z.string(), z.string()) }),
    handle: ({ services, body }) => requestEvaluations(services, body.transformationIDs),
  }),
  route({
    method: "GET",
    path: "/v3/eval/results",
    summary: "Get the evaluations of outputs",
    roles: ["caller", "reviewer"],
    query: z
      .object({ eventIDs: textsParam, transformationIDs: textsParam })
      .refine(({ eventIDs, transformationIDs }) => !eventIDs?.length !== !transformationIDs?.length, {
        path: ["eventIDs"],
        message: "Give exactly one of eventIDs and transformationIDs.",
      }),
    answer: z.object({
      results: z.record(z.string(), evaluation),
      pending: z.array(z.object({ eventID: z.string(), createdAt: timestamp })),
      failed: z.array(z.object({ eventID: z.string(), errorMessage: z.string(), createdAt: timestamp })),
    }),
    handle: ({ services, query: { eventIDs = [], transformationIDs = [] } }) =>
      evaluationResults(services, [...eventIDs, ...transformationIDs]),
  }),
  ...scoreRoutes,
  ...metricsRoutes,
  ...regressionRoutes,
];
