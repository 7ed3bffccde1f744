import type { Document, Word } from "../../shared/core/document.ts";
import type { Ocr, Raster } from "../../shared/core/ports/recognition.ts";
import { renderPage } from "../../shared/reading/render-page.ts";
import { buildPdf, type PageSpec } from "./pdf-builder.ts";

/** A PNG of a page, at two pixels a point. It needs no font from the machine. */
export async function scanOf(page: PageSpec): Promise<Uint8Array> {
  const maxEdge = 2 * Math.max(page.width ?? 612, page.height ?? 792);
  return (await renderPage({ bytes: await buildPdf([page]) }, 1, { maxEdge, format: "png" })).image;
}

/** For documents that must be read without OCR. */
export const refusingOcr: Ocr = { recognise: () => Promise.reject(new Error("OCR was not expected")) };

/** Finds the given words on every page; their boxes are fractions of the upright page. */
export function scriptedOcr(words: Word[], rotation: 0 | 90 | 180 | 270 = 0): Ocr & { seen: Raster[] } {
  const seen: Raster[] = [];
  return {
    seen,
    async recognise(raster) {
      seen.push(raster);
      const [width, height] = rotation % 180 ? [raster.height, raster.width] : [raster.width, raster.height];
      const scale = ([left, top, right, bottom]: Word["box"]): Word["box"] => [
        left * width,
        top * height,
        right * width,
        bottom * height,
      ];
      return {
        width,
        height,
        rotation,
        words: words.map((word) => ({ confidence: 0.99, ...word, box: scale(word.box) })),
      };
    },
  };
}

export const linesOf = (document: Document) =>
  document.pages.flatMap((page) => page.lines.map((line) => line.text));
export const wordsOf = (document: Document) =>
  document.pages.flatMap((page) => page.lines.flatMap((line) => line.words));
