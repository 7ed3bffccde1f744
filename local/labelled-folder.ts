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
  /** By field, one box for each line that the value is printed on, as fractions of the image. */
  boxes?: Record<string, Box[]>;
  /** Files of one layout or company share a group. */
  group: string;
}

export interface LabelledFolder {
  schema: Json;
  files: LabelledFile[];
}

const file = z.string('Each line needs "file", the name of a file in the folder.');
const source = z.object({ file, group: z.string().optional() });
const label = z.object({
  file,
  expected: z.custom<Json>(
    (value) => typeof value === "object" && value !== null,
    'Each line needs "expected", the right output as a JSON object or list.',
  ),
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

/** Reads a folder that has schema.json, labels.jsonl and, optionally, sources.jsonl with groups. */
export async function loadLabelledFolder(
  dir: string,
  schemaPath = join(dir, "schema.json"),
): Promise<LabelledFolder> {
  const sourcesPath = join(dir, "sources.jsonl");
  const sources = existsSync(sourcesPath) ? await readLines(sourcesPath, source) : [];
  const groups = new Map(sources.map(({ file, group }) => [file, group]));
  const labels = await readLines(join(dir, "labels.jsonl"), label);
  return {
    schema: await readConfig(schemaPath),
    files: labels.map((each) => ({
      ...each,
      path: join(dir, each.file),
      group: groups.get(each.file) ?? each.file,
    })),
  };
}
