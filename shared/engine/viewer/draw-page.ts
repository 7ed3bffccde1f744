import type { SourceFile } from "../../core/document.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { detectType } from "../../reading/detect.ts";
import { openImage } from "../../reading/image/open-image.ts";
import { recogniseFrame } from "../../reading/image/recognise-page.ts";
import { layOutPage } from "../../reading/layout/lay-out-page.ts";
import { withPdf } from "../../reading/pdf/open-pdf.ts";
import { readPage } from "../../reading/pdf/read-page.ts";
import { renderPage } from "../../reading/render-page.ts";
import { type PageView, viewOf } from "./page-view.ts";

/** Sharp on a dense screen, and as JPEG far below the 6 MB that Lambda can answer with. */
const MAX_EDGE = 2000;

/** One printed page's words and its upright picture, as JPEG. */
export async function drawPage(
  { file, number }: { file: SourceFile; number: number },
  { ocr }: Toolkit,
): Promise<{ view: PageView; image: Uint8Array }> {
  const index = number - (file.firstPage ?? 1);
  const content =
    detectType(file) === "pdf"
      ? await withPdf(file, (pdf) => readPage(pdf, index, ocr))
      : await recogniseFrame(await (await openImage(file)).frame(index), ocr);
  const page = layOutPage({ ...content, number });
  const { image } = await renderPage(file, number, {
    maxEdge: MAX_EDGE,
    format: "jpeg",
    turn: page.turn ?? 0,
  });
  return { view: viewOf(page), image };
}
