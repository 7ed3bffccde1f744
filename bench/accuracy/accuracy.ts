import { memoByObject, memoByText } from "../../shared/core/memo.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { extractFromDocument } from "../../shared/extraction/extract/extract.ts";
import {
  type Counts,
  countsByField,
  f1Of,
  type Score,
  scoreContent,
  sumCounts,
} from "../../shared/extraction/scoring/score.ts";
import { type Example, readExamples } from "../../train/examples.ts";

export interface Measurement {
  name: string;
  value: number;
  target?: string;
}

interface FolderRequest {
  dir: string;
  toolkit: Toolkit;
}

const readWith = memoByObject((toolkit: Toolkit) => memoByText((dir) => readExamples(dir, toolkit)));

/** Reads every file of a labelled folder, once for all the benchmarks that ask. */
export const readFolder = ({ dir, toolkit }: FolderRequest): Promise<Example[]> => readWith(toolkit)(dir);

/** Field-level F1 with the shipped weights: of the values outside lists, of those inside them, of all, and of each field. */
export async function measureAccuracy(request: FolderRequest): Promise<Measurement[]> {
  const scores: Score[] = [];
  for (const { document, source, schema, expected } of await readFolder(request)) {
    const asked = { document, source, outputSchema: schema.json };
    const extraction =
      document.pages.length > 0 ? await extractFromDocument(asked, request.toolkit) : undefined;
    scores.push(scoreContent({ expected, predicted: extraction?.transformedContent }));
  }
  const fields = [...countsByField(scores)];
  const f1 = (some: [string, Counts][]) => f1Of(sumCounts(some.map(([, counts]) => counts)));
  const [header, items] = [
    fields.filter(([path]) => !path.includes("/*")),
    fields.filter(([path]) => path.includes("/*")),
  ];
  const parts = [
    { name: "Header fields, F1", value: f1(header) },
    { name: "Line items, F1", value: f1(items) },
  ];
  return [
    ...(header.length > 0 && items.length > 0 ? parts : []),
    { name: "All fields, F1", value: f1(fields) },
    ...fields.map(([path, counts]) => ({ name: `${path}, F1`, value: f1Of(counts) })),
  ];
}
