import { once } from "node:events";
import { basename } from "node:path";
import { type ErrorDetail, refuseIfAny, SourcemarkError } from "../../../shared/core/errors.ts";
import type { Extraction } from "../../../shared/core/evidence.ts";
import { encodeJson } from "../../../shared/core/large-json.ts";
import type { ExtractRequest } from "../../../shared/extraction/extract/extract.ts";
import { withBackOff } from "../back-off.ts";
import { openCompute } from "../open-compute.ts";
import { readConfig, readUserFile } from "../read-config.ts";
import { createProgress, printable } from "../terminal.ts";

export interface ExtractOptions extends Pick<ExtractRequest, "instructions" | "contentSelector"> {
  schema: string;
  json?: boolean;
}

type FileResult = { file: string } & (Extraction | { error: string; code: string });

/** Results come in the order of the files. One bad file does not stop the others, but fails the command. */
export async function extract(files: string[], { schema, json, ...options }: ExtractOptions): Promise<void> {
  const outputSchema = await readConfig(schema);
  const compute = await openCompute(files);
  const extractFile = async (file: string): Promise<FileResult> => {
    try {
      const source = { bytes: await readUserFile(file), name: basename(file) };
      return {
        file,
        ...(await withBackOff(() => compute.run("extract", { ...options, file: source, outputSchema }))),
      };
    } catch (error) {
      return error instanceof SourcemarkError
        ? { file, error: error.message, code: error.code }
        : { file, error: String(error), code: "internal_error" };
    }
  };

  const show = json ? encodeJson : await readableForm();
  const progress = createProgress(files.length);
  // The first files are under way meanwhile, so that every thread starts at once.
  const checked = compute.run("checkSchema", outputSchema);
  const ahead = files.slice(0, compute.readAhead).map(extractFile);
  refuseSchema(schema, (await checked).errors);
  for (let next = ahead.length; ahead.length > 0; next++) {
    const result = (await ahead.shift()) as FileResult;
    if (next < files.length) ahead.push(extractFile(files[next] as string));
    if ("error" in result) process.exitCode = 1;
    progress.clear();
    process.stdout.write(await show(result));
    if (!process.stdout.write("\n")) await once(process.stdout, "drain");
    progress.advance();
  }
  progress.clear();
  await compute.close();
}

function refuseSchema(path: string, problems: ErrorDetail[]): void {
  refuseIfAny(
    problems.map(({ pointer = "", message }) => ({ message: `${path}#${pointer}: ${message}` })),
    "invalid_schema",
  );
}

async function readableForm(): Promise<(result: FileResult) => string> {
  const { showResult } = await import("../show-result.ts");
  return (result) =>
    `${printable(result.file)}\n${"error" in result ? printable(`Error (${result.code}): ${result.error}`) : showResult(result)}\n`;
}
