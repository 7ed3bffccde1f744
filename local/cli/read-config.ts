import { readFile } from "node:fs/promises";
import { messageOf, SourcemarkError } from "../../shared/core/errors.ts";
import type { Json } from "../../shared/core/json.ts";
import { parseJsonFile } from "../../shared/engine/events/json-file.ts";

const REASONS: Record<string, string> = {
  ENOENT: "does not exist",
  EISDIR: "is a folder",
  EACCES: "may not be read",
};

export function readUserFile(path: string): Promise<Uint8Array> {
  return readFile(path).catch((cause: NodeJS.ErrnoException) => {
    throw new SourcemarkError(
      "file_unreadable",
      `${path} ${REASONS[cause.code ?? ""] ?? `cannot be read (${cause.code})`}. Check the path.`,
      { cause },
    );
  });
}

/** A JSON or YAML file, told apart by its name. */
export async function readConfig(path: string): Promise<Json> {
  const bytes = await readUserFile(path);
  const isYaml = /\.ya?ml$/i.test(path);
  try {
    return isYaml
      ? (await import("yaml")).parse(new TextDecoder().decode(bytes))
      : await parseJsonFile(bytes);
  } catch (cause) {
    throw new SourcemarkError(
      "invalid_json",
      `${path} is not valid ${isYaml ? "YAML" : "JSON"}: ${messageOf(cause)}`,
      { cause },
    );
  }
}
