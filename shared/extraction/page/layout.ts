import type { Box, Document, Line, Page, Span, Table, Word } from "../../core/document.ts";
import { overlapX } from "../../reading/layout/geometry.ts";
import { LONGEST_RUN, runsOf } from "./runs.ts";

/** Words on one line that are read together and share a table cell, if they have one. */
export interface Piece extends Span {
  /** The position in `Layout.pieces`. */
  id: number;
  line: Line;
  strip: Strip;
  cell: Cell | undefined;
}

interface Cell {
  table: Table;
  /** -1 for the header. */
  row: number;
  column: number;
}

/** One line, or all the lines of one table row. */
export interface Strip {
  /** The position in `Layout.strips`. */
  id: number;
  page: Page;
  pieces: Piece[];
}

/** A document in reading order. */
export interface Layout {
  pieces: Piece[];
  strips: Strip[];
}

function cellsByWord(page: Page): Map<Word, Cell> {
  const cells = new Map<Word, Cell>();
  for (const table of page.tables) {
    [table.header ?? [], ...table.rows].forEach((spans, index) => {
      spans.forEach(({ words }, column) => {
        const cell = { table, row: index - 1, column };
        for (const word of words) cells.set(word, cell);
      });
    });
  }
  return cells;
}

export function layoutOf(document: Document): Layout {
  const layout: Layout = { pieces: [], strips: [] };
  const startStrip = (page: Page): Strip => {
    const strip = { id: layout.strips.length, page, pieces: [] };
    layout.strips.push(strip);
    return strip;
  };
  let cells = new Map<Word, Cell>();
  for (const page of document.pages) {
    // A printed cell may wrap onto the next page.
    const carried = page.printed ? cells : undefined;
    cells = cellsByWord(page);
    const cellOf = (word: Word | undefined) => word && (cells.get(word) ?? carried?.get(word));
    let strip: Strip | undefined;
    let open: Cell | undefined;
    for (const line of page.lines) {
      const first = cellOf(line.words.find(cellOf));
      if (!strip || !first || first.table !== open?.table || first.row !== open.row) strip = startStrip(page);
      open = first;
      for (const { words, text, box } of runsOf(line.segments, cellOf)) {
        if (!first && (strip.pieces.at(-1)?.words.length ?? 0) >= LONGEST_RUN) strip = startStrip(page);
        const piece = { id: layout.pieces.length, words, text, box, line, strip, cell: cellOf(words[0]) };
        layout.pieces.push(piece);
        strip.pieces.push(piece);
      }
    }
  }
  // A copy has no spare room, which in a large table is more than the pieces take.
  for (const strip of layout.strips) strip.pieces = strip.pieces.slice();
  return layout;
}

export const heightOf = ({ box }: { box: Box }): number => box[3] - box[1];

export function inOneColumn(a: Piece, b: Piece): boolean {
  if (a.cell && b.cell && a.cell.table === b.cell.table) return a.cell.column === b.cell.column;
  return overlapX(a.box, b.box) > 0;
}

/** The next piece on the same line: to the right for 1, to the left for -1. */
export function beside(layout: Layout, piece: Piece, step: 1 | -1): Piece | undefined {
  const next = layout.pieces[piece.id + step];
  return next?.line === piece.line ? next : undefined;
}

/** Wide sheets have many pieces between a cell and the one under it, but not more than this. */
const FARTHEST = 300;

/** The pieces under (1) or over (-1) a piece, nearest first, within `reach` line heights. */
export function stacked(layout: Layout, piece: Piece, step: 1 | -1, reach: number): Piece[] {
  const found: Piece[] = [];
  const limit = reach * heightOf(piece);
  for (let id = piece.id + step; Math.abs(id - piece.id) < FARTHEST; id += step) {
    const other = layout.pieces[id];
    if (other?.strip.page !== piece.strip.page) break;
    if (other.line === piece.line) continue;
    const gap = (box: Box) => (step > 0 ? box[1] - piece.box[3] : piece.box[1] - box[3]);
    if (gap(other.line.box) > limit) break;
    if (overlapX(piece.box, other.box) > 0 && gap(other.box) <= limit) found.push(other);
  }
  return found;
}

/** Where a cell goes on after a page break, past the footer and the headings. */
export function overleaf(layout: Layout, piece: Piece): Piece | undefined {
  const { cell, strip } = piece;
  if (!cell || !strip.page.printed || cell.row !== cell.table.rows.length - 1) return undefined;
  const next = layout.pieces.slice(piece.id + 1, piece.id + FARTHEST).find((other) => other.cell === cell);
  return next?.strip.page === strip.page ? undefined : next;
}
