import { z } from "zod";
import { refuseIfAny } from "../../../core/errors.ts";
import type { Table } from "../../../core/ports/table.ts";
import { startRegression, type Versions } from "../../../engine/evals/regression.ts";
import { applyRegressionCorrections } from "../../../engine/evals/regression-corrections.ts";
import { listTypesThat, traitsOf } from "../../../engine/functions/type-traits.ts";
import { functions } from "../../../store/functions.ts";
import { route } from "../route.ts";
import { versionPair } from "./wire.ts";

export async function requireVersions(
  table: Table,
  request: z.output<typeof versionPair>,
): Promise<Versions> {
  const { functionName, comparisonVersionNum } = request;
  const comparison = await functions.requireByName(table, functionName, comparisonVersionNum);
  const { baselineVersionNum = comparison.versionNum - 1 } = request;
  if (baselineVersionNum === 0 || baselineVersionNum === comparison.versionNum) {
    const message = `Version ${comparison.versionNum} needs another to be compared with. Name one, or update the function first.`;
    refuseIfAny([{ pointer: "/baselineVersionNum", message }]);
  }
  return { baseline: await functions.requireByName(table, functionName, baselineVersionNum), comparison };
}

const errors = z.record(z.string(), z.string()).describe("By event ID.");

export const regressionRoutes = [
  route({
    method: "POST",
    path: "/v3/functions/regression",
    summary: "Replay a version's corrected inputs on another version",
    body: versionPair.extend({
      sampleSize: z.int().min(1).max(1000).default(50),
      onlyCorrectedData: z.boolean().default(true),
    }),
    answer: z.object({
      functionName: z.string(),
      result: z.object({
        functionName: z.string(),
        totalSamples: z.int(),
        calls: z.array(
          z.object({ callID: z.string(), originalReferenceID: z.string(), originalEventID: z.string() }),
        ),
        errors,
      }),
    }),
    async handle({ services, body }) {
      const { functionName } = body;
      const versions = await requireVersions(services.table, body);
      const { type } = versions.comparison;
      if (!traitsOf(type).takesFeedback) {
        const message = `This function is of type ${type}. Name an ${listTypesThat("takesFeedback", "or")} function.`;
        refuseIfAny([{ pointer: "/functionName", message }]);
      }
      const started = await startRegression(services, { ...body, ...versions });
      return { functionName, result: { functionName, totalSamples: started.calls.length, ...started } };
    },
  }),
  route({
    method: "POST",
    path: "/v3/functions/regression/corrections",
    summary: "Copy the baseline's corrections to the outputs of its replays",
    body: versionPair,
    answer: z.object({
      applied: z.int(),
      appliedEventIDs: z.array(z.string()),
      skipped: z.int(),
      pending: z.int().describe("Replays that have not ended. Ask again for them."),
      errors,
    }),
    async handle({ services, body }) {
      return applyRegressionCorrections(services, await requireVersions(services.table, body));
    },
  }),
];
