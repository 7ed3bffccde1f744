import { turnBox } from "../layout/geometry.ts";
import type { OpenPdf } from "./open-pdf.ts";
import { type PdfPage, withPage } from "./pdf-page.ts";
import { floatAt, readString } from "./pdfium.ts";
import { type TextRun, tickRun } from "./text-runs.ts";

const [FREE_TEXT, STAMP, WIDGET] = [3, 13, 20];
const [CHECK_BOX, RADIO_BUTTON] = [2, 3];
const HIDDEN = 2;

/**
 * What was typed into a form, or onto a page, lies in annotations above the page's content. This draws them into
 * the content of our copy, where they are read like any text, and answers with a mark for each tick box.
 */
export function flattenForm(pdf: OpenPdf, index: number): TextRun[] {
  return flatten(pdf, index, (page, form) =>
    mapAnnotations(page, (annotation) => takeTickBox(page, form, annotation)).flat(),
  );
}

/** Draws a form into its page as it is, ticks included, so that a rendering shows it. */
export function drawFormFields(pdf: OpenPdf, index: number): void {
  if (withPage(pdf, index, hasWrittenAnnotations)) flatten(pdf, index, () => undefined);
}

/** Gives every field of a page an appearance of its own, which shows its value without the document's form. */
export function drawFormValues(pdf: OpenPdf, index: number): void {
  withForm(pdf, index, () => undefined);
}

function flatten<T>(pdf: OpenPdf, index: number, prepare: (page: PdfPage, form: number) => T): T {
  const result = withForm(pdf, index, prepare);
  withPage(pdf, index, ({ pdfium, handle }) => pdfium.FPDFPage_Flatten(handle, 0));
  return result;
}

function withForm<T>(pdf: OpenPdf, index: number, prepare: (page: PdfPage, form: number) => T): T {
  const { pdfium } = pdf;
  const info = pdfium.PDFiumExt_OpenFormFillInfo();
  const form = pdfium.PDFiumExt_InitFormFillEnvironment(pdf.handle, info);
  try {
    return withPage(pdf, index, (page) => {
      // This also makes the appearance of fields that have a value but were saved without one.
      pdfium.FORM_OnAfterLoadPage(page.handle, form);
      const result = prepare(page, form);
      pdfium.FORM_OnBeforeClosePage(page.handle, form);

      return result;
    });
  } finally {
    pdfium.PDFiumExt_ExitFormFillEnvironment(form);
    pdfium.PDFiumExt_CloseFormFillInfo(info);
  }
}

export function hasWrittenAnnotations(page: PdfPage): boolean {
  const subtypes = mapAnnotations(page, (annotation) => page.pdfium.FPDFAnnot_GetSubtype(annotation));
  return subtypes.some((subtype) => subtype === WIDGET || subtype === FREE_TEXT || subtype === STAMP);
}

function mapAnnotations<T>({ pdfium, handle }: PdfPage, read: (annotation: number) => T): T[] {
  return Array.from({ length: pdfium.FPDFPage_GetAnnotCount(handle) }, (_, index) => {
    const annotation = pdfium.FPDFPage_GetAnnot(handle, index);
    try {
      return read(annotation);
    } finally {
      pdfium.FPDFPage_CloseAnnot(annotation);
    }
  });
}

/** A tick is drawn as a shape or a symbol font's "4", so the box is hidden and a character stands for it. */
function takeTickBox(page: PdfPage, form: number, annotation: number): TextRun[] {
  const { pdfium } = page;
  const type = pdfium.FPDFAnnot_GetFormFieldType(form, annotation);

  const state = readString(pdfium, (pointer, size) =>
    pdfium.FPDFAnnot_GetStringValue(annotation, "AS", pointer, size),
  );
  // On a page copied out of its form, only having a state tells a tick box from other fields.
  const isOrphan = type <= 0 && state !== "" && pdfium.FPDFAnnot_GetSubtype(annotation) === WIDGET;
  const isTickBox = type === CHECK_BOX || type === RADIO_BUTTON || isOrphan;
  if (!isTickBox || pdfium.FPDFAnnot_GetFlags(annotation) & HIDDEN) return [];
  const ticked = state ? state !== "Off" : pdfium.FPDFAnnot_IsChecked(form, annotation);
  pdfium.FPDFAnnot_SetFlags(annotation, HIDDEN);
  pdfium.FPDFAnnot_GetRect(annotation, pdfium.scratch);
  const [top, bottom] = [floatAt(pdfium, 1), floatAt(pdfium, 3)];
  const box = page.toBox(
    floatAt(pdfium, 0),
    Math.min(top, bottom),
    floatAt(pdfium, 2),
    Math.max(top, bottom),
  );
  return [tickRun(turnBox(box, page, page.rotation), ticked, page.rotation)];
}
