import { SourcemarkError } from "../core/errors.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import type { MatchConfig } from "../extraction/scoring/compare.ts";
import type { FieldCounts } from "../extraction/scoring/metrics.ts";
import type { StoredFile } from "./calls.ts";
import { functions } from "./functions.ts";
import { allData } from "./rows.ts";
import { type Head, versionPosition } from "./versioned.ts";

export interface ScoreRun {
  scoreRunID: string;
  function: Head;
  total: number;
  isOnGoldenSet: boolean;
  matchConfig: MatchConfig;
  status: "running" | "completed" | "error" | "cancelled";
  createdAt: string;
  finishedAt?: string;
}

/** One input of a score run. Contents are in files, so that those of an example can go with its call. */
export interface ScorePair {
  index: number;
  source: { file: Omit<StoredFile, "type">; expectedKey: string } | { exampleID: string; callID: string };
  status: "pending" | "running" | "completed" | "failed";
  starts: number;
  errorMessage?: string;
  /** Of a file with `expected`, and with `actual` unless the pair failed. */
  resultKey?: string;
}

/** The latest run of a version over the golden set. */
export interface ScoreSummary {
  versionNum: number;
  scoreRunID: string;
  documents: number;
  fields: FieldCounts;
}

/** A regression call, and the event whose correction it is to be measured by. */
export interface Replay {
  callID: string;
  baselineEventID: string;
  baselineVersionNum: number;
}

export const scoreRunFolder = (scoreRunID: string) => `evals/${scoreRunID}/`;
export const scoreRunKey = (scoreRunID: string): Key => ({
  pk: `score-run#${scoreRunID.slice(0, 100)}`,
  sk: "run",
});

export function pairKey(scoreRunID: string, index: number): Key {
  return { pk: scoreRunKey(scoreRunID).pk, sk: `pair#${String(index).padStart(5, "0")}` };
}

export async function requireScoreRun(table: Table, scoreRunID: string): Promise<Row<ScoreRun>> {
  const row = await table.get<ScoreRun>(scoreRunKey(scoreRunID));
  if (!row) throw new SourcemarkError("not_found", `There is no score run "${scoreRunID}". Check the ID.`);
  return row;
}

export function pairsOf(table: Table, scoreRunID: string): Promise<ScorePair[]> {
  return allData<ScorePair>(table, { pk: scoreRunKey(scoreRunID).pk, prefix: "pair#" });
}

export function summaryWrite(functionID: string, data: ScoreSummary): Write {
  return {
    put: { pk: functions.partitionOf(functionID), sk: `score#${versionPosition(data.versionNum)}`, data },
  };
}

export function scoreSummaries(table: Table, functionID: string): Promise<ScoreSummary[]> {
  return allData<ScoreSummary>(table, { pk: functions.partitionOf(functionID), prefix: "score#" });
}

const replayPartition = ({ id, versionNum }: Head) => `replays#${id}#${versionNum}`;

/** A later replay of the same event on the same version takes the earlier one's place. */
export function replayWrite(comparison: Head, data: Replay): Write {
  return { put: { pk: replayPartition(comparison), sk: data.baselineEventID, data } };
}

export function replaysOn(table: Table, comparison: Head): Promise<Replay[]> {
  return allData<Replay>(table, { pk: replayPartition(comparison) });
}
