import { SourcemarkError } from "../core/errors.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import type { Head } from "./versioned.ts";

export interface LearnRun {
  learnRunID: string;
  /** The version that the candidate is compared with. */
  function: Head;
  status: "running" | "completed" | "failed";
  trigger: "request" | "auto";
  /** The name of the API key, which a promoted version's audit shows. */
  actor: string;
  /** Of the version and the corrections that the run set out from. */
  fingerprint: string;
  progress: { completed: number; total: number };
  examples: { learned: number; scored: number; skipped: number };
  promoted: boolean;
  /** The function's version once the run has ended. */
  versionNum: number;
  heldOut?: boolean;
  currentScore?: number;
  candidateScore?: number;
  /** Why it ended as it did. */
  message?: string;
  errorCode?: string;
  createdAt: string;
  finishedAt?: string;
}

const runKey = (learnRunID: string): Key => ({ pk: `learn-run#${learnRunID.slice(0, 100)}`, sk: "run" });
const latestKey = (functionID: string): Key => ({ pk: `learning#${functionID}`, sk: "latest" });

export async function requireLearnRun(table: Table, learnRunID: string): Promise<Row<LearnRun>> {
  const row = await table.get<LearnRun>(runKey(learnRunID));
  if (!row) throw new SourcemarkError("not_found", `There is no learn run "${learnRunID}". Check the ID.`);
  return row;
}

/** Fails if the run has changed since `rev` was read. */
export function learnRunWrite(run: LearnRun, rev = 0): Write {
  return { put: { ...runKey(run.learnRunID), data: run, rev: rev + 1 }, if: rev ? { rev } : "absent" };
}

/** A function's newest run, and the write that puts another in its place unless someone else did first. */
export async function latestLearnRun(
  table: Table,
  functionID: string,
): Promise<{ run?: LearnRun; replaceWith(learnRunID: string): Write }> {
  const row = await table.get<string>(latestKey(functionID));
  const rev = row?.rev ?? 0;
  return {
    run: row && (await requireLearnRun(table, row.data)).data,
    replaceWith: (data) => ({
      put: { ...latestKey(functionID), data, rev: rev + 1 },
      if: row ? { rev } : "absent",
    }),
  };
}
