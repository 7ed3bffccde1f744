import type { Document, Page, SourceFile } from "../../core/document.ts";
import type { Ocr } from "../../core/ports/recognition.ts";
import { layOutPage } from "../layout/lay-out-page.ts";
import { openImage } from "./open-image.ts";
import { legibilityWarnings, recogniseFrame } from "./recognise-page.ts";

/**
 * Reads a JPEG, PNG, WebP, HEIC or TIFF. Boxes are in pixels of the original, turned upright.
 *
 * @example const { pages } = await readImage({ bytes, name: "receipt.jpg" }, { ocr })
 */
export async function readImage(file: SourceFile, { ocr }: { ocr: Ocr }): Promise<Document> {
  const image = await openImage(file);
  const pages: Page[] = [];
  for (let index = 0; index < image.pageCount; index++) {
    const content = await recogniseFrame(await image.frame(index), ocr);
    pages.push(layOutPage({ ...content, number: (file.firstPage ?? 1) + index, previous: pages.at(-1) }));
  }
  return { type: image.type, pages, warnings: pages.flatMap(legibilityWarnings) };
}
