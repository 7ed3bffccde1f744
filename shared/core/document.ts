import type { Warning } from "./errors.ts";
import type { Json } from "./json.ts";

/** `[x1, y1, x2, y2]` from the top left of the upright page, in the page's units. */
export type Box = [number, number, number, number];

/** Where a word is in a source that has no printed pages. */
export type Anchor =
  /** UTF-16 offsets into the decoded text; `end` is exclusive. */
  | { start: number; end: number }
  /** `cell` is in A1 notation. */
  | { sheet: string; cell: string }
  | { startSeconds: number; endSeconds: number };

export interface Word {
  text: string;
  box: Box;
  /** From 0 to 1, and only on words that come from OCR or a transcription. */
  confidence?: number;
  bold?: boolean;
  anchor?: Anchor;
}

/** Words that are read together: a run with no wide gap, or a table cell, which may wrap or be empty. */
export interface Span {
  words: Word[];
  /** The words joined by single spaces. */
  text: string;
  box: Box;
}

/** Everything on one baseline, across the whole page, from left to right. */
export interface Line extends Span {
  segments: Span[];
}

/**
 * Each row has one cell per column. Cells hold the same Word objects as the page's lines.
 * A last row that wraps over a page break also holds words of the next page.
 */
export interface Table {
  header?: Span[];
  rows: Span[][];
  box: Box;
  /** The table began on the page before; `header` is then the one printed again here, or else that page's. */
  continued?: boolean;
}

/**
 * Every format is laid out on pages, so that one extractor and one verifier serve them all.
 * A page that is not `printed` has made-up geometry, and evidence cites its words' anchors instead.
 */
export interface Page {
  /** From 1, in the original file, also after a split. */
  number: number;
  printed: boolean;
  /** Points for PDFs, pixels for images. */
  width: number;
  height: number;
  /** The clockwise turn that made the page upright, beyond what the file itself asks for. */
  turn?: 90 | 180 | 270;
  /** From top to bottom. */
  lines: Line[];
  tables: Table[];
  /** The attachment or batch file that the page came from. */
  file?: string;
}

export interface Document {
  /** The format that the bytes turned out to have, as the API's `inputType`. */
  type: string;
  pages: Page[];
  warnings: Warning[];
  /** The parsed content of a structured source: JSON, XML, or an e-invoice attached to a PDF. */
  data?: Json;
  email?: { from: string; to: string; subject: string; messageID?: string };
}

/** A file as it was sent. Its name and declared type are hints; the bytes decide. */
export interface SourceFile {
  bytes: Uint8Array;
  name?: string;
  declaredType?: string;
  /** For a piece of a split: the number that its first page has in the original. */
  firstPage?: number;
  /** Set on the files of a batch; evidence then carries it as `file`. */
  label?: string;
}
