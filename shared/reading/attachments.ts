import type { SourceFile } from "../core/document.ts";
import { SourcemarkError } from "../core/errors.ts";
import { refuseOver } from "./limits.ts";
import type { Contents, ReadContext } from "./reader.ts";

/** Reads each file under a name of its own. One that cannot be read is a warning, unless trying again may help. */
export async function readAttachments(files: SourceFile[], context: ReadContext): Promise<Contents> {
  refuseOver("attachments", files.length);
  const contents: Contents = { pages: [], warnings: [] };
  const labels = new Set<string>();
  for (const [index, file] of files.entries()) {
    const name = file.name || `attachment-${index + 1}`;
    let label = name;
    for (let copy = 2; labels.has(label); copy++) label = `${name} (${copy})`;
    labels.add(label);
    try {
      const { pages, warnings, data } = await context.readEmbedded({ ...file, label });
      for (const page of pages) contents.pages.push(page);
      for (const warning of warnings)
        contents.warnings.push({ ...warning, message: `${label}: ${warning.message}` });
      if (data !== undefined) contents.data ??= data;
    } catch (error) {
      if (!(error instanceof SourcemarkError) || error.retryable) throw error;
      contents.warnings.push({
        code: "attachment_unreadable",
        message: `${label} was not read. ${error.message}`,
      });
    }
  }
  return contents;
}
