import { type Cell, EMPTY, isFilled, textOf } from "./blocks.ts";

const VALUE = /^[^\p{L}\d]*(?:[A-Z]{3} ?)?[-+(]?\d[\d\s.,'’/:T+-]*(?:[A-Z]{1,3}|[^\p{L}\d]*)$/u;
/** A label with its value, an email address, or an identifier such as INV-0042. */
const NOT_A_NAME = /: +\S|\w@\w|^[A-Z]{2,}[-/#]?\d[A-Z\d/-]{2,}(?<!^(?:FY|CY)\d+)$/;
const SUMMARY_LABEL =
  /^(grand |sub[ -]?|net |order |invoice )?(totals?|totale|totaal|tax|tax rate|sales tax|vat|gst|tva|btw|iva|mwst|ust|sum|summe|zwischensumme|gesamt\p{L}*|sous-total|netto|brutto|(amount|balance) due)(?!\p{L})( (due|amount|net|gross|ht|ttc|[ie][nx]cl\.? \p{L}+\.?|[a-z]{3}))?[^\p{L}]*$/iu;

/** Short names only: no amounts or dates, and no label that points at its neighbour with a colon. */
export function looksLikeHeader(row: Cell[]): boolean {
  const texts = row.filter(isFilled).map(textOf);
  if (texts.length < 2 || texts.some((text) => text.length > 80 || NOT_A_NAME.test(text))) return false;
  const colons = texts.filter((text) => text.endsWith(":")).length;
  if (colons > 0 && colons < texts.length) return false;
  const values = texts.filter(isValue);
  return values.length === 0 || (values.length > 1 && values.every((text) => /^(19|20)\d\d$/.test(text)));
}

export function isValue(text: string): boolean {
  return text.length < 40 && VALUE.test(text);
}

export function hasValue(row: Cell[]): boolean {
  return row.some((cell) => isValue(textOf(cell)));
}

export function isSummaryLabel(cell: Cell): boolean {
  const text = textOf(cell);
  return text.length < 40 && SUMMARY_LABEL.test(text);
}

export function labelOf(row: Cell[]): string {
  return textOf(row.find(isFilled) ?? EMPTY);
}

export function fillOf(row: Cell[]): number {
  return row.reduce((sum, cell) => sum + Number(isFilled(cell)), 0);
}

export function sharedFill(header: Cell[], row: Cell[]): number {
  return header.filter((cell, column) => isFilled(cell) && isFilled(row[column])).length;
}

export function repeats(header: Cell[], row: Cell[]): boolean {
  return header.every((cell, column) => textOf(cell) === textOf(row[column] ?? EMPTY));
}
