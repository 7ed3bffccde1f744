import type { JobHandler } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Table, Write } from "../../core/ports/table.ts";
import { scoreContent, sumCounts } from "../../extraction/scoring/score.ts";
import { type FunctionVersion, functions } from "../../store/functions.ts";
import { type ExampleRecord, loadExample } from "../../store/golden.ts";
import { latestLearnRun } from "../../store/learn-runs.ts";
import { requireSyllabus } from "../../store/learned.ts";
import { jobWrite } from "../../store/outbox.ts";
import type { ExtractConfig } from "../functions/extract/definition.ts";
import { fingerprintOf, learnableRecords, startLearnRun } from "./start-run.ts";

const WINDOW_MS = 2000;
/** The pause after a run is a second for each example, up to this. */
const LONGEST_PAUSE_SECONDS = 600;
/** Outputs that were right already make a version only once they add this share to the examples. */
const GROWTH = 0.25;

export async function currentVersion(table: Table, functionID: string): Promise<FunctionVersion | undefined> {
  const head = (await functions.headsByID(table, [functionID])).get(functionID);
  return head && functions.version(table, head);
}

/** Jobs that are due at one time share a row, so a burst of corrections makes one. */
function checkWrite(functionID: string, notBefore: number): Write {
  const dueAt = Math.ceil(notBefore / WINDOW_MS) * WINDOW_MS;
  return jobWrite("auto-learn", { functionID }, { id: `learn_${functionID}`, dueAt });
}

/** For the transaction that adds an example. */
export async function autoLearnWrites(table: Table, functionID: string): Promise<Write[]> {
  const version = await currentVersion(table, functionID);
  return version?.config.autoLearn ? [checkWrite(functionID, Date.now() + WINDOW_MS / 2)] : [];
}

export const autoLearn: JobHandler<{ functionID: string }> = async (
  services,
  { payload: { functionID } },
) => {
  const { table } = services;
  const version = await currentVersion(table, functionID);
  if (!version?.config.autoLearn) return undefined;
  const { run } = await latestLearnRun(table, functionID);
  if (run) {
    const pause = 1000 * Math.min(LONGEST_PAUSE_SECONDS, run.examples.learned);
    const notBefore = run.finishedAt ? Date.parse(run.finishedAt) + pause : Date.now() + 2 * WINDOW_MS;
    if (notBefore > Date.now()) {
      await table.write([checkWrite(functionID, Math.max(notBefore, Date.now() + WINDOW_MS))]);
      return undefined;
    }
  }
  const records = await learnableRecords(table, functionID);
  if (run?.fingerprint !== fingerprintOf(version, records) && (await hasNews(services, version, records)))
    await startLearnRun(table, version, { trigger: "auto", actor: "autoLearn" });
  return undefined;
};

async function hasNews(
  services: Services,
  version: FunctionVersion,
  records: ExampleRecord[],
): Promise<boolean> {
  const { learned } = version.config as ExtractConfig;
  const lessons = learned ? (await requireSyllabus(services.files, learned.learnRunID)).lessons : [];
  const known = new Map(lessons.map(({ exampleID, correctedAt }) => [exampleID, correctedAt]));
  const fresh = records.filter(({ exampleID, correctedAt }) => known.get(exampleID) !== correctedAt);
  if (fresh.length > GROWTH * known.size || fresh.some(({ exampleID }) => known.has(exampleID))) return true;
  for (const record of fresh) {
    const { corrected, extracted } = await loadExample(services, record);
    const score = scoreContent({ expected: corrected, predicted: extracted.transformedContent });
    const { falsePositives, falseNegatives } = sumCounts(score.fields.values());
    if (falsePositives + falseNegatives > 0) return true;
  }
  return false;
}
