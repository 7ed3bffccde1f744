import type { Raster } from "../../core/ports/recognition.ts";
import { addTurns, type Turn, turnSize } from "../layout/geometry.ts";
import type { PdfPage } from "./pdf-page.ts";
import { readBuffer } from "./pdfium.ts";

const BGRA = 4;
const [WITH_ANNOTATIONS, AS_RGBA] = [0x01, 0x10];
const WHITE = 0xffffffff;

/** Draws the page's content, turned by `turn`, at `scale` pixels a point. */
export function rasterise(page: PdfPage, { turn, scale }: { turn: Turn; scale: number }): Raster {
  const { pdfium } = page;
  const size = turnSize(page, turn);
  const [width, height] = [
    Math.max(1, Math.round(size.width * scale)),
    Math.max(1, Math.round(size.height * scale)),
  ];
  const pixels = readBuffer(pdfium, width * height * 4, (pointer) => {
    const bitmap = pdfium.FPDFBitmap_CreateEx(width, height, BGRA, pointer, width * 4);
    pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
    const quarters = addTurns(turn, -page.rotation) / 90;
    pdfium.FPDF_RenderPageBitmap(
      bitmap,
      page.handle,
      0,
      0,
      width,
      height,
      quarters,
      WITH_ANNOTATIONS | AS_RGBA,
    );
    pdfium.FPDFBitmap_Destroy(bitmap);
  });
  return { width, height, pixels };
}
