import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Json } from "../../core/json.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { callFolder, findCalls } from "../../store/calls.ts";
import {
  pairKey,
  type ScorePair,
  type ScoreRun,
  scoreRunFolder,
  scoreRunKey,
} from "../../store/eval-runs.ts";
import { loadFields } from "../../store/events.ts";
import { type FunctionVersion, functions } from "../../store/functions.ts";
import { goldenExample } from "../../store/golden.ts";
import { tryWrite } from "../../store/rows.ts";
import { loadFile, readFile } from "../events/arrivals.ts";
import type { ExtractConfig } from "../functions/extract/definition.ts";
import { extractWithVersion, requestOf, rowModeOf } from "../functions/extract/extract-version.ts";
import { finishIfDone } from "./run-end.ts";
import { isOpen, type PairResult } from "./run-results.ts";
import { LANES } from "./run-start.ts";

/** Counted in the pair's row, since a file that ends its process never gets to fail its job. */
const MAX_STARTS = 5;

/** Extracts one pair of a run, and goes on to the next in its lane. It makes no call and no event, so nobody is told. */
export const scorePair: JobHandler<{ scoreRunID: string; index: number }> = async (services, { payload }) => {
  const { table } = services;
  const { scoreRunID, index } = payload;
  const run = (await table.get<ScoreRun>(scoreRunKey(scoreRunID)))?.data;
  if (run?.status !== "running") return undefined;
  const key = pairKey(scoreRunID, index);
  const pair = (await table.get<ScorePair>(key))?.data;
  if (pair && isOpen(pair)) {
    const started: ScorePair = { ...pair, status: "running", starts: pair.starts + 1 };
    if (!(await tryWrite(table, [{ put: { ...key, data: started }, if: "present" }]))) return undefined;
    const ended = await runPair(services, run, started);
    const isKept = await tryWrite(table, [{ put: { ...key, data: ended }, if: "present" }]);
    if (!isKept && ended.resultKey) await services.files.remove(ended.resultKey);
  }
  if (index + LANES < run.total) return { againInSeconds: 0, payload: { scoreRunID, index: index + LANES } };
  await finishIfDone(services, scoreRunID);
  return undefined;
};

async function runPair(
  services: Services,
  { scoreRunID, function: head }: ScoreRun,
  pair: ScorePair,
): Promise<ScorePair> {
  const { source, index, starts } = pair;
  let result: PairResult | undefined;
  let errorMessage: string | undefined;
  try {
    const { read, ...labels } = await loadPair(services, source);
    result = labels;
    if (starts > MAX_STARTS)
      throw new SourcemarkError("interrupted", "The extraction was cut short each time. Try a smaller file.");
    result.actual = await contentOf(services, await functions.version(services.table, head), await read());
  } catch (error) {
    const known = error instanceof SourcemarkError ? error : undefined;
    if (starts < MAX_STARTS && (known?.retryable ?? starts === 1)) throw error;
    if (!known) services.log.error("scoring crashed", { scoreRunID, index, ...describeCrash(error) });
    errorMessage =
      known?.message ?? `The extraction failed unexpectedly. The log has the cause, under ${scoreRunID}.`;
  }
  const ended: ScorePair = { ...pair, status: errorMessage ? "failed" : "completed", errorMessage };
  if (!result || ("callID" in source && (await findCalls(services.table, [source.callID])).length === 0))
    return ended;
  const folder = "callID" in source ? callFolder(source.callID) : scoreRunFolder(scoreRunID);
  const resultKey = `${folder}${scoreRunID}-${index}.json`;
  await services.files.put(resultKey, Buffer.from(JSON.stringify(result)));
  return { ...ended, resultKey };
}

async function loadPair(
  services: Services,
  source: ScorePair["source"],
): Promise<PairResult & { read(): Promise<SourceFile> }> {
  if ("file" in source) {
    const expected = await loadFields(services.files, { key: source.expectedKey });
    return { expected, read: () => loadFile(services, { ...source.file, type: "unknown" }) };
  }
  const example = await goldenExample(services, source.exampleID);
  if (!example) throw new SourcemarkError("not_found", "The call of this example has been deleted.");
  const { corrected, orderMatching, inputs } = example;
  return { expected: corrected, orderMatching, read: () => readFile(services, { payload: inputs[0] }) };
}

/** A schema of one row gives the list of all rows. */
async function contentOf(services: Services, version: FunctionVersion, file: SourceFile): Promise<Json> {
  const config = version.config as ExtractConfig;
  if (rowModeOf(config) !== "independent")
    return (await extractWithVersion(services, version, file)).transformedContent;
  const request = { ...(await requestOf(services, config, file)), mode: "independent" as const };
  return (await services.compute.run("extractRows", request)).flatMap(
    ({ transformedContent }) => transformedContent ?? [],
  );
}
