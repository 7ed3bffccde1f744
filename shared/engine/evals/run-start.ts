import pLimit from "p-limit";
import { SourcemarkError } from "../../core/errors.ts";
import { newID, now } from "../../core/ids.ts";
import type { Json } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { MatchConfig } from "../../extraction/scoring/compare.ts";
import {
  pairKey,
  type ScorePair,
  type ScoreRun,
  scoreRunFolder,
  scoreRunKey,
} from "../../store/eval-runs.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import { exampleRecords } from "../../store/golden.ts";
import { jobWrite } from "../../store/outbox.ts";
import { writeGroups } from "../../store/rows.ts";
import { listTypesThat, traitsOf } from "../functions/type-traits.ts";
import type { IncomingFile } from "../workflow/calls/store-inputs.ts";

export const MAX_PAIRS = 1000;
/** How many pairs of a run are extracted at once. Calls share the same models and processors. */
export const LANES = 3;

export interface NewScoreRun {
  version: FunctionVersion;
  matchConfig: MatchConfig;
  /** Without them, the run is on the function's golden set. */
  pairs?: { receive(): Promise<IncomingFile>; expected: Json }[];
}

/** Once it resolves, the run and its files are stored, and the run will end. */
export async function startScoreRun(services: Services, request: NewScoreRun): Promise<ScoreRun> {
  const { version, matchConfig, pairs } = request;
  const { id, name, versionNum, type } = version;
  if (!traitsOf(type).learns)
    throw new SourcemarkError(
      "invalid_request",
      `"${name}" is of type ${type}, and only an ${listTypesThat("learns", "or")} function can be scored. Run a regression instead.`,
    );
  const scoreRunID = newID("sr");
  const sources = pairs
    ? await storePairs(services, scoreRunID, pairs)
    : await goldenSources(services, version);
  const run: ScoreRun = {
    scoreRunID,
    function: { id, name, versionNum },
    total: sources.length,
    isOnGoldenSet: !pairs,
    matchConfig,
    status: "running",
    createdAt: now(),
  };
  const pairWrites = sources.map((source, index) => {
    const data: ScorePair = { index, source, status: "pending", starts: 0 };
    return [{ put: { ...pairKey(scoreRunID, index), data } }];
  });
  const jobs = sources.slice(0, LANES).map((_source, index) => jobWrite("score-pair", { scoreRunID, index }));
  await writeGroups(services.table, [
    ...pairWrites,
    [{ put: { ...scoreRunKey(scoreRunID), data: run, rev: 1 } }, ...jobs],
  ]);
  return run;
}

async function storePairs(
  { files }: Services,
  scoreRunID: string,
  pairs: NonNullable<NewScoreRun["pairs"]>,
): Promise<ScorePair["source"][]> {
  const folder = scoreRunFolder(scoreRunID);
  const store = async ({ receive, expected }: (typeof pairs)[number], index: number) => {
    const { content, name, declaredType } = await receive();
    const [key, expectedKey] = [`${folder}inputs/${index}`, `${folder}inputs/${index}-expected.json`];
    await Promise.all([
      content instanceof Uint8Array ? files.put(key, content) : files.copy(content.key, key),
      files.put(expectedKey, Buffer.from(JSON.stringify(expected))),
    ]);
    return { file: { key, name, declaredType }, expectedKey };
  };
  const limit = pLimit(32);
  const stored = pairs.map((pair, index) => limit(store, pair, index));
  // A request with one bad pair leaves nothing behind.
  if ((await Promise.allSettled(stored)).some(({ status }) => status === "rejected"))
    await files.remove(folder);
  return Promise.all(stored);
}

async function goldenSources(
  { table }: Services,
  { id, name }: FunctionVersion,
): Promise<ScorePair["source"][]> {
  const records = await exampleRecords(table, id, {
    limit: MAX_PAIRS,
    accept: ({ rowBatch }) => rowBatch === undefined,
  });
  if (records.length === 0)
    throw new SourcemarkError(
      "invalid_request",
      `"${name}" has no corrected outputs of whole files. Give feedback on its events, approve its reviews, or send pairs.`,
    );
  return records.slice(0, MAX_PAIRS).map(({ exampleID, callID }) => ({ exampleID, callID }));
}
