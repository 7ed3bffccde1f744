import { refuseOver } from "../limits.ts";
import { type Block, type Cell, EMPTY, isFilled } from "./blocks.ts";
import { blocksOfGrid } from "./grid.ts";

export interface SpanningCell {
  cell: Cell;
  columns: number;
  rows: number;
}

/** Collects the paragraphs and tables of a word processor's or a browser's page. */
export class Flow {
  private readonly blocks: Block[] = [];
  private pending: Cell[][] = [];
  private isGrid = false;

  /** A paragraph. Consecutive ones that are cut into columns, by tabs or by styling, may be a table. */
  addRow(cells: Cell[]): void {
    const filled = cells.filter(isFilled);
    // A line that starts with a tab continues the value above it.
    if (this.isGrid && filled.length === 1 && !isFilled(cells[0])) filled.unshift(EMPTY);
    if (filled.length > 0 && filled.length > 1 !== this.isGrid) {
      this.flush();
      this.isGrid = filled.length > 1;
    }
    if (filled.length > 0 || this.pending.at(-1)?.length) this.pending.push(filled);
  }

  addGap(): void {
    this.addRow([]);
  }

  addBlocks(blocks: Block[]): void {
    this.flush();
    for (const block of blocks) this.blocks.push(block);
  }

  finish(): Block[] {
    this.flush();
    return this.blocks;
  }

  private flush(): void {
    const rows = this.pending;
    this.pending = [];
    if (rows.length === 0) return;
    for (const block of this.isGrid ? blocksOfGrid(rows) : [{ kind: "rows" as const, rows }])
      this.blocks.push(block);
  }
}

/** Gives every row one cell per column. A cell that spans rows is repeated in each; one that spans columns stays in the first. */
export function gridOfSpans(rows: SpanningCell[][]): Cell[][] {
  const grid: Cell[][] = rows.map(() => []);
  let size = 0;
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const { cell, columns, rows: height } of row) {
      while (grid[top]?.[left]) left++;
      const covered = grid.slice(top, top + height);
      size += covered.length * columns;
      refuseOver("words", size);
      for (const target of covered)
        for (let offset = 0; offset < columns; offset++) target[left + offset] = offset === 0 ? cell : EMPTY;
    }
  }
  return grid.map((row) => Array.from(row, (cell) => cell ?? EMPTY));
}

/** A `colspan` or the like: at least 1, whatever the source says. */
export function spanCount(attribute: string | undefined): number {
  return Math.max(1, Math.min(Number.parseInt(attribute ?? "", 10) || 1, 1000));
}
