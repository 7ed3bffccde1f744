import type { Grid } from "./grid.ts";
import { NOTHING } from "./phrase.ts";

function part(grid: Grid, from: number, to?: number): Grid {
  const rows = grid.rows.map((row) => row.slice(from, to)).filter((row) => row.some(({ text }) => text));
  return { ...grid, headings: grid.headings.slice(from, to), rows };
}

/**
 * Tables that stand side by side are found as one. Headings that repeat show one list set in several runs,
 * and a second column of names with its own "Amount" shows a second list, named by its first heading.
 */
export function tablesIn(grid: Grid): Grid[] {
  const { headings, rows } = grid;
  const last = headings.at(-1);
  const cut = last ? headings.indexOf(last) + 1 : 0;
  if (cut < 2 || cut > headings.length - 2) return [grid];
  if (headings.every((heading, at) => heading === headings[at % cut]))
    return Array.from({ length: headings.length / cut }, (_, at) => part(grid, at * cut, (at + 1) * cut));
  const isNamed = rows.every((row) => /^$|\p{L}{3}/u.test(row[cut]?.text ?? ""));
  const hasAmounts = rows.some((row) => /\d[.,]\d\d/.test(row.at(-1)?.text ?? ""));
  if (!isNamed || !hasAmounts) return [grid];
  return [part(grid, 0, cut), part(grid, cut)].map((one) => ({
    ...one,
    title: { ...NOTHING, text: one.headings[0] ?? "" },
    caption: undefined,
  }));
}
