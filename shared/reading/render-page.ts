import type { SourceFile } from "../core/document.ts";
import type { Ocr, Raster } from "../core/ports/recognition.ts";
import { detectType } from "./detect.ts";
import { MAX_RASTER_PIXELS, openImage } from "./image/open-image.ts";
import { addTurns, type Size, type Turn } from "./layout/geometry.ts";
import { drawFormFields } from "./pdf/forms.ts";
import { withPdf } from "./pdf/open-pdf.ts";
import { withPage } from "./pdf/pdf-page.ts";
import { refuseMissingPages } from "./pdf/pdf-pages.ts";
import { rasterise } from "./pdf/rasterise.ts";
import { readPage } from "./pdf/read-page.ts";

export interface RenderOptions {
  /** The longer edge in pixels. Images are never enlarged. */
  maxEdge: number;
  format: "png" | "jpeg";
  /** `page.turn ?? 0`, if the page has been read. Otherwise its text tells, or for a scan `ocr`. */
  turn?: Turn;
  ocr?: Ocr;
}

/**
 * A page of a PDF or image, upright as its boxes are. `pageNumber` counts in the original file, like `Page.number`.
 *
 * @example const { image } = await renderPage(file, page.number, { maxEdge: 1568, format: "png", turn: page.turn ?? 0 })
 */
export async function renderPage(
  file: SourceFile,
  pageNumber: number,
  options: RenderOptions,
): Promise<Size & { image: Uint8Array }> {
  const own = pageNumber - (file.firstPage ?? 1) + 1;
  const isPdf = detectType(file) === "pdf";
  const { raster, turn } = await (isPdf ? drawPdfPage : drawImagePage)(file, own, options);
  const { default: sharp } = await import("sharp");
  const { data, info } = await sharp(raster.pixels, {
    raw: { width: raster.width, height: raster.height, channels: 4 },
  })
    .rotate(turn)
    .removeAlpha()
    .toFormat(options.format)
    .toBuffer({ resolveWithObject: true });
  return { image: data, width: info.width, height: info.height };
}

/** A raster and the turn that it still needs. */
interface Drawn {
  raster: Raster;
  turn: Turn;
}

function drawPdfPage(
  file: SourceFile,
  number: number,
  { maxEdge, turn, ocr }: RenderOptions,
): Promise<Drawn> {
  return withPdf(file, async (pdf) => {
    refuseMissingPages({ first: number, last: number }, pdf.pageCount);
    drawFormFields(pdf, number - 1);
    const upright = turn ?? (await readPage(pdf, number - 1, ocr)).turn;
    return withPage(pdf, number - 1, (page) => {
      const { width, height, rotation } = page;
      const scale = Math.min(
        maxEdge / Math.max(width, height),
        Math.sqrt(MAX_RASTER_PIXELS / (width * height)),
      );
      return { raster: rasterise(page, { turn: addTurns(rotation, upright), scale }), turn: 0 };
    });
  });
}

async function drawImagePage(
  file: SourceFile,
  number: number,
  { maxEdge, turn, ocr }: RenderOptions,
): Promise<Drawn> {
  const image = await openImage(file);
  refuseMissingPages({ first: number, last: number }, image.pageCount);
  const upright = turn ?? (ocr ? (await ocr.recognise((await image.frame(number - 1)).raster)).rotation : 0);
  return { raster: (await image.frame(number - 1, maxEdge)).raster, turn: upright };
}
