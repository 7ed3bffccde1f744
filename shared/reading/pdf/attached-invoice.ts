import type { Document, Page } from "../../core/document.ts";
import { SourcemarkError, type Warning } from "../../core/errors.ts";
import { composePages } from "../compose/compose-pages.ts";
import { dataOfXml, decodeXml } from "../data/read-xml.ts";
import { type InvoiceValue, summariseInvoice } from "../einvoice/invoice-summary.ts";
import { findDates } from "../values/dates.ts";
import { findNumbers } from "../values/numbers.ts";
import type { PdfAttachment } from "./attachments.ts";

/** What a payment depends on. A total or an account that only the XML has is a known way to defraud. */
const CHECKED = new Set([
  "Invoice number",
  "Invoice date",
  "Seller name",
  "IBAN",
  "Total amount",
  "Amount due",
]);
const INVOICE_FILE = /^(factur-x|zugferd-invoice|xrechnung)\.xml$/i;

/** A PDF's pages, followed by the ZUGFeRD or Factur-X invoice that is attached to it, if any. */
export async function withAttachedInvoice(visible: Document, xmlFiles: PdfAttachment[]): Promise<Document> {
  const warnings = [...visible.warnings];
  for (const { name, bytes } of xmlFiles) {
    try {
      const { root } = await decodeXml({ bytes });
      const invoice = summariseInvoice(root);
      if (!invoice) continue;
      const attached = composePages(invoice.blocks).map((page) => ({ ...page, file: name }));
      return {
        ...visible,
        pages: [...visible.pages, ...attached],
        warnings: [...warnings, ...differences(invoice.values, visible.pages, name)],
        data: dataOfXml(root),
      };
    } catch (error) {
      if (!(error instanceof SourcemarkError)) throw error;
      const message = `The attached invoice ${name} was not read. ${error.message}`;
      if (INVOICE_FILE.test(name)) warnings.push({ code: "attachment_unreadable", message });
    }
  }
  return { ...visible, warnings };
}

function differences(values: InvoiceValue[], pages: Page[], name: string): Warning[] {
  const segments = pages.flatMap((page) =>
    page.lines.flatMap((line) => line.segments.map(({ text }) => text)),
  );
  const missing = values.filter((value) => CHECKED.has(value.label) && !isPrinted(value, segments));
  if (missing.length === 0) return [];
  const list = missing.map(({ label, text }) => `${label} ${text}`).join("; ");
  const message = `The attached invoice ${name} has values that the visible pages do not show: ${list}. Check which is right.`;
  return [{ code: "einvoice_mismatch", message }];
}

function isPrinted({ kind, text }: InvoiceValue, segments: string[]): boolean {
  if (kind === "date")
    return segments.some((segment) =>
      findDates(segment).some((date) => [date.value, date.alternative].includes(text)),
    );
  if (kind === "number") {
    // A credit note prints its amounts with either sign, and nothing due is often left unsaid.
    const amount = Math.abs(Number(text));
    const equals = (value = Number.NaN) => Math.abs(Math.abs(value) - amount) < 0.005;
    return (
      amount === 0 ||
      segments.some((segment) =>
        findNumbers(segment).some((found) => equals(found.value) || equals(found.alternative)),
      )
    );
  }
  return spellsOut(text, segments);
}

/** Whole words in a row that have the same letters and digits, however they are spaced. */
function spellsOut(text: string, segments: string[]): boolean {
  const bare = (printed: string) => printed.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = bare(text);
  const words = segments
    .flatMap((segment) => segment.split(/[\s:#°,]+|(?<=\p{L}\.)/u))
    .map(bare)
    .filter(Boolean);
  return words.some((_, first) => {
    let spelled = "";
    for (let next = first; next < words.length && spelled !== wanted && wanted.startsWith(spelled); next++)
      spelled += words[next];
    return spelled === wanted;
  });
}
