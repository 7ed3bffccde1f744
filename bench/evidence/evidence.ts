import { join } from "node:path";
import type { Box } from "../../shared/core/document.ts";
import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { childPointer, type Json, leavesOf } from "../../shared/core/json.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { verify } from "../../shared/extraction/evidence/verify.ts";
import { compileSchema } from "../../shared/extraction/schema/compile.ts";
import { extractFolder, type Measurement, type ScoredFile } from "../accuracy/accuracy.ts";
import { alterationsOf } from "./alterations.ts";
import { auroc, calibrationError, type Outcome, shareOf } from "./calibration.ts";

const HIGH = 0.95;

/** A file that was refused has no evidence, so its values count against every figure. */
function evidenceFor({ document, schema }: ScoredFile, content: Json): Record<string, FieldEvidence> {
  return document ? verify({ document, schema: compileSchema(schema), content }).fieldEvidence : {};
}

function provedIn(file: ScoredFile): boolean[] {
  const evidence = evidenceFor(file, file.expected);
  return [...leavesOf(file.expected)].map(([pointer]) => evidence[pointer]?.status === "verified");
}

function refusedIn(file: ScoredFile): boolean[] {
  return [...alterationsOf(file.expected)].map(
    ({ pointer, content }) => evidenceFor(file, content)[pointer]?.status === "ungrounded",
  );
}

/** Whether two boxes meet, and share more than half the height of the lower one. */
function isOnLine([x1, y1, x2, y2]: Box, [left, top, right, bottom]: Box): boolean {
  return (
    x1 < right && left < x2 && Math.min(y2, bottom) - Math.max(y1, top) > Math.min(y2 - y1, bottom - top) / 2
  );
}

function boxedIn(file: ScoredFile): boolean[] {
  const evidence = evidenceFor(file, file.expected);
  return Object.entries(file.boxes ?? {}).map(([name, lines]) => {
    const { bbox, page } = evidence[childPointer("", name)] ?? {};
    const size = file.document?.pages.find(({ number }) => number === page);
    if (!bbox || !size) return false;
    const { width, height } = size;
    return lines.some(([x1, y1, x2, y2]) =>
      isOnLine(bbox, [x1 * width, y1 * height, x2 * width, y2 * height]),
    );
  });
}

function outcomesOf({ score, extraction }: ScoredFile): Outcome[] {
  return [...score.verdicts].map(([pointer, isRight]) => ({
    confidence: extraction?.fieldConfidences[pointer] ?? 0,
    isRight,
  }));
}

/** The figures for files that were already read and extracted. */
function evidenceFigures({
  invoices,
  receipts,
}: Record<"invoices" | "receipts", ScoredFile[]>): Measurement[] {
  const outcomes = [...invoices, ...receipts].flatMap(outcomesOf);
  const isHigh = ({ confidence }: Outcome) => confidence >= HIGH;
  return [
    {
      name: "True invoice values proved",
      value: shareOf(invoices.flatMap(provedIn), Boolean),
      target: "≥ 0.98",
    },
    {
      name: "Numbers, dates and IDs altered by one digit, reported ungrounded",
      value: shareOf([...invoices, ...receipts].flatMap(refusedIn), Boolean),
      target: "≥ 0.99",
    },
    {
      name: "True receipt values boxed on the right line",
      value: shareOf(receipts.flatMap(boxedIn), Boolean),
      target: "≥ 0.92",
    },
    { name: "Confidence ranks right above wrong, AUROC", value: auroc(outcomes), target: "≥ 0.86" },
    {
      name: "Values with confidence 0.95 or more that are right",
      value: shareOf(outcomes.filter(isHigh), ({ isRight }) => isRight),
      target: "≥ 0.95",
    },
    { name: "Share of values with confidence 0.95 or more", value: shareOf(outcomes, isHigh) },
    { name: "Calibration error", value: calibrationError(outcomes) },
  ];
}

/** How well true values are proved, false ones refused, and the model's own ranked, on a corpus's invoices and receipts. */
export async function measureEvidence({
  corpusDir,
  toolkit,
}: {
  corpusDir: string;
  toolkit: Toolkit;
}): Promise<Measurement[]> {
  return evidenceFigures({
    invoices: await extractFolder({ dir: join(corpusDir, "invoices"), toolkit }),
    receipts: await extractFolder({ dir: join(corpusDir, "receipts"), toolkit }),
  });
}
