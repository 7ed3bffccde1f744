import type { Box, Line, Page, Span, Table, Word } from "../../core/document.ts";
import { layOutPage } from "../layout/lay-out-page.ts";
import { refuseOver } from "../limits.ts";
import { type Block, type Cell, EMPTY, isFilled, type Placed } from "./blocks.ts";
import { CHARACTER_WIDTH, LINE_HEIGHT, linesOf, spanAt, widthOf } from "./words.ts";

const MARGIN = 36;
const LINE_PITCH = 12;
const COLUMN_GAP = 4 * CHARACTER_WIDTH;
/** Most documents fit one page, and work that is quadratic in a page stays cheap. */
const LINES_PER_PAGE = 200;
const LETTER = { width: 612, height: 792 };

/**
 * Sets blocks on pages with made-up geometry. Words that have no place in the source
 * get offsets into the text as read: all lines, joined by line feeds.
 */
export function composePages(blocks: Iterable<Block>): Page[] {
  const composer = new Composer();
  for (const block of blocks) composer.add(block);
  return composer.pages
    .filter((page) => page.lines.length > 0)
    .map((page, index) => ({ ...page, number: index + 1 }));
}

class Composer {
  readonly pages: Page[] = [];
  private page: Page | undefined;
  private y = MARGIN;
  private lineCount = 0;
  private wordCount = 0;
  private offset = 0;

  add(block: Block): void {
    if (block.kind === "pageBreak") this.page = undefined;
    else if (block.kind === "table") this.addTable(block.header, block.rows);
    else if (block.kind === "rows") this.addRows(block.rows);
    else this.addPlaced(block.rows);
    this.y += LINE_PITCH;
  }

  /** Fixed-width text has real geometry, so its tables are found as on a printed page. */
  private addPlaced(rows: Placed[][]): void {
    let previous: Page | undefined;
    for (let next = 0; next < rows.length; ) {
      const page = this.pageWithRoom();
      const onPage = rows.slice(next, next + LINES_PER_PAGE - page.lines.length);
      next += onPage.length;
      const words = onPage.flatMap((row) => {
        const spans = row.map(({ cell, column }) => spanAt(cell, MARGIN + column * CHARACTER_WIDTH, this.y));
        this.advance(page, spans.at(-1)?.box[2] ?? 0);
        return spans.flatMap((span) => span.words);
      });
      this.wordCount += words.length;
      refuseOver("words", this.wordCount);
      const { lines, tables } = layOutPage({ ...page, words, previous });
      page.lines.push(...lines);
      page.tables.push(...tables);
      previous = { ...page, lines, tables };
      if (next < rows.length) this.page = undefined;
    }
  }

  private advance(page: Page | undefined, right: number): void {
    this.y += LINE_PITCH;
    if (!page) return;
    page.width = Math.max(page.width, right + MARGIN);
    page.height = Math.max(page.height, this.y + MARGIN);
  }

  private addRows(rows: Cell[][]): void {
    const lines = rows.flatMap((row) => {
      const cells = row.map(linesOf);
      const height = cells.reduce((most, cell) => Math.max(most, cell.length), 1);
      refuseOver("words", height * row.length);
      return Array.from({ length: height }, (_, line) => cells.map((cell) => cell[line] ?? EMPTY));
    });
    const lefts = columnLefts(lines);
    for (const line of lines) this.addLine(line, lefts);
  }

  private addTable(headerCells: Cell[] | undefined, rows: Cell[][]): void {
    const lefts = columnLefts(headerCells ? [headerCells, ...rows] : rows);
    refuseOver("rows", rows.length);
    refuseOver("words", this.wordCount + rows.length * lefts.length);
    const addRow = (row: Cell[]) =>
      this.addLine(
        lefts.map((_, column) => row[column] ?? EMPTY),
        lefts,
      );
    // A header is never left alone at the foot of a page.
    if (this.page && this.page.lines.length >= LINES_PER_PAGE - 1) this.page = undefined;
    const header = headerCells && addRow(headerCells);
    let table: Table | undefined;
    for (const row of rows) {
      if (!row.some(isFilled)) continue;
      const cells = addRow(row);
      if (!table || this.page?.tables.at(-1) !== table) {
        const top = ((table ? undefined : header) ?? cells)[0]?.box[1] ?? MARGIN;
        table = {
          ...(header && { header }),
          rows: [],
          box: [MARGIN, top, 0, 0],
          ...(table && { continued: true }),
        };
        this.page?.tables.push(table);
      }
      table.rows.push(cells);
      table.box[2] = Math.max(table.box[2], cells.at(-1)?.box[2] ?? 0, header?.at(-1)?.box[2] ?? 0);
      table.box[3] = this.y - LINE_PITCH + LINE_HEIGHT;
    }
  }

  /** Returns one span for each cell, the empty ones too. */
  private addLine(cells: Cell[], lefts: number[]): Span[] {
    const page = cells.some(isFilled) ? this.pageWithRoom() : undefined;
    let right = 0;
    const spans = cells.map((cell, column) => {
      const span = spanAt(cell, Math.max(lefts[column] ?? MARGIN, right), this.y);
      if (span.words.length > 0) right = span.box[2] + COLUMN_GAP / 2;
      this.wordCount += span.words.length || 1;
      return span;
    });
    refuseOver("words", this.wordCount);
    if (page) {
      refuseOver("rows", ++this.lineCount);
      page.lines.push(this.lineOf(spans));
    }
    this.advance(page, right);
    return spans;
  }

  private lineOf(spans: Span[]): Line {
    const segments = spans.every(hasWords) ? spans : spans.filter(hasWords);
    const words: Word[] = segments.flatMap((segment) => segment.words).slice();
    for (const word of words) {
      word.anchor ??= { start: this.offset, end: this.offset + word.text.length };
      this.offset += word.text.length + 1;
    }
    const box: Box = [words[0]?.box[0] ?? 0, this.y, words.at(-1)?.box[2] ?? 0, this.y + LINE_HEIGHT];
    return { words, text: segments.map((segment) => segment.text).join(" "), box, segments };
  }

  private pageWithRoom(): Page {
    if (this.page && this.page.lines.length < LINES_PER_PAGE) return this.page;
    this.page = { number: this.pages.length + 1, printed: false, ...LETTER, lines: [], tables: [] };
    this.pages.push(this.page);
    this.y = MARGIN;
    return this.page;
  }
}

function hasWords(span: Span): boolean {
  return span.words.length > 0;
}

/** The last cell of a row may overhang the columns after it, so that a title does not widen the first. */
function columnLefts(rows: Cell[][]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    const overhanging = row.filter(isFilled).length === 1;
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, overhanging ? 0 : widthOf(cell));
    });
  }
  let right = MARGIN;
  return widths.map((width) => {
    const left = right;
    right += width + COLUMN_GAP;
    return left;
  });
}
