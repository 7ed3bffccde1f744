import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Box } from "../shared/core/document.ts";
import { messageOf, SourcemarkError } from "../shared/core/errors.ts";
import type { Json } from "../shared/core/json.ts";
import { readConfig, readUserFile } from "./cli/read-config.ts";

export interface LabelledFile {
  /** The file's name in its folder. */
  file: string;
  path: string;
  expected: Json;
  /** Its line's own, or else the folder's. */
  schema: Json;
  /** What language models answered for it, by their names. */
  answers?: Record<string, Json>;
  /** By field, one box for each line that the value is printed on, as fractions of the image. */
  boxes?: Record<string, Box[]>;
  /** Files of one layout or company share a group. */
  group: string;
}

const file = z.string('Each line needs "file", the name of a file in the folder.');
const source = z.object({ file, group: z.string().optional() });
const label = z.object({
  file,
  expected: z.custom<Json>(
    (value) => typeof value === "object" && value !== null,
    'Each line needs "expected", the right output as a JSON object or list.',
  ),
  schema: z.custom<Json>((value) => typeof value === "object", '"schema" must be a JSON Schema.').optional(),
  answers: z.custom<LabelledFile["answers"]>().optional(),
  boxes: z.custom<LabelledFile["boxes"]>().optional(),
});

async function readLines<T>(path: string, shape: z.ZodType<T>): Promise<T[]> {
  const lines = new TextDecoder().decode(await readUserFile(path)).split("\n");
  return lines.flatMap((line, index) => {
    try {
      return line.trim() ? [shape.parse(JSON.parse(line))] : [];
    } catch (cause) {
      const problem =
        cause instanceof z.ZodError ? cause.issues[0]?.message : `Not valid JSON: ${messageOf(cause)}`;
      throw new SourcemarkError("invalid_labels", `${path}, line ${index + 1}: ${problem}`, { cause });
    }
  });
}

/**
 * Reads a folder that has labels.jsonl and, optionally, sources.jsonl with groups.
 * A file's schema is the one at `schemaPath`, or else its line's own, or else the folder's schema.json.
 */
export async function loadLabelledFolder(dir: string, schemaPath?: string): Promise<LabelledFile[]> {
  const sourcesPath = join(dir, "sources.jsonl");
  const sources = existsSync(sourcesPath) ? await readLines(sourcesPath, source) : [];
  const groups = new Map(sources.map(({ file, group }) => [file, group]));
  const labels = await readLines(join(dir, "labels.jsonl"), label);
  const needsCommon = schemaPath !== undefined || labels.length === 0 || labels.some(({ schema }) => !schema);
  const common = needsCommon ? await readConfig(schemaPath ?? join(dir, "schema.json")) : null;
  return labels.map((each) => ({
    ...each,
    schema: schemaPath === undefined ? (each.schema ?? common) : common,
    path: join(dir, each.file),
    group: groups.get(each.file) ?? each.file,
  }));
}
