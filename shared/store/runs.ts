import type { Key, Table } from "../core/ports/table.ts";
import type { TaskResult } from "../core/task-protocol.ts";
import { callPartition, type StoredFile } from "./calls.ts";
import { allData } from "./rows.ts";

/** One node's work on one event: a "function call" in the API. */
export interface RunRecord {
  functionCallID: string;
  node: string;
  /** Absent on a run of the main node. A join names the first event that reached it. */
  source?: { eventID: string; functionCallID: string; destinationName?: string };
  files: Pick<StoredFile, "key" | "type" | "name" | "itemReferenceID">[];
  startedAt: string;
  /** The attempt that is running, or is next. */
  attempt: number;
  finishedAt?: string;
  /** What the task answered, and answers again if it is repeated. */
  result?: TaskResult;
}

/** Progress and outcome are separate rows, so that a late note of progress cannot undo an outcome. */
export function runKey(callID: string, functionCallID: string, row: "progress" | "result"): Key {
  return { pk: callPartition(callID), sk: `run#${functionCallID}#${row}` };
}

export async function runsOfCall(table: Table, callID: string): Promise<RunRecord[]> {
  const rows = await allData<RunRecord>(table, { pk: callPartition(callID), prefix: "run#" });
  // "result" sorts after "progress", and so replaces it.
  const latest = new Map(rows.map((run) => [run.functionCallID, run]));
  return [...latest.values()].sort((a, b) => a.startedAt.localeCompare(b.startedAt));
}

export async function hasRuns(table: Table, callID: string): Promise<boolean> {
  return (await table.query({ pk: callPartition(callID), prefix: "run#", limit: 1 })).length > 0;
}
