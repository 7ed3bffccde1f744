import { now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row, Write } from "../../core/ports/table.ts";
import { countsOf } from "../../extraction/scoring/metrics.ts";
import {
  pairKey,
  pairsOf,
  requireScoreRun,
  type ScoreRun,
  scoreRunFolder,
  scoreRunKey,
  summaryWrite,
} from "../../store/eval-runs.ts";
import { jobWrite } from "../../store/outbox.ts";
import { tryWrite, writeGroups } from "../../store/rows.ts";
import { comparePairs, isOpen } from "./run-results.ts";

/** The last lane to finish finds no pair open. */
export async function finishIfDone(services: Services, scoreRunID: string): Promise<void> {
  const row = await services.table.get<ScoreRun>(scoreRunKey(scoreRunID));
  const pairs = await pairsOf(services.table, scoreRunID);
  if (row?.data.status !== "running" || pairs.some(isOpen)) return;
  if (pairs.every(({ status }) => status === "failed")) return end(services, row, "error");
  if (!row.data.isOnGoldenSet) return end(services, row, "completed");
  // Versions are compared with each other, so by the same rules whatever this run's are.
  const compared = (await comparePairs(services.files, pairs, {})).filter((each) => each !== undefined);
  const { id, versionNum } = row.data.function;
  const summary = { versionNum, scoreRunID, documents: compared.length, fields: countsOf(compared.flat()) };
  return end(services, row, "completed", [summaryWrite(id, summary)]);
}

/** A run that has ended stays as it is. */
export async function cancelScoreRun(services: Services, scoreRunID: string): Promise<void> {
  const row = await requireScoreRun(services.table, scoreRunID);
  if (row.data.status === "running") await end(services, row, "cancelled");
}

async function end(
  { table, settings }: Services,
  row: Row<ScoreRun>,
  status: ScoreRun["status"],
  also: Write[] = [],
) {
  const { scoreRunID } = row.data;
  const { retentionDays } = settings;
  await tryWrite(table, [
    { put: { ...row, data: { ...row.data, status, finishedAt: now() }, rev: 2 }, if: { rev: 1 } },
    jobWrite("remove-score-inputs", { scoreRunID }),
    ...(retentionDays === undefined
      ? []
      : [
          jobWrite(
            "delete-score-run",
            { scoreRunID },
            { dueAt: Math.round(Date.now() + retentionDays * 86_400_000) },
          ),
        ]),
    ...also,
  ]);
}

export const removeScoreInputs: JobHandler<{ scoreRunID: string }> = async ({ files }, { payload }) => {
  await files.remove(`${scoreRunFolder(payload.scoreRunID)}inputs/`);
  return undefined;
};

/** The run's own row goes last, so that an interrupted deletion can be repeated. */
export async function deleteScoreRun({ table, files }: Services, scoreRunID: string): Promise<undefined> {
  const pairs = await pairsOf(table, scoreRunID);
  for (const { source, resultKey } of pairs)
    if (resultKey && "callID" in source) await files.remove(resultKey);
  await writeGroups(
    table,
    pairs.map(({ index }) => [{ delete: pairKey(scoreRunID, index) }]),
  );
  await files.remove(scoreRunFolder(scoreRunID));
  await table.write([{ delete: scoreRunKey(scoreRunID) }]);
}
