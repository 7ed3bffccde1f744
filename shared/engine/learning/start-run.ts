import { SourcemarkError } from "../../core/errors.ts";
import { hashOf, newID, now } from "../../core/ids.ts";
import type { Table } from "../../core/ports/table.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import { type ExampleRecord, exampleRecords } from "../../store/golden.ts";
import { type LearnRun, latestLearnRun, learnRunWrite } from "../../store/learn-runs.ts";
import { jobWrite } from "../../store/outbox.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { listTypesThat, traitsOf } from "../functions/type-traits.ts";

/** A version holds this many lessons at most, since a process loads them all before it first extracts. */
export const MOST_LESSONS = 500;

/** The corrections to learn from, the newest first. */
export function learnableRecords(table: Table, functionID: string): Promise<ExampleRecord[]> {
  return exampleRecords(table, functionID, { limit: MOST_LESSONS });
}

export function fingerprintOf({ versionNum }: FunctionVersion, records: ExampleRecord[]): string {
  return hashOf(String(versionNum), ...records.map(({ exampleID, correctedAt }) => exampleID + correctedAt));
}

/** Starts a run, or gives the one that is already doing the same work. */
export async function startLearnRun(
  table: Table,
  version: FunctionVersion,
  { trigger, actor }: Pick<LearnRun, "trigger" | "actor">,
): Promise<string> {
  const { id, name, versionNum, type } = version;
  if (!traitsOf(type).learns) {
    throw new SourcemarkError(
      "invalid_request",
      `"${name}" is of type ${type}. Only ${listTypesThat("learns", "and")} functions learn.`,
    );
  }
  const fingerprint = fingerprintOf(version, await learnableRecords(table, id));
  return retryOnConflict(async () => {
    const latest = await latestLearnRun(table, id);
    if (latest.run?.status === "running" && latest.run.fingerprint === fingerprint)
      return latest.run.learnRunID;
    const learnRunID = newID("lr");
    await table.write([
      latest.replaceWith(learnRunID),
      learnRunWrite({
        learnRunID,
        function: { id, name, versionNum },
        status: "running",
        trigger,
        actor,
        fingerprint,
        progress: { completed: 0, total: 0 },
        examples: { learned: 0, scored: 0, skipped: 0 },
        promoted: false,
        versionNum,
        createdAt: now(),
      }),
      jobWrite("learn", { learnRunID }),
    ]);
    return learnRunID;
  });
}
