import { readFile } from "node:fs/promises";
import { type LabelledFile, loadLabelledFolder } from "../../local/labelled-folder.ts";
import type { Document } from "../../shared/core/document.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import type { Extraction } from "../../shared/core/evidence.ts";
import type { Json } from "../../shared/core/json.ts";
import { memoByObject, memoByText } from "../../shared/core/memo.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { extractFromDocument, readSource } from "../../shared/extraction/extract/extract.ts";
import {
  type Counts,
  countsByField,
  f1Of,
  type Score,
  scoreContent,
  sumCounts,
} from "../../shared/extraction/scoring/score.ts";

export interface Measurement {
  name: string;
  value: number;
  target?: string;
}

export interface ScoredFile extends LabelledFile {
  schema: Json;
  /** Both are absent for a file that was refused, whose labels all count as missed. */
  document?: Document;
  extraction?: Extraction;
  score: Score;
}

interface FolderRequest {
  dir: string;
  toolkit: Toolkit;
}

async function extractFile(labelled: LabelledFile, schema: Json, toolkit: Toolkit): Promise<ScoredFile> {
  const { expected, file, path } = labelled;
  try {
    const source = { bytes: await readFile(path), name: file };
    const document = await readSource({ file: source }, toolkit);
    const extraction = await extractFromDocument({ document, source, outputSchema: schema }, toolkit);
    return {
      ...labelled,
      schema,
      document,
      extraction,
      score: scoreContent({ expected, predicted: extraction.transformedContent }),
    };
  } catch (error) {
    if (!(error instanceof SourcemarkError) || error.retryable) throw error;
    process.stderr.write(`${file} counts as missed: ${error.message}\n`);
    return { ...labelled, schema, score: scoreContent({ expected, predicted: undefined }) };
  }
}

const extractedWith = memoByObject((toolkit: Toolkit) =>
  memoByText(async (dir) => {
    const { schema, files } = await loadLabelledFolder(dir);
    const scored: ScoredFile[] = [];
    for (const file of files) scored.push(await extractFile(file, schema, toolkit));
    return scored;
  }),
);

/** Extracts and scores every file of a labelled folder, once for all the benchmarks that ask. */
export function extractFolder({ dir, toolkit }: FolderRequest): Promise<ScoredFile[]> {
  return extractedWith(toolkit)(dir);
}

/** Field-level F1 of the values outside lists, of those inside them, of all, and of each field. */
export async function measureAccuracy(request: FolderRequest): Promise<Measurement[]> {
  const files = await extractFolder(request);
  const fields = [...countsByField(files.map(({ score }) => score))];
  const f1 = (some: [string, Counts][]) => f1Of(sumCounts(some.map(([, counts]) => counts)));
  const [header, items] = [
    fields.filter(([path]) => !path.includes("/*")),
    fields.filter(([path]) => path.includes("/*")),
  ];
  const isScanned = files.some(
    ({ document }) => document?.pages[0]?.lines[0]?.words[0]?.confidence !== undefined,
  );
  const parts = [
    { name: "Header fields, F1", value: f1(header), target: "≥ 0.90" },
    { name: "Line items, F1", value: f1(items), target: "≥ 0.80" },
  ];
  return [
    ...(header.length > 0 && items.length > 0 ? parts : []),
    {
      name: "All fields, F1",
      value: f1(fields),
      ...(isScanned && items.length === 0 && { target: "≥ 0.80" }),
    },
    ...fields.map(([path, counts]) => ({ name: `${path}, F1`, value: f1Of(counts) })),
  ];
}
