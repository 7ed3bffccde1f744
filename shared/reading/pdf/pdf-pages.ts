import { SourcemarkError } from "../../core/errors.ts";
import { drawFormValues } from "./forms.ts";
import { damaged, type OpenPdf, withPdf } from "./open-pdf.ts";
import { readBuffer } from "./pdfium.ts";

const NO_FORM = 0;

/** Pages count from 1, and both ends are included. */
export interface PageRange {
  first: number;
  last: number;
}

export function countPages(bytes: Uint8Array): Promise<number> {
  return withPdf({ bytes }, (pdf) => pdf.pageCount);
}

/**
 * Makes a PDF of its own from each range.
 *
 * @example const [cover, rest] = await slicePdf(bytes, [{ first: 1, last: 1 }, { first: 2, last: 5 }])
 */
export function slicePdf(bytes: Uint8Array, ranges: PageRange[]): Promise<Uint8Array[]> {
  return withPdf({ bytes }, (pdf) => {
    for (const range of ranges) refuseMissingPages(range, pdf.pageCount);
    // A copied page leaves the document's form behind, so its fields have to show their values by themselves.
    if (pdf.pdfium.FPDF_GetFormType(pdf.handle) !== NO_FORM) {
      for (let index = 0; index < pdf.pageCount; index++) drawFormValues(pdf, index);
    }
    return ranges.map((range) => copyPages(pdf, range));
  });
}

export function refuseMissingPages({ first, last }: PageRange, pageCount: number): void {
  if (Number.isInteger(first) && Number.isInteger(last) && first >= 1 && first <= last && last <= pageCount)
    return;
  const asked = first === last ? `page ${first}` : `pages ${first} to ${last}`;
  throw new SourcemarkError("page_not_found", `The file has no ${asked}. Choose from 1 to ${pageCount}.`);
}

function copyPages({ pdfium, handle, name }: OpenPdf, { first, last }: PageRange): Uint8Array {
  const copy = pdfium.FPDF_CreateNewDocument();
  const writer = pdfium.PDFiumExt_OpenFileWriter();
  try {
    if (
      !pdfium.FPDF_ImportPages(copy, handle, `${first}-${last}`, 0) ||
      !pdfium.PDFiumExt_SaveAsCopy(copy, writer)
    ) {
      throw damaged(name, `pages ${first} to ${last} cannot be copied`);
    }
    const size = pdfium.PDFiumExt_GetFileWriterSize(writer);
    return readBuffer(pdfium, size, (pointer) => pdfium.PDFiumExt_GetFileWriterData(writer, pointer, size));
  } finally {
    pdfium.PDFiumExt_CloseFileWriter(writer);
    pdfium.FPDF_CloseDocument(copy);
  }
}
