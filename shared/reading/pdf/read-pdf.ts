import { setImmediate } from "node:timers/promises";
import type { Document, Page, SourceFile } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { Ocr } from "../../core/ports/recognition.ts";
import { legibilityWarnings } from "../image/recognise-page.ts";
import { layOutPage } from "../layout/lay-out-page.ts";
import { refuseOver } from "../limits.ts";
import { attachmentsOf } from "./attachments.ts";
import { withPdf } from "./open-pdf.ts";
import { readPage } from "./read-page.ts";

const PAGES_BETWEEN_PAUSES = 10;
const DYNAMIC_XFA = 2;
const XFA_WARNING: Warning = {
  code: "form_unreadable",
  message:
    "This is a dynamic XFA form, whose pages are only a placeholder. Print it to a new PDF and send that.",
};

/**
 * Reads a PDF's words, lines and tables, and any e-invoice attached to it. Boxes are in points of the upright page.
 *
 * @example const { pages } = await readPdf({ bytes, name: "order.pdf" }, { ocr })
 */
export function readPdf(file: SourceFile, { ocr }: { ocr: Ocr }): Promise<Document> {
  return withPdf(file, async (pdf) => {
    const pages: Page[] = [];
    const warnings: Warning[] = pdf.pdfium.FPDF_GetFormType(pdf.handle) === DYNAMIC_XFA ? [XFA_WARNING] : [];
    let words = 0;
    for (let index = 0; index < pdf.pageCount; index++) {
      const content = await readPage(pdf, index, ocr);
      words += content.words.length;
      refuseOver("words", words);
      const page = layOutPage({ ...content, number: (file.firstPage ?? 1) + index, previous: pages.at(-1) });
      pages.push(page);
      // A page on which nothing is drawn hides nothing, unless the whole file is like that.
      const isAllEmpty = words === 0 && index === pdf.pageCount - 1;
      if (!content.blank || isAllEmpty) warnings.push(...legibilityWarnings(page));
      if ((index + 1) % PAGES_BETWEEN_PAUSES === 0) await setImmediate();
    }
    const visible = { type: "pdf", pages, warnings };
    const attached = attachmentsOf(pdf).filter(({ name }) => /\.xml$/i.test(name));
    if (attached.length === 0) return visible;
    return (await import("./attached-invoice.ts")).withAttachedInvoice(visible, attached);
  });
}
