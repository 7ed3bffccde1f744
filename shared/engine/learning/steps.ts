import { SourcemarkError } from "../../core/errors.ts";
import { hashOf } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Learned } from "../../extraction/learning/lesson.ts";
import { sumCounts } from "../../extraction/scoring/score.ts";
import { callFolder } from "../../store/calls.ts";
import { exampleRow, goldenExample } from "../../store/golden.ts";
import { readFile } from "../events/arrivals.ts";
import type { ExtractConfig } from "../functions/extract/definition.ts";
import { rowModeOf } from "../functions/extract/extract-version.ts";
import { LEAST_TO_HOLD_OUT, type Plan } from "./plan.ts";

const MOST_FAILURES_IN_A_ROW = 5;

/** An example with its file, and with what an earlier step read from that file, which spares OCR. */
async function openExample(services: Services, config: ExtractConfig, exampleID: string) {
  const example = await goldenExample(services, exampleID);
  if (!example) return undefined;
  const { outputSchema, instructions, contentSelector } = config;
  const name = hashOf(exampleID, JSON.stringify(contentSelector ?? null)).slice(0, 32);
  const readingKey = `${callFolder(example.callID)}reading-${name}.bin`;
  const request = {
    file: await readFile(services, { payload: example.inputs[0] }),
    reading: await services.files.get(readingKey),
    corrected: example.corrected,
    citations: example.citations,
    rows: { mode: rowModeOf(config), batch: example.rowBatch ?? 0 },
    outputSchema,
    instructions,
    contentSelector,
  };
  return { request, readingKey };
}

/** False for an example that is gone or cannot be read. */
async function storeLesson(
  services: Services,
  config: ExtractConfig,
  { exampleID, key }: Plan["toStudy"][number],
): Promise<boolean> {
  const { files, table, compute } = services;
  if ((await files.sizeOf(key)) !== undefined) return true;
  try {
    const opened = await openExample(services, config, exampleID);
    if (!opened) return false;
    const { lesson, reading } = await compute.run("studyExample", opened.request);
    if (reading) await files.put(opened.readingKey, reading);
    await files.put(key, Buffer.from(lesson));
    if (await exampleRow(table, exampleID)) return true;
    // Its call was deleted meanwhile, perhaps before these were written.
    await Promise.all([files.remove(key), files.remove(opened.readingKey)]);
    return false;
  } catch (error) {
    if (error instanceof SourcemarkError && !error.retryable) return false;
    throw error;
  }
}

export async function studyNext(services: Services, config: ExtractConfig, plan: Plan): Promise<void> {
  const [entry] = plan.toStudy;
  if (entry && (await storeLesson(services, config, entry))) plan.studied.push(entry);
  else plan.skipped++;
  plan.toStudy.shift();
}

export interface Contenders {
  config: ExtractConfig;
  current: Learned | undefined;
  candidate: Learned;
}

/** An example that neither version can extract is passed over. If the first few all are, the run fails with their error. */
export async function scoreNext(services: Services, contenders: Contenders, plan: Plan): Promise<void> {
  const { config, current, candidate } = contenders;
  const isHeldOut = plan.studied.length >= LEAST_TO_HOLD_OUT;
  try {
    const opened = await openExample(services, config, plan.studied[plan.tried]?.exampleID ?? "");
    if (!opened) throw new SourcemarkError("not_found", "The corrected calls were deleted during the run.");
    const trial = await services.compute.run("tryLessons", {
      ...opened.request,
      current,
      candidate,
      isHeldOut,
    });
    plan.current = sumCounts([plan.current, trial.current]);
    plan.candidate = sumCounts([plan.candidate, trial.candidate]);
    if (isHeldOut) plan.outcomes.push(...trial.outcomes);
    plan.scored++;
  } catch (error) {
    const isLastHope =
      plan.scored === 0 && plan.tried + 1 >= Math.min(plan.studied.length, MOST_FAILURES_IN_A_ROW);
    if (isLastHope || !(error instanceof SourcemarkError) || error.retryable) throw error;
  }
  plan.tried++;
}
