import { type Block, type Cell, EMPTY, isFilled, textOf } from "./blocks.ts";
import { continuesHeader, overItsColumn, stacked } from "./headings.ts";
import {
  fillOf,
  hasValue,
  isSummaryLabel,
  isValue,
  labelOf,
  looksLikeHeader,
  repeats,
  sharedFill,
} from "./rows.ts";

export interface GridOptions {
  /** Rows that the source itself marks as headers. */
  headers?: ReadonlySet<Cell[]>;
  /** The source is a list of records, as CSV is: with two columns it is a table unless it is clearly a form. */
  records?: boolean;
}

/** How many rows under a possible header are looked at. */
const LOOKAHEAD = 30;
/** Alone in a row, a sentence or mere punctuation is no record. */
const REMARK = /^(\S+ ){3}|^[^\p{L}\p{N}]+$/u;

/**
 * Finds the tables in a grid of cells. What stands above, between and below them stays rows of labels and values.
 * A cell that is merged downwards is the same object in each of its rows.
 */
export function blocksOfGrid(grid: Cell[][], options: GridOptions = {}): Block[] {
  const blocks: Block[] = [];
  let loose: Cell[][] = [];
  const flush = () => {
    if (loose.some((row) => row.some(isFilled)))
      blocks.push({ kind: "rows", rows: withoutEmptyColumns(loose) });
    loose = [];
  };
  for (let index = 0; index < grid.length; ) {
    const row = grid[index] ?? [];
    const hasHeader = options.headers?.has(row) || isHeaderAt(grid, index, options);
    const end = hasHeader || startsRecords(grid, index) ? endOfTable(grid, index, options) : index;
    if (end < index + 2) {
      loose.push(row.map((cell, column) => (cell === grid[index - 1]?.[column] ? EMPTY : cell)));
      index++;
      continue;
    }
    flush();
    const second = grid[index + 1] ?? [];
    const isStacked = hasHeader && (options.headers?.has(second) || continuesHeader(row, second));
    const body = grid
      .slice(index + (isStacked ? 2 : 1), end)
      .filter((next) => next.some(isFilled) && !(hasHeader && repeats(row, next)));
    const rows = withoutEmptyColumns([overItsColumn(isStacked ? stacked(row, second) : row, body), ...body]);
    blocks.push(
      hasHeader ? { kind: "table", header: rows[0], rows: rows.slice(1) } : { kind: "table", rows },
    );
    index = end;
  }
  flush();
  return blocks;
}

function isHeaderAt(grid: Cell[][], index: number, options: GridOptions): boolean {
  const row = grid[index] ?? [];
  if (!looksLikeHeader(row)) return false;
  const width = fillOf(row);
  const below = grid.slice(index + 1, index + LOOKAHEAD).filter((next) => next.some(isFilled));
  const [first] = below;
  const isBetterHeader = (next: Cell[], under: Cell[]) =>
    fillOf(next) > width + 1 || (hasValue(under) && (fillOf(next) > width || next !== grid[index + 1]));
  if (first && continuesHeader(row, first)) return true;
  // A line of labels and values above the real, wider header.
  if (!first || (looksLikeHeader(first) && isBetterHeader(first, below[1] ?? []))) return false;
  if (!below.slice(0, 3).some((next) => sharedFill(row, next) >= 2)) return false;
  if (width > 2) return !isForm(row, first);

  // Two columns are more often labels and their values, unless the rows are all of one kind.
  if (fillOf(grid[index - 1] ?? []) === 2 || first.some(isSummaryLabel)) return false;
  const wider = below.findIndex((next) => fillOf(next) > 2);
  if (wider >= 0 && looksLikeHeader(below[wider] ?? [])) return false;
  const second = row.findLastIndex(isFilled);
  const values = below.map((next) => textOf(next[second] ?? EMPTY)).filter(Boolean);
  if (values.every(isValue)) return new Set(values.map((text) => /\d[/-]\d/.test(text))).size === 1;
  const keysAreValues = below.every((next) => isValue(labelOf(next)));
  return keysAreValues || (options.records === true && !values.some(isValue));
}

