import type { Box, Document, Line, Word } from "../../../core/document.ts";
import { hashOf } from "../../../core/ids.ts";
import { memoByObject, memoByText } from "../../../core/memo.ts";
import { type Conventions, conventionsOf, inheritConventions } from "../../../reading/values/conventions.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { type Layout, layoutOf, type Piece } from "../../page/layout.ts";
import { isRecognised } from "../../page/match.ts";
import { isAmong, labelsIn } from "./label-key.ts";

/** Values outside lists are looked for in this many pages from each end. */
const PAGES_FROM_EACH_END = 5;
const MOST_LABELS = 400;

/** A document as lessons see it. */
export interface Surface {
  layout: Layout;
  isScan: boolean;
  lines: Line[];
  /** Of all its text. */
  key: string;
  lineNumber(line: Line): number;
  /** The words around its values. */
  labels: string[];
  /** Whether a label is printed anywhere, table cells included. */
  prints(label: string): boolean;
  /** A box's edges, from 0 at the left of the text to 1 at its right, whatever margins a scan has. */
  across(box: Box): { left: number; right: number };
  pieceOf(word: Word | undefined): Piece | undefined;
}

export const isInTableBody = ({ cell }: Piece): boolean => cell !== undefined && cell.row >= 0;

export function endsOf<T>(all: T[], each: number): T[] {
  return all.length > 2 * each ? [...all.slice(0, each), ...all.slice(-each)] : all;
}

/** The outermost lines are passed over: on a scan they are often stray marks. */
function extentOf(lines: Line[]): [number, number] {
  const outliers = Math.min(2, Math.floor(lines.length / 12));
  const lefts = lines.map(({ box }) => box[0]).sort((a, b) => a - b);
  const rights = lines.map(({ box }) => box[2]).sort((a, b) => b - a);
  return [lefts[outliers] ?? 0, rights[outliers] ?? 1];
}

export const surfaceOf = memoByObject((document: Document): Surface => {
  const pages = endsOf(document.pages, PAGES_FROM_EACH_END).map((page) => ({
    ...page,
    lines: endsOf(page.lines, 150),
  }));
  const layout = layoutOf({ ...document, pages });
  const lines = pages.flatMap((page) => page.lines);
  const numbers = new Map(lines.map((line, index) => [line, index]));
  const pieces = new Map(layout.pieces.flatMap((piece) => piece.words.map((word) => [word, piece] as const)));
  const labelsOf = (some: Piece[]) => [...new Set(some.flatMap(({ text }) => labelsIn(text)))];
  const everyLabel = labelsOf(layout.pieces);
  const isScan = layout.pieces.some(isRecognised);
  const [start, end] = isScan ? extentOf(lines) : [0, pages[0]?.width ?? 1];
  const share = (x: number) => Math.round((1000 * (x - start)) / (end - start || 1)) / 1000;
  // A table without headings is as often labels beside their values.
  const isAroundValues = (piece: Piece) => !isInTableBody(piece) || !piece.cell?.table.header;
  return {
    layout,
    isScan,
    lines,
    key: lines.map(({ text }) => keyOf(text)).join(""),
    lineNumber: (line) => numbers.get(line) ?? 0,
    labels: endsOf(labelsOf(layout.pieces.filter(isAroundValues)), MOST_LABELS / 2),
    prints: memoByText((label) => isAmong(label, everyLabel)),
    across: ([left, , right]) => ({ left: share(left), right: share(right) }),
    pieceOf: (word) => word && pieces.get(word),
  };
});

export function digestOf(document: Document): string {
  return hashOf(surfaceOf(document).key);
}

/** The document, read with a sender's order of day and month where it does not settle that itself. */
export function withConventions(document: Document, { dateOrder }: Pick<Conventions, "dateOrder">): Document {
  if (!dateOrder || conventionsOf(document).dateOrder) return document;
  // Conventions are kept by document, so a blank one holds the new set and the original keeps its own.
  const [copy, holder] = [{ ...document }, { ...document, pages: [] }];
  Object.assign(conventionsOf(holder), conventionsOf(document), { dateOrder });
  inheritConventions(copy, holder);
  return copy;
}
