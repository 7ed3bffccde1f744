import { join } from "node:path";
import type { Box } from "../../shared/core/document.ts";
import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { childPointer, type Json, leavesOf } from "../../shared/core/json.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { verify } from "../../shared/extraction/evidence/verify.ts";
import type { Example } from "../../train/examples.ts";
import { type Measurement, readFolder } from "../accuracy/accuracy.ts";
import { shareOf } from "../accuracy/calibration.ts";
import { alterationsOf } from "./alterations.ts";

function evidenceFor({ document, schema }: Example, content: Json): Record<string, FieldEvidence> {
  return verify({ document, schema, content }).fieldEvidence;
}

function provedIn(file: Example): boolean[] {
  const evidence = evidenceFor(file, file.expected);
  return [...leavesOf(file.expected)].map(([pointer]) => evidence[pointer]?.status === "verified");
}

function refusedIn(file: Example): boolean[] {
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

function boxedIn(file: Example): boolean[] {
  const evidence = evidenceFor(file, file.expected);
  return Object.entries(file.boxes ?? {}).map(([name, lines]) => {
    const { bbox, page } = evidence[childPointer("", name)] ?? {};
    const size = file.document.pages.find(({ number }) => number === page);
    if (!bbox || !size) return false;
    const { width, height } = size;
    return lines.some(([x1, y1, x2, y2]) =>
      isOnLine(bbox, [x1 * width, y1 * height, x2 * width, y2 * height]),
    );
  });
}

/** The figures for files that were already read. */
function evidenceFigures({ invoices, receipts }: Record<"invoices" | "receipts", Example[]>): Measurement[] {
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
  ];
}

/** How well true values are proved and false ones refused, on a corpus's invoices and receipts. */
export async function measureEvidence({
  corpusDir,
  toolkit,
}: {
  corpusDir: string;
  toolkit: Toolkit;
}): Promise<Measurement[]> {
  return evidenceFigures({
    invoices: await readFolder({ dir: join(corpusDir, "invoices"), toolkit }),
    receipts: await readFolder({ dir: join(corpusDir, "receipts"), toolkit }),
  });
}
