import { SourcemarkError } from "../core/errors.ts";

export const MAX_FILE_BYTES = 200 * 1024 * 1024;
/** Printed pages, frames of an image, or slides. */
const MAX_PAGES = 5000;
/** Rows of all tables and lines of text in one file. */
export const MAX_ROWS = 500_000;
/** Words and empty cells in one file. Each takes about 300 bytes once it is laid out. */
export const MAX_WORDS = 5_000_000;
export const MAX_IMAGE_PIXELS = 150_000_000;
/** What is read of an archive, unpacked. A longer part would not fit in a JavaScript string. */
const MAX_UNPACKED_BYTES = 400 * 1024 * 1024;
/** The PDF reader's memory: the file, and the streams of a page once unpacked. */
export const MAX_PDF_MEMORY_BYTES = 1024 * 1024 * 1024;
export const MAX_ARCHIVE_ENTRIES = 20_000;
/** Levels of JSON, XML or HTML. */
const MAX_NESTING = 500;
/** Messages and archives inside one another. */
const MAX_ATTACHMENT_DEPTH = 10;
const MAX_ATTACHMENTS = 500;

const SPLIT = "Split it into smaller files.";
const FLATTEN = "Send a flatter version of it.";

const LIMITS = {
  bytes: [MAX_FILE_BYTES, "file_too_large", "bytes", SPLIT],
  pages: [MAX_PAGES, "too_many_pages", "pages", SPLIT],
  rows: [MAX_ROWS, "too_many_rows", "rows or lines", SPLIT],
  words: [MAX_WORDS, "too_much_text", "words and cells", SPLIT],
  unpackedBytes: [MAX_UNPACKED_BYTES, "archive_too_large", "bytes once unpacked", SPLIT],
  archiveEntries: [MAX_ARCHIVE_ENTRIES, "archive_too_large", "parts", SPLIT],
  nesting: [MAX_NESTING, "nested_too_deeply", "levels of nesting", FLATTEN],
  attachmentDepth: [MAX_ATTACHMENT_DEPTH, "nested_too_deeply", "levels of attachments", FLATTEN],
  attachments: [MAX_ATTACHMENTS, "too_many_attachments", "attachments", SPLIT],
} as const;

/** @example refuseOver("pages", pdf.pageCount) */
export function refuseOver(limit: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[limit][0]) return;
  const [most, code, unit, remedy] = LIMITS[limit];
  throw new SourcemarkError(
    code,
    `The file has more than ${most.toLocaleString("en-US")} ${unit}. ${remedy}`,
  );
}
