import type { SourceFile } from "../../core/document.ts";
import { readAttachments } from "../attachments.ts";
import type { Contents, ReadContext } from "../reader.ts";
import { unzip } from "../zip.ts";

/** A ZIP file that is attached to a message holds further attachments. */
export function readArchive(file: SourceFile, context: ReadContext): Promise<Contents> {
  const members = unzip(file.bytes, (name) => !/(^|\/)(__MACOSX\/|\.|Thumbs\.db$)/.test(name));
  return readAttachments(
    [...members].map(([name, bytes]) => ({ name, bytes })),
    context,
  );
}