/** Two pairs of a label and its value in each row, with an empty column between the pairs. */
function isForm(row: Cell[], next: Cell[]): boolean {
  const shape = (cells: Cell[]) => cells.map((cell) => (isFilled(cell) ? "x" : " ")).join("");
  if (labelOf(next).endsWith(":")) return true;
  return /^ *xx +xx *$/.test(shape(row)) && shape(row) === shape(next) && !isValue(labelOf(next));
}

/** Three rows of the same three or more kinds of cell are a table, even with no header. */
function startsRecords(grid: Cell[][], index: number): boolean {
  const kinds = (row: Cell[] = []) =>
    row.map((cell) => (isFilled(cell) ? Number(isValue(textOf(cell))) : "-")).join("");
  const row = grid[index] ?? [];
  if (fillOf(row) < 3 || row.some((cell) => textOf(cell).endsWith(":"))) return false;
  return kinds(row) === kinds(grid[index + 1]) && kinds(row) === kinds(grid[index + 2]);
}

/** The index after the last row. Empty rows do not end a table; another header, totals or notes do. */
function endOfTable(grid: Cell[][], start: number, options: GridOptions): number {
  const header = grid[start] ?? [];
  const width = fillOf(header);
  const valueColumns = new Set<number>();
  let end = start + 1;
  let afterGap = false;
  let footerRows = 0;
  let leastFill = width;
  let mostFill = 0;
  for (let index = start + 1; index < grid.length && footerRows < LOOKAHEAD; index++) {
    const row = grid[index] ?? [];
    const fill = fillOf(row);
    afterGap ||= fill === 0;
    if (fill === 0) continue;
    if (repeats(header, row)) {
      [end, footerRows, afterGap] = [index + 1, 0, false];
      continue;
    }
    const isFirst = end === start + 1;
    const isApart: boolean = !isFirst && (afterGap || footerRows > 0);
    if (!isFirst && options.headers?.has(row)) break;
    if (isApart && valueColumns.size > 0 && isHeaderAt(grid, index, {})) break;

    const label = labelOf(row);
    const isSparse = fill < leastFill && fill <= 2;
    const lacksValues = () =>
      valueColumns.size > 0 && !row.some((cell, column) => valueColumns.has(column) && isValue(textOf(cell)));
    const isNote =
      (isSparse &&
        (label.endsWith(":") || (fill === 1 && (afterGap || !options.records || REMARK.test(label))))) ||
      (isApart && ((isSparse && !options.records) || (fill < width && lacksValues())));
    const hasLabelInValues = () =>
      row.some((cell, column) => valueColumns.has(column) && isFilled(cell) && !isValue(textOf(cell)));
    const isSummary: boolean =
      !isFirst &&
      (fill < mostFill || width === 2) &&
      (isSummaryLabel(row.find(isFilled) ?? EMPTY) ||
        (hasLabelInValues() && (footerRows > 0 || row.some(isSummaryLabel))));
    afterGap = false;
    // A footer that is followed by more rows was a heading or a subtotal, and stays in the table.
    footerRows = isNote || isSummary ? footerRows + 1 : 0;
    if (footerRows > 0) continue;
    end = index + 1;
    leastFill = Math.min(leastFill, Math.max(fill, 2));
    mostFill = Math.max(mostFill, fill);
    if (index > start + LOOKAHEAD) continue;
    for (const [column, cell] of row.entries()) if (isValue(textOf(cell))) valueColumns.add(column);
  }
  return end;
}

function withoutEmptyColumns(rows: Cell[][]): Cell[][] {
  const used: boolean[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      used[column] ||= isFilled(cell);
    });
  }
  return used.every(Boolean) ? rows : rows.map((row) => row.filter((_, column) => used[column]));
}
