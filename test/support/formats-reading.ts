import type { Document, Word } from "../../shared/core/document.ts";
import { readDocument } from "../../shared/reading/read.ts";

const ocr = { recognise: () => Promise.reject(new Error("This test needs no OCR.")) };

export function read(content: string | Uint8Array, file = {}, options = {}): Promise<Document> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  return readDocument({ bytes, ...file }, { ocr, ...options });
}

/** Each line with " | " between its segments. */
export function linesOf(document: Document): string[] {
  return document.pages.flatMap((page) =>
    page.lines.map((line) => line.segments.map(({ text }) => text).join(" | ")),
  );
}

/** Each table as its header, if any, and its rows. */
export function tablesOf(document: Document): string[][][] {
  return document.pages
    .flatMap((page) => page.tables)
    .map(({ header, rows }) =>
      [...(header ? [header] : []), ...rows].map((row) => row.map(({ text }) => text)),
    );
}

export function wordOf(document: Document, text: string): Word {
  const word = document.pages
    .flatMap((page) => page.lines.flatMap((line) => line.words))
    .find((word) => word.text === text);
  if (!word) throw new Error(`The document has no word "${text}".`);
  return word;
}

/** The part of `source` that the word's anchor points at. */
export function citedBy(document: Document, text: string, source: string): string {
  const { start, end } = wordOf(document, text).anchor as { start: number; end: number };
  return source.slice(start, end);
}

export function warningCodes(document: Document): string[] {
  return document.warnings.map(({ code }) => code);
}
