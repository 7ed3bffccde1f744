import { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import { jsonValue, resourceName, versionNum } from "../../../core/wire.ts";
import { cancelScoreRun, deleteScoreRun } from "../../../engine/evals/run-end.ts";
import { MAX_PAIRS, startScoreRun } from "../../../engine/evals/run-start.ts";
import { matchConfig } from "../../../extraction/scoring/compare.ts";
import { requireScoreRun } from "../../../store/eval-runs.ts";
import { functions } from "../../../store/functions.ts";
import { receiveFile } from "../inputs/receive.ts";
import { fileInput } from "../inputs/wire.ts";
import { flagParam, listParam } from "../query.ts";
import { route } from "../route.ts";
import { presentScoreRun } from "./present.ts";
import { scoreRunStatus, wireScoreRun } from "./wire.ts";

const expected = jsonValue.refine(
  (value) => typeof value === "object" && value !== null,
  "Give the right output, as a JSON object or list.",
);

const createBody = z
  .object({
    functionName: resourceName,
    functionVersionNum: versionNum.optional(),
    pairs: z
      .array(z.object({ input: fileInput, expected }))
      .min(1)
      .max(MAX_PAIRS)
      .optional(),
    datasetID: z
      .literal("golden", `The only data set is "golden", the function's own corrections.`)
      .optional(),
    matchConfig: matchConfig.default({}),
  })
  .refine(({ pairs, datasetID }) => !pairs !== !datasetID, {
    path: ["pairs"],
    message: 'Give exactly one of pairs and "datasetID": "golden".',
  });

const matchQuery = matchConfig.extend({
  fuzzyThreshold: z.coerce.number().min(0).max(1).optional(),
  numericTolerance: z.coerce.number().min(0).optional(),
  ignorePaths: listParam(matchConfig.shape.ignorePaths.unwrap().element).optional(),
  scoreUnlabelled: flagParam.optional(),
});

export const scoreRoutes = [
  route({
    method: "POST",
    path: "/v3/eval/score",
    summary: "Score an extract function on inputs with their expected outputs, or on its golden set",
    body: createBody,
    answer: z.object({ scoreRunID: z.string(), status: scoreRunStatus }),
    async handle({ services, body }) {
      const { scoreRunID } = await startScoreRun(services, {
        version: await functions.requireByName(services.table, body.functionName, body.functionVersionNum),
        matchConfig: body.matchConfig,
        pairs: body.pairs?.map(({ input, expected }, index) => ({
          expected,
          receive: () => receiveFile(services, input, `/pairs/${index}/input`),
        })),
      });
      return { scoreRunID, status: "pending" as const };
    },
  }),
  route({
    method: "GET",
    path: "/v3/eval/score/{scoreRunID}",
    summary: "Get a score run's progress and results. The query overrides its matchConfig",
    roles: ["caller", "reviewer"],
    query: matchQuery,
    answer: wireScoreRun,
    handle: ({ services, params, query }) => presentScoreRun(services, params.scoreRunID, query),
  }),
  route({
    method: "POST",
    path: "/v3/eval/score/{scoreRunID}/cancel",
    summary: "Cancel a score run",
    answer: wireScoreRun,
    async handle({ services, params: { scoreRunID } }) {
      await cancelScoreRun(services, scoreRunID);
      return presentScoreRun(services, scoreRunID);
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/eval/score/{scoreRunID}",
    summary: "Delete a score run that has ended, with its results",
    async handle({ services, params: { scoreRunID } }) {
      if ((await requireScoreRun(services.table, scoreRunID)).data.status === "running")
        throw new SourcemarkError("conflict", "The score run has not ended. Cancel it first.");
      await deleteScoreRun(services, scoreRunID);
    },
  }),
];
