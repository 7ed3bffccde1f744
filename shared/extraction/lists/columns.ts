import type { Field } from "../../core/field.ts";
import type { Context, FieldValue } from "../field-values/choice.ts";
import { readCell } from "../field-values/read-cell.ts";
import { hasOwnColumns } from "../findings/grid.ts";
import type { Phrase } from "../findings/phrase.ts";
import { type Contents, contentsOf, shareOf } from "./column-contents.ts";
import { guessColumns } from "./column-order.ts";
import { shapeFit, signalsOf, type TableSample } from "./column-signals.ts";
import { derivedColumn } from "./derived-columns.ts";
import type { ItemTable } from "./list-parts.ts";
import { asksForSection, sectionColumn } from "./section-columns.ts";

/** Where a field of a list's items is read from. */
export interface Column {
  /** Absent when the value is worked out from other cells. */
  index?: number;
  read(row: Phrase[]): FieldValue | undefined;
  score: number;
  /** Only its place and the type of its cells speak for it. */
  isGuess?: boolean;
}

export interface Mapping {
  grid: ItemTable;
  columns: Map<Field, Column>;
  contents: Contents;
  /** How well the grid answers the fields; comparable between grids. */
  quality: number;
}

const SAMPLE_ROWS = 30;
const LEAST_SCORE = 0.45;

function sampleOf(
  { headings, rows: all, exact }: ItemTable,
  { findings: { conventions } }: Context,
): TableSample {
  const rows = all.length <= SAMPLE_ROWS ? all : [...all.slice(0, SAMPLE_ROWS - 10), ...all.slice(-10)];
  return {
    headings,
    rows,
    exact,
    cells: headings.map((_, index) => rows.flatMap((row) => (row[index]?.text ? [row[index]] : []))),
    contents: contentsOf(headings, rows, conventions),
    read: (field, cell) => cell && readCell(field, cell, { exact, conventions }),
  };
}

/** The strongest signal for a column, lessened where its cells are of another shape or empty. */
function scoreOf(field: Field, index: number, table: TableSample, context: Context): number {
  const signals = signalsOf(field, index, table, context);
  const { heading, contents, quoted, examples, period } = signals;
  const strongest =
    Math.max(heading + (contents > 0 ? 0.05 : 0), contents, quoted, examples, 0.5 * period) + 0.2 * period;
  if (strongest < LEAST_SCORE || period < 0) return 0;
  const fullness = (table.cells[index]?.length ?? 0) / table.rows.length;
  // A column that is empty in the sample may have cells in other rows.
  const fit =
    fullness > 0 ? shapeFit(field, index, table, signals) : table.rows.length === SAMPLE_ROWS ? 0.7 : 0;
  // A data file's own heading is trusted even over cells that cannot be read, which are then reported.
  return strongest * (table.exact && heading >= 0.88 ? Math.max(fit, 0.6) : fit) * (0.85 + 0.15 * fullness);
}

/** Gives each field of a list's items the column that suits it best: by its signals, and failing those by order. */
export function mapColumns(fields: Field[], grid: ItemTable, context: Context): Mapping {
  const table = sampleOf(grid, context);
  const { rows: sample, contents } = table;
  const offers = fields
    .flatMap((field) =>
      grid.headings.map((_, index) => ({ field, index, score: scoreOf(field, index, table, context) })),
    )
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((a, b) => b.score - a.score);
  const columns = new Map<Field, Column>();
  const taken = new Set<number>();
  const derive = (field: Field, column: Column | undefined) =>
    column && sample.some((row) => column.read(row)) && columns.set(field, column);
  for (const field of fields.filter(asksForSection))
    if (!offers.some((offer) => offer.field === field && offer.score > 0.75))
      derive(field, sectionColumn(field, grid));
  for (const { field, index, score } of offers) {
    if (columns.has(field) || taken.has(index)) continue;
    columns.set(field, { index, score, read: (row) => table.read(field, row[index]) });
    taken.add(index);
  }
  for (const field of fields.filter((one) => !columns.has(one)))
    if (!derive(field, derivedColumn(field, { grid, columns, contents }, context)))
      derive(field, sectionColumn(field, grid));
  if (hasOwnColumns(grid)) guessColumns(fields, columns, table, context);

  let quality = 0;
  let words = 0;
  for (const { read, score } of columns.values()) {
    const readings = sample.map(read);
    quality += Math.min(1, score) * shareOf(readings, Boolean);
    words += readings.reduce((sum, reading) => sum + (reading?.words.length ?? 0), 0);
  }
  // Of two readings of one table, the one that leaves fewer words out is the better.
  quality *= (1 + words / sample.length) ** 0.1;
  return {
    grid,
    columns,
    contents,
    quality: quality * (1 + 0.3 * contents.arithmetic) * grid.rows.length ** 0.25,
  };
}
