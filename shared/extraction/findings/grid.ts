import type { Document, Page, Table } from "../../core/document.ts";
import { withColumnsApart } from "./compound-columns.ts";
import { mended } from "./misreadings.ts";
import type { Phrase } from "./phrase.ts";
import { isScanned } from "./phrase.ts";
import { tablesIn } from "./side-by-side.ts";

/** A run of a grid's rows, between two headings or sums. */
export interface Section {
  rows: Phrase[][];
  /** The headings over it inside its table, the nearest first. */
  headings: Phrase[];
  /** The row that adds it up. */
  total?: Phrase[];
  /** The table as it was found, before any other was joined to it. */
  part: Grid;
}

/** Rows of cells under headings, however they were laid out. Finding grids takes no choice of fields. */
export interface Grid {
  /** Grids of one origin with the same headings are parts of one list. */
  origin: "table" | "headings" | "aligned" | "list" | "sentences" | "prices" | "records";
  /** One per column; empty where there is none. */
  headings: string[];
  rows: Phrase[][];
  /** The line above it. */
  title?: Phrase;
  /** The few lines above it, which may say what it is about. */
  caption?: string;
  page?: Page;
  /** Its cells come from a sheet or data file, so they are exactly the values. */
  exact: boolean;
}

/** Its columns are the document's, not ones that we gave to a list or a run of prices. */
export const hasOwnColumns = ({ origin }: Grid): boolean =>
  /^(?:table|headings|aligned|records)$/.test(origin);

const CAPTION_LINES = 5;

export function captionOver(top: number, page: Page): Pick<Grid, "title" | "caption" | "page"> {
  const end = page.lines.findLastIndex(({ box }) => box[3] <= top + 1) + 1;
  const near = page.lines.slice(Math.max(0, end - CAPTION_LINES), end);
  // The rows of another table end the caption.
  const lines = near.slice(
    near.findLastIndex(
      ({ text, segments }) => segments.length > 3 || (segments.length > 1 && /\d[.,]\d|\d\d\)?$/.test(text)),
    ) + 1,
  );
  const title = near.at(-1);
  const caption = lines.map(({ text }) => text.slice(0, 200)).join("\n");
  return {
    title: title && title.words.length <= 8 && title.segments.length <= 3 ? title : undefined,
    caption,
    page,
  };
}

/** The column with the most letters. */
export function nameColumnOf(rows: Phrase[][]): number {
  const sample = rows.slice(0, 50);
  const letters = (sample[0] ?? []).map((_, column) =>
    sample.reduce((count, row) => count + (row[column]?.text.replace(/\P{L}/gu, "").length ?? 0), 0),
  );
  return letters.reduce((most, count, column) => (count > (letters[most] ?? 0) ? column : most), 0);
}

/** Where the table starts, and where its headings come again to start another. */
function topsOf({ header, box }: Table, page: Page): number[] {
  const text = header?.map((cell) => cell.text.toLowerCase()).join(" ");
  const repeats = page.printed
    ? page.lines.filter(
        (line) => line.text.toLowerCase() === text && line.box[1] > box[1] + 20 && line.box[3] < box[3],
      )
    : [];
  return [box[1], ...repeats.map((line) => line.box[1])];
}

/** The tables that the reader found. Those of a sheet or data file are joined over their made-up pages. */
export function gridsOfTables(document: Document): Grid[] {
  const grids: Grid[] = [];
  for (const page of document.pages) {
    for (const table of page.tables) {
      const headings = (table.header ?? table.rows[0] ?? []).map((cell) =>
        table.header ? mended(cell).text : "",
      );
      const last = grids.at(-1);
      if (!page.printed && table.continued && last?.headings.length === headings.length) {
        for (const row of table.rows) last.rows.push(row);
        continue;
      }
      const tops = topsOf(table, page);
      for (const [at, top] of tops.entries()) {
        const rows = table.rows.filter(
          (row) =>
            Math.max(
              0,
              tops.findLastIndex((y) => y <= (row[0]?.box[1] ?? 0)),
            ) === at,
        );
        grids.push({
          origin: "table",
          headings,
          rows: isScanned(page.lines[0]) ? rows.map((row) => row.map(mended)) : rows,
          ...captionOver(top, page),
          exact: !page.printed,
        });
      }
    }
  }
  // The columns of a sheet or data file are as they are; those of a page or plain text were found from its layout.
  return grids.flatMap((grid) =>
    grid.exact && document.type !== "text" ? grid : tablesIn(grid).map(withColumnsApart),
  );
}
