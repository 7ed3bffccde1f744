import type { Box } from "../../core/document.ts";
import { addTurns, type Size, type Turn } from "../layout/geometry.ts";
import { damaged, type OpenPdf } from "./open-pdf.ts";
import { floatAt, type Pdfium } from "./pdfium.ts";

/** A loaded page. Its size and boxes are as the content is drawn, before the page's own rotation. */
export interface PdfPage extends Size {
  pdfium: Pdfium;
  handle: number;
  /** The turn that a viewer gives it. */
  rotation: Turn;
  /** Converts from PDF space, where y runs upward and the visible area may start anywhere. */
  toBox(left: number, bottom: number, right: number, top: number): Box;
}

/** Loads the page at `index`, from 0, for the length of `use`, which must not be asynchronous. */
export function withPage<T>(pdf: OpenPdf, index: number, use: (page: PdfPage) => T): T {
  const { pdfium } = pdf;
  const handle = pdfium.FPDF_LoadPage(pdf.handle, index);
  if (!handle) throw damaged(pdf.name, `page ${index + 1} cannot be loaded`);
  try {
    pdfium.FPDF_GetPageBoundingBox(handle, pdfium.scratch);
    const [x, y] = [floatAt(pdfium, 0), floatAt(pdfium, 1)];
    return use({
      pdfium,
      handle,
      width: floatAt(pdfium, 2) - x,
      height: y - floatAt(pdfium, 3),
      rotation: addTurns(pdfium.FPDFPage_GetRotation(handle) * 90, 0),
      toBox: (left, bottom, right, top) => [left - x, y - top, right - x, y - bottom],
    });
  } finally {
    pdfium.FPDF_ClosePage(handle);
  }
}
