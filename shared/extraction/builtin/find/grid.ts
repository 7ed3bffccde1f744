import type { Document, Page, Table } from "../../../core/document.ts";
import { underSpanning, withColumnsApart } from "./compound-columns.ts";
import { mended } from "./misreadings.ts";
import type { Phrase } from "./phrase.ts";
import { isScanned } from "./phrase.ts";
import { tablesIn } from "./side-by-side.ts";

/** Rows of cells under headings, however they were laid out. Finding grids takes no choice of fields. */
export interface Grid {
  /** Grids of one origin with the same headings are parts of one list. */
  origin: "table" | "headings" | "list" | "sentences" | "prices" | "records";
  /** One per column; empty where there is none. */
  headings: string[];
  rows: Phrase[][];
  /** The line above it. */
  title?: string;
  /** Where parts were joined, the title over each row's own part. */
  titles?: Map<Phrase[], string>;
  /** Its cells come from a sheet or data file, so they are exactly the values. */
  exact: boolean;
}

function titleOver(top: number, page: Page): string | undefined {
  const line = page.lines.findLast(({ box }) => box[3] <= top + 1);
  return line && line.words.length <= 8 ? line.text : undefined;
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
      const above = page.printed ? page.lines.findLast(({ box }) => box[3] <= table.box[1] + 1) : undefined;
      const headings = (table.header ?? table.rows[0] ?? []).map((cell) =>
        table.header ? underSpanning(mended(cell), above) : "",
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
          title: titleOver(top, page),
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
