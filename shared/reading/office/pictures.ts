import type { Page, SourceFile } from "../../core/document.ts";
import { readAttachments } from "../attachments.ts";
import type { Contents, ReadContext } from "../reader.ts";

/** With fewer words than this, a file's pictures are its content: a scan pasted into a document. */
const FEW_WORDS = 30;

export async function withPictures(
  pages: Page[],
  pictures: () => SourceFile[],
  context: ReadContext,
): Promise<Contents> {
  const words = pages.flatMap((page) => page.lines).reduce((sum, line) => sum + line.words.length, 0);
  if (words >= FEW_WORDS) return { pages, warnings: [] };
  const photos = pictures().filter(({ name }) => /\.(png|jpe?g|tiff?|webp)$/i.test(name ?? ""));
  const read = await readAttachments(photos, context);
  return { pages: [...pages, ...read.pages], warnings: read.warnings };
}
