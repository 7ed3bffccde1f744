import { z } from "zod";
import { timestamp, versionNum } from "../../../core/wire.ts";
import { startLearnRun } from "../../../engine/learning/start-run.ts";
import { functions } from "../../../store/functions.ts";
import { requireLearnRun } from "../../../store/learn-runs.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import { presentFunction } from "../functions/present.ts";
import { saveFunction } from "../functions/save.ts";
import { functionAnswer } from "../functions/wire.ts";
import { route } from "../route.ts";
import { nextVersion } from "../versions.ts";

const learnRun = z
  .object({
    learnRunID: z.string(),
    functionName: z.string(),
    status: z.enum(["running", "completed", "failed"]),
    trigger: z.enum(["request", "auto"]),
    progress: z.object({ completed: z.int(), total: z.int() }),
    examples: z.object({ learned: z.int(), scored: z.int(), skipped: z.int() }),
    promoted: z.boolean(),
    versionNum: versionNum.describe(
      "The new version if the candidate was promoted, and otherwise the current one.",
    ),
    baseVersionNum: versionNum.describe("The version that the candidate was compared with."),
    currentScore: z.number().nullable().describe("The F1 of that version."),
    candidateScore: z.number().nullable(),
    heldOut: z.boolean().optional().describe("Each document was scored without what it taught."),
    message: z.string().optional(),
    errorCode: z.string().optional(),
    createdAt: timestamp,
    finishedAt: timestamp.optional(),
  })
  .meta({ id: "LearnRun" });

export const learningRoutes = [
  route({
    method: "POST",
    path: "/v3/functions/{functionName}/learn",
    summary: "Build a version from a function's corrections, and make it current if it is no worse",
    answer: z.object({ learnRunID: z.string() }),
    async handle({ services: { table }, actor, params }) {
      const version = await functions.requireByName(table, params.functionName);
      return { learnRunID: await startLearnRun(table, version, { trigger: "request", actor: actor.name }) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/learn-runs/{learnRunID}",
    summary: "Get a learn run's progress and result",
    roles: ["reviewer"],
    answer: learnRun,
    async handle({ services: { table }, params }) {
      const { data } = await requireLearnRun(table, params.learnRunID);
      const { function: base, actor, fingerprint, currentScore = null, candidateScore = null, ...run } = data;
      return {
        ...run,
        functionName: base.name,
        baseVersionNum: base.versionNum,
        currentScore,
        candidateScore,
      };
    },
  }),
  route({
    method: "POST",
    path: "/v3/functions/{functionName}/rollback",
    summary: "Make a new version with an earlier one's configuration and with what that one had learned",
    body: z.object({ versionNum }),
    answer: functionAnswer,
    handle: ({ services, actor, params, body }) =>
      retryOnConflict(async () => {
        const current = await functions.requireByName(services.table, params.functionName);
        const { config } = await functions.requireByName(
          services.table,
          params.functionName,
          body.versionNum,
        );
        const version =
          body.versionNum === current.versionNum
            ? current
            : await saveFunction(
                services,
                { ...nextVersion(current, actor, {}), config },
                { previous: current },
              );
        return { function: await presentFunction(services.table, version) };
      }),
  }),
];
