import type { Grid } from "../find/grid.ts";
import { heightOf, type Phrase } from "../find/phrase.ts";
import { isSumRow } from "../find/sums.ts";
import { best } from "./choice.ts";
import { shareOf } from "./column-contents.ts";

/** Without the rows that are no items: sums, repeated headings, and the headings of groups. */
function withoutSums(grid: Grid, hasGroups: boolean): Grid {
  if (grid.origin !== "table") return grid;
  const filledIn = (row: Grid["rows"][number]) => row.reduce((count, cell) => count + (cell.text ? 1 : 0), 0);
  const counts = grid.rows
    .slice(0, 50)
    .map(filledIn)
    .sort((a, b) => a - b);
  const usual = Math.max(counts[Math.floor(counts.length * 0.7)] ?? 0, filledIn(grid.rows[0] ?? []));
  const hasFigures =
    shareOf(grid.rows.slice(0, 50), (row) => row.some(({ text }) => /^\W*\d/.test(text))) > 0.5;
  const rows = grid.rows.filter((row, at) => {
    const filled = filledIn(row);
    if (filled === 0 || row.every((cell, column) => cell.text === grid.headings[column])) return false;
    if (hasGroups && hasFigures && filled === 1 && usual > (grid.exact ? 2 : 1)) return false;
    const isLast = at >= grid.rows.length - 5;
    // In a data file, only the last rows and those that open with "Total" may be sums.
    if (grid.exact && !isLast)
      return !(filled < usual && /^(?:sub ?)?total$/i.test(row.find(({ text }) => text)?.text ?? ""));
    return !((filled < usual || usual <= 3) && isSumRow(row, usual));
  });
  return { ...grid, rows };
}

/** The parts of a bundle and an item's own discount lack some of its figures, and are indented with no amount, or have no name. */
function withoutSubRows(grid: Grid): Grid {
  const [first] = grid.rows;
  if (grid.exact || !first) return grid;
  const columns = first.map((_, column) => column);
  const sample = grid.rows.slice(0, 50);
  const named =
    best(columns, (column) =>
      sample.reduce((letters, row) => letters + (row[column]?.text.replace(/\P{L}/gu, "").length ?? 0), 0),
    ) ?? 0;
  const figures = (row: Phrase[]) =>
    row.filter(({ text }, column) => column !== named && /\d/.test(text)).length;
  const [name, usual] = [first[named], figures(first)];
  const isFlush =
    shareOf(sample, (row) => Math.abs((row[named]?.box[0] ?? 0) - (name?.box[0] ?? 0)) < 1) >= 0.3;
  const amounts = first.findLastIndex(({ text }) => /\d[.,]\d\d/.test(text));
  const isSubRow = (row: Phrase[]) => {
    const own = row[named];
    if (
      usual >= 3 &&
      amounts >= 0 &&
      !row[amounts]?.text &&
      !row[0]?.text &&
      /^[^:]{3,25}: ?\d.*%/.test(own?.text ?? "")
    )
      return true;
    if (!name?.text || !own || usual < 3 || figures(row) >= usual) return false;
    return own.text
      ? !row[amounts]?.text && isFlush && own.box[0] - name.box[0] > 0.3 * heightOf(name.words[0] ?? name)
      : figures(row) < usual - 1;
  };
  return { ...grid, rows: grid.rows.filter((row) => !isSubRow(row)) };
}

/** Official forms letter or number their columns on a line under the headings. OCR may misread some of it. */
function opensWithNumbering({ rows: [first], origin, exact }: Grid): boolean {
  if (!first) return false;
  if (first.every(({ text }) => /^\(\w\w?\)$/.test(text))) return true;
  return (
    origin === "table" && !exact && first.filter(({ text }) => /^\((?:[a-z]|\d\d?)\)$/i.test(text)).length > 2
  );
}

/** `hasGroups`: a row of one cell is a heading over the items, as it never is in a data file. */
export function withItemsOnly(grid: Grid, { hasGroups }: { hasGroups: boolean }): Grid {
  const isNumbering = opensWithNumbering(grid);
  return withoutSubRows(withoutSums(isNumbering ? { ...grid, rows: grid.rows.slice(1) } : grid, hasGroups));
}
