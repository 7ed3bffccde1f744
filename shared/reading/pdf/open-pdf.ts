import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import { MAX_PDF_MEMORY_BYTES, refuseOver } from "../limits.ts";
import { allocate, discardPdfium, loadPdfium, type Pdfium } from "./pdfium.ts";

export interface OpenPdf {
  pdfium: Pdfium;
  handle: number;
  pageCount: number;
  /** What to call the file in messages. */
  name: string;
}

/** WebAssembly memory never shrinks, so an instance that a heavy file has swollen is let go. */
const MOST_IDLE_BYTES = 256 * 1024 * 1024;
const PASSWORD_ERROR = 4;
const SECURITY_ERROR = 5;

/** Opens a PDF for the length of `use`, or says why it cannot be read. */
export async function withPdf<T>(file: SourceFile, use: (pdf: OpenPdf) => T | Promise<T>): Promise<T> {
  const name = file.name ?? "The PDF";
  const pdfium = await loadPdfium();
  const refusals = pdfium.refusals();
  let pointer = 0;
  let handle = 0;
  try {
    pointer = allocate(pdfium, file.bytes.length);
    pdfium.runtime.HEAPU8.set(file.bytes, pointer);
    handle = pdfium.FPDF_LoadMemDocument(pointer, file.bytes.length, "");
    const failure = handle ? 0 : pdfium.FPDF_GetLastError();
    if (failure === PASSWORD_ERROR || failure === SECURITY_ERROR) {
      throw new SourcemarkError(
        "password_protected",
        `${name} is password-protected. Remove the password and send it again.`,
      );
    }
    if (isCutOff(file.bytes)) {
      throw new SourcemarkError(
        "truncated_file",
        `${name} is cut off before its end. Export or download it again and send the whole file.`,
      );
    }
    const pageCount = handle ? pdfium.FPDF_GetPageCount(handle) : 0;
    if (pageCount < 1) throw damaged(name, "it has no readable page");
    refuseOver("pages", pageCount);
    const result = await use({ pdfium, handle, pageCount, name });
    // Short of memory, pdfium may also leave content out and carry on.
    if (pdfium.refusals() > refusals) throw tooLarge(name);
    return result;
  } catch (error) {
    const isTooLarge = pdfium.refusals() > refusals;
    if (!isTooLarge && (!(error instanceof Error) || error.name !== "RuntimeError")) throw error;
    // After a trap the instance's memory cannot be trusted.
    discardPdfium();
    handle = pointer = 0;
    throw isTooLarge ? tooLarge(name) : damaged(name, "it stopped the PDF reader", error);
  } finally {
    if (handle) pdfium.FPDF_CloseDocument(handle);
    if (pointer) pdfium.runtime.wasmExports.free(pointer);
    if (pdfium.runtime.HEAPU8.length > MOST_IDLE_BYTES) discardPdfium();
  }
}

function tooLarge(name: string): SourcemarkError {
  return new SourcemarkError(
    "archive_too_large",
    `${name} needs more than ${MAX_PDF_MEMORY_BYTES / 2 ** 20} MiB once unpacked. Print it to a new PDF, or split it into smaller files.`,
  );
}

export function damaged(name: string, reason: string, cause?: unknown): SourcemarkError {
  return new SourcemarkError(
    "damaged_file",
    `${name} is damaged: ${reason}. Export it again and send the new file.`,
    { cause },
  );
}

/**
 * pdfium rebuilds what it can of a cut-off file without saying so. A whole file ends with a marker that no
 * object follows; a marker further up belongs to an earlier revision or to the first page of a linearised file.
 */
function isCutOff(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!buffer.subarray(0, 1024).includes("%PDF-")) return false;
  const end = Math.max(buffer.lastIndexOf("%%EOF"), buffer.lastIndexOf("startxref"));
  return end < 0 || /\d \d{1,5} obj\b/.test(buffer.toString("latin1", end, end + 4096));
}
