import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { type LabelledFile, loadLabelledFolder } from "../local/labelled-folder.ts";
import type { Document, SourceFile } from "../shared/core/document.ts";
import { SourcemarkError } from "../shared/core/errors.ts";
import type { OutputSchema } from "../shared/core/field.ts";
import type { Toolkit } from "../shared/core/ports/toolkit.ts";
import { readSource } from "../shared/extraction/extract/extract.ts";
import { compileSchema } from "../shared/extraction/schema/compile.ts";
import { readDocument } from "../shared/reading/read.ts";
import { excerptOf } from "./excerpt.ts";
import { asScanned } from "./generated/as-scanned.ts";
import { TRAINING_KINDS } from "./generated/kinds.ts";
import { Random } from "./generated/random.ts";

/** A labelled document that has been read. */
export interface Example extends Pick<LabelledFile, "file" | "expected" | "answers" | "boxes" | "group"> {
  /** Its folder's name, or `GENERATED`. */
  set: string;
  /** One that could not be read has no pages, so that its labels count as missed. */
  document: Document;
  /** The file itself, for a model that looks at page images. */
  source?: SourceFile;
  schema: OutputSchema;
}

export const GENERATED = "generated";
const [SCANNED_SHARE, EXCERPT_SHARE] = [0.2, 0.4];

/** The corpus's folders that are no sample of ordinary documents with fields: chosen faults, repeats and bare tables. */
const NOT_A_SAMPLE = new Set(["cases", "einvoices", "tables"]);

/** `dir` itself if it has labels, or else its folders that do. */
export function labelledFoldersIn(dir: string): string[] {
  const isLabelled = (folder: string) => existsSync(join(folder, "labels.jsonl"));
  if (isLabelled(dir)) return [dir];
  const names = readdirSync(dir).filter((name) => !NOT_A_SAMPLE.has(name));
  return names
    .sort()
    .map((name) => join(dir, name))
    .filter(isLabelled);
}

export async function readExamples(dir: string, toolkit: Toolkit): Promise<Example[]> {
  const examples: Example[] = [];
  for (const { path, schema, ...labelled } of await loadLabelledFolder(dir)) {
    const file = { bytes: await readFile(path), name: labelled.file };
    const document = await readSource({ file }, toolkit).catch((error): Document => {
      if (!(error instanceof SourcemarkError) || error.retryable) throw error;
      process.stderr.write(`${labelled.file} counts as missed: ${error.message}\n`);
      return { type: "text", pages: [], warnings: [] };
    });
    examples.push({ ...labelled, set: basename(dir), document, source: file, schema: compileSchema(schema) });
  }
  return examples;
}

/** The same documents on every run. Each kind is a group, so that cross-validation leaves out whole kinds. */
export async function generateExamples(toolkit: Toolkit): Promise<Example[]> {
  const examples: Example[] = [];
  for (const { name, generate, count } of TRAINING_KINDS)
    for (let index = 0; index < count; index++) {
      const random = new Random(examples.length);
      const { bytes, schema, expected } = await generate(random);
      const read = await readDocument({ bytes }, toolkit);
      const document = read.type === "pdf" && random.chance(SCANNED_SHARE) ? asScanned(read, random) : read;
      const example = {
        set: GENERATED,
        group: name,
        file: `${name} ${index}`,
        document,
        schema: compileSchema(schema),
        expected,
      };
      examples.push(example);
      if (read.type === "pdf" && !name.startsWith("prose") && random.chance(EXCERPT_SHARE))
        examples.push(excerptOf(example, random));
    }
  return examples;
}
