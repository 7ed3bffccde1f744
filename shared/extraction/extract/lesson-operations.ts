import { deserialize, serialize } from "node:v8";
import type { Document } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Extraction } from "../../core/evidence.ts";
import { starred } from "../../core/json.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import type { Task } from "../drafts/draft.ts";
import { isCalibrated, type Outcomes } from "../learning/calibration.ts";
import type { Learned } from "../learning/lesson.ts";
import { parseLesson } from "../learning/recall/perform-with-lessons.ts";
import { type Correction, study } from "../learning/study/study.ts";
import { digestOf, surfaceOf } from "../learning/surface/surface.ts";
import { type Counts, scoreContent, sumCounts } from "../scoring/score.ts";
import { type ExtractRequest, perform, readSource, taskOf } from "./extract.ts";
import { batchesOf, type ExtractRowsRequest } from "./extract-rows.ts";

const MOST_OUTCOMES_A_COLUMN = 20;

interface ExampleRequest extends Omit<ExtractRequest, "learned">, Correction {
  /** The file as `studyExample` read it before. */
  reading?: Uint8Array;
  /** For a function that cuts files into batches of rows: the one that was corrected. */
  rows: { mode?: ExtractRowsRequest["mode"]; batch: number };
}

function storedReading({ reading }: ExampleRequest): Document | undefined {
  try {
    return reading && deserialize(reading);
  } catch {
    // A newer Node wrote it. The file can be read again.
    return undefined;
  }
}

async function taskFor(document: Document, request: ExampleRequest, toolkit: Toolkit): Promise<Task> {
  const { mode, batch: position } = request.rows;
  if (!mode) return taskOf({ ...request, document, source: request.file }, toolkit);
  const batch = (await batchesOf(document, { ...request, mode }, toolkit))[position];
  if (batch && "task" in batch) return batch.task();
  throw new SourcemarkError(
    "not_learnable",
    "The corrected rows are not a batch that this version can learn from.",
  );
}

/** A corrected document's lesson as JSON and, where OCR was needed, the reading to keep for later. */
export async function studyExample(
  request: ExampleRequest,
  toolkit: Toolkit,
): Promise<{ lesson: string; reading?: Uint8Array }> {
  const stored = storedReading(request);
  const document = stored ?? (await readSource(request, toolkit));
  const isCostly =
    surfaceOf(document).isScan ||
    document.pages.some(({ lines }) => "startSeconds" in (lines[0]?.words[0]?.anchor ?? {}));
  const reading = !stored && isCostly ? Uint8Array.from(serialize(document)) : undefined;
  return {
    lesson: JSON.stringify(await study(await taskFor(document, request, toolkit), request, toolkit)),
    reading,
  };
}

function outcomesOf({ fieldEvidence }: Extraction, verdicts: Map<string, boolean>): Outcomes[] {
  const byPath = new Map<string, Outcomes>();
  for (const [pointer, isRight] of verdicts) {
    const [evidence, path] = [fieldEvidence[pointer], starred(pointer)];
    const outcomes = byPath.get(path) ?? { path, values: [] };
    if (!evidence || !isCalibrated(evidence) || outcomes.values.length === MOST_OUTCOMES_A_COLUMN) continue;
    outcomes.values.push([evidence.confidence, isRight]);
    byPath.set(path, outcomes);
  }
  return [...byPath.values()];
}

/** Scores two versions on one corrected document. Held out, neither has a lesson from it or from a copy of it. */
export async function tryLessons(
  request: ExampleRequest & { current?: Learned; candidate: Learned; isHeldOut: boolean },
  toolkit: Toolkit,
): Promise<{ current: Counts; candidate: Counts; outcomes: Outcomes[] }> {
  const task = await taskFor(
    storedReading(request) ?? (await readSource(request, toolkit)),
    request,
    toolkit,
  );
  const digest = request.isHeldOut ? digestOf(task.request.document) : undefined;
  const refusals: SourcemarkError[] = [];
  const attempt = async (learned: Learned | undefined) => {
    const lessons = learned?.lessons.filter((lesson) => parseLesson(lesson).digest !== digest) ?? [];
    // A version that fails where the other does not has missed every value.
    const extraction = await perform(task, learned && { ...learned, lessons }, toolkit).catch((error) => {
      if (!(error instanceof SourcemarkError) || error.retryable) throw error;
      refusals.push(error);
      return undefined;
    });
    const { fields, verdicts } = scoreContent({
      expected: request.corrected,
      predicted: extraction?.transformedContent,
    });
    return {
      counts: sumCounts(fields.values()),
      outcomes: extraction ? outcomesOf(extraction, verdicts) : [],
    };
  };
  const [current, candidate] = [await attempt(request.current), await attempt(request.candidate)];
  if (refusals.length === 2) throw refusals[0];
  return { current: current.counts, candidate: candidate.counts, outcomes: candidate.outcomes };
}
