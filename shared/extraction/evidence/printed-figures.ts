import type { Table } from "../../core/document.ts";
import type { Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import { isFigure, readingsOf } from "../page/readings.ts";
import type { Operand } from "./derivation.ts";
import type { Finder } from "./finder.ts";
import type { Inquiry } from "./finding.ts";
import { isSummary } from "./row-shape.ts";

/** Rows that can be counted, and their columns of numbers. */
export interface Series {
  name: string;
  rows: Match[];
  columns: { name: string; cells: Operand[] }[];
}

/** Totals stand near the start or the end, within this many pieces. */
const PIECES_AT_EACH_END = 1500;

/** The document's tables without their rows of totals. One that goes on over pages is one. */
export function printedTablesOf({ layout, conventions }: Finder): Series[] {
  const tables: Series[] = [];
  let last: Table | undefined;
  for (const strip of layout.strips) {
    const first = strip.pieces.find(({ cell }) => cell);
    if (!first?.cell || first.cell.row < 0 || isSummary(strip)) continue;
    const { table } = first.cell;
    if (table !== last && !table.continued) tables.push({ name: "the table", rows: [], columns: [] });
    last = table;
    const series = tables.at(-1);
    series?.rows.push({ piece: first, start: 0, end: first.text.length });
    for (const piece of strip.pieces) {
      const [number] = isFigure(piece.text) ? readingsOf(piece.text, conventions).numbers : [];
      if (!series || !number || piece.cell?.table !== table) continue;
      const { column } = piece.cell;
      const own = series.columns[column] ?? {
        name: `"${table.header?.[column]?.text ?? "a column"}"`,
        cells: [],
      };
      own.cells.push({ value: number.value, match: { piece, start: number.start, end: number.end } });
      series.columns[column] = own;
    }
  }
  return tables.map((series) => ({ ...series, columns: series.columns.filter(Boolean) }));
}

/** The numbers, other than rates, that are in none of the content's rows. */
export function amountsOutsideRows({ finder: { layout, conventions }, findings }: Inquiry): Operand[] {
  const rows = new Set<Strip>();
  for (const [{ field }, found] of findings)
    if ("match" in found && field.path.includes("/*") && !found.isShared) rows.add(found.match.piece.strip);
  const { pieces } = layout;
  return pieces
    .filter(({ id }) => Math.min(id, pieces.length - id) < PIECES_AT_EACH_END)
    .flatMap((piece) =>
      (rows.has(piece.strip) ? [] : readingsOf(piece.text, conventions).numbers).flatMap(
        ({ value, percent, start, end }) => (percent ? [] : { value, match: { piece, start, end } }),
      ),
    );
}
