import type { Anchor } from "../../core/document.ts";

/** A stretch of text from one place in the source. Runs that touch without a space form one word. */
export interface Run {
  text: string;
  /** The offset of `text`, where it stands in the source letter for letter. */
  start?: number;
  /** Otherwise, the place that all its words share. */
  anchor?: Anchor;
  bold?: boolean;
  /** Superscript. */
  raised?: boolean;
  confidence?: number;
}

/** What is read together: a paragraph or a table cell. It may hold line feeds, or nothing. */
export type Cell = readonly Run[];

export const EMPTY: Cell = [];

export interface Placed {
  cell: Cell;
  column: number;
}

/** What a reader makes of a source, before it has a place on a page. */
export type Block =
  /** Cells side by side in aligned columns: paragraphs, or labels and their values. */
  | { kind: "rows"; rows: Cell[][] }
  /** Lines of fixed-width text, whose cells start at the given character columns. */
  | { kind: "placed"; rows: Placed[][] }
  | { kind: "table"; header?: Cell[]; rows: Cell[][] }
  | { kind: "pageBreak" };

export function textOf(cell: Cell): string {
  return (cell.length === 1 ? (cell[0]?.text ?? "") : cell.map((run) => run.text).join("")).trim();
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell?.some((run) => /\S/.test(run.text)) ?? false;
}

/** `text` as it was decoded from `source[start, end)`: exact offsets if nothing was escaped, else the whole range. */
export function runAt(text: string, start: number, end: number): Run {
  return end - start === text.length ? { text, start } : { text, anchor: { start, end } };
}

/** A number whose value is known, spelled so that "1.234" cannot be taken for a thousand. */
export function unambiguousNumber(decimal: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(decimal) ? `${decimal}0` : decimal;
}

/** Without an exponent, which `String` uses for very large and very small numbers. */
export function plainDecimal(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 });
}

/** The same blocks, with each run replaced. */
export function withRuns(blocks: Block[], replace: (run: Run) => Run | Run[]): Block[] {
  const mapRow = (row: Cell[]) => row.map((cell) => cell.flatMap(replace));
  return blocks.map((block) => {
    if (block.kind === "pageBreak") return block;
    if (block.kind === "rows") return { ...block, rows: block.rows.map(mapRow) };
    if (block.kind === "table")
      return { ...block, header: block.header && mapRow(block.header), rows: block.rows.map(mapRow) };
    const rows = block.rows.map((row) =>
      row.map(({ cell, column }) => ({ cell: cell.flatMap(replace), column })),
    );
    return { ...block, rows };
  });
}
