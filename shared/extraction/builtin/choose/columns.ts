import type { Field } from "../../../core/field.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { tokensOf } from "../../vocabulary/tokens.ts";
import type { Grid } from "../find/grid.ts";
import { hasLetters, type Phrase } from "../find/phrase.ts";
import type { Context, Reading } from "./choice.ts";
import { type Contents, contentsOf, shareOf } from "./column-contents.ts";
import { derivedColumn, labelledInCells, takeUnitFromName } from "./derived-columns.ts";
import { readCell } from "./read-cell.ts";
import { hasShape, kindOf } from "./value-kind.ts";

/** Where a field of a list's items is read from. */
export interface Column {
  /** Absent when the value is worked out from other cells. */
  index?: number;
  read(row: Phrase[]): Reading | undefined;
  score: number;
}

export interface Mapping {
  grid: Grid;
  columns: Map<Field, Column>;
  contents: Contents;
  /** How well the grid answers the fields; comparable between grids. */
  quality: number;
}

const SAMPLE_ROWS = 30;
const LEAST_SCORE = 0.45;

function sampleOf(rows: Phrase[][]): Phrase[][] {
  return rows.length <= SAMPLE_ROWS ? rows : [...rows.slice(0, SAMPLE_ROWS - 10), ...rows.slice(-10)];
}

/** From 0 to 1: whether the cells look like what the field asks for. */
function shapeFit(
  field: Field,
  cells: Phrase[],
  affinity: number,
  read: (cell: Phrase) => Reading | undefined,
): number {
  const id = conceptOf(field)?.id;
  const readable = shareOf(cells, (cell) => (read(cell)?.fit ?? 0) > 0.66);
  if (id === "description")
    return (
      shareOf(cells, ({ text }) => hasLetters(text) && !/^[A-Z\d/._-]*\d[A-Z\d/._-]*$/.test(text)) * 0.6 + 0.4
    );
  if (id === "unit")
    return affinity > 0.95 && cells.every(({ text }) => hasLetters(text))
      ? 1
      : shareOf(cells, ({ text }) => !/^\W*\d/.test(text));
  // "Charge" is a batch in German, and an amount in English.
  if (id === "lot") return shareOf(cells, ({ text }) => !/\d[.,]\d\d$/.test(text));
  if (id === "sku" && affinity < 0.7)
    return shareOf(cells, ({ text }) => /^\S{3,}$/.test(text) && /\d|-/.test(text));
  if (id === "quantity" && affinity < 0.7)
    return readable * shareOf(cells, ({ text }) => !/\p{Sc}|[.,]\d\d$|\d{5}/u.test(text));
  return hasShape(kindOf(field)) || kindOf(field) === "boolean" ? Math.min(1, readable * 1.3) : 1;
}

function headingAffinity(
  field: Field,
  { headings, rows, title }: Grid,
  index: number,
  context: Context,
): number {
  const heading = headings[index] ?? "";
  const affinity = context.affinity(field, heading);
  const list = field.parent?.parent;
  // Beside another table, the first heading is this one's title, over the names of its rows.
  if (index === 0 && heading === title && conceptOf(field)?.id === "description")
    return Math.max(affinity, 0.75);
  // The column headed "Deductions" says what each of the `deductions` is.
  if (
    index === 0 &&
    list?.name &&
    /^(type|name|label|kind|category)$/i.test(field.name) &&
    context.affinity(list, heading) >= 0.88
  )
    return Math.max(affinity, 0.75);
  const id = conceptOf(field)?.id;
  // A payer calls the invoices that it settles by the supplier's reference.
  if (id === "invoiceNumber" && /^your ref/i.test(heading) && context.findings.kind() === "payment")
    return 0.9;
  // Of "Item" and "Description" side by side, the first holds the name, unless it holds codes.
  const holdsCodes =
    id === "sku" &&
    /^(item|product|article|artikel|material|no\.?)$/i.test(heading) &&
    headings.some((other) =>
      meaningOf(other).senses.some((sense) => sense.id === "description" && sense.strength === 1),
    ) &&
    shareOf(rows.slice(0, SAMPLE_ROWS), (row) =>
      /^(?!\d{1,3}$|[\d.]+\.\d*$)[^\p{Ll}\s]{3,}$/u.test(row[index]?.text ?? ""),
    ) > 0.6;
  if (holdsCodes) return Math.max(affinity, 0.75);
  const isName =
    id === "description" &&
    /^name\b/i.test(field.description ?? "") &&
    /^(item|product|service)$/i.test(heading) &&
    /^description$/i.test(headings[index + 1] ?? "") &&
    rows.slice(0, SAMPLE_ROWS).every((row) => /\p{Ll}{3}/u.test(row[index]?.text ?? ""));
  return isName ? 1.1 : affinity;
}

/** Gives each field of a list's items the column that suits it best, by heading and by content. */
export function mapColumns(fields: Field[], grid: Grid, context: Context): Mapping {
  const { conventions } = context.findings;
  const sample = sampleOf(grid.rows);
  const contents = contentsOf(grid.headings, sample, conventions);
  const offers = fields.flatMap((field) => {
    const id = conceptOf(field)?.id;
    // Where nothing else asks what a row is, its "memo" or "note" does.
    const standsForName =
      id === "notes" &&
      !fields.some((other) => conceptOf(other)?.id === "description") &&
      !fields.some((other) => conceptOf(other)?.id === "sku");
    // Where a row has one figure and one field asks for a figure, its "price" is its amount.
    const standsForAmount =
      /^(price|cost)$/i.test(field.name) &&
      !contents.columns.has("unitPrice") &&
      !fields.some((other) => conceptOf(other)?.id === "lineTotal");
    const implied =
      id && contents.columns.get(standsForName ? "description" : standsForAmount ? "lineTotal" : id);
    const read = (cell: Phrase | undefined) =>
      cell && readCell(field, cell, { exact: grid.exact, conventions });
    return grid.headings.flatMap((_, index) => {
      const byHeading =
        contents.counters.has(index) &&
        tokensOf(field.name).join() !==
          meaningOf(grid.headings[index]?.replace(/\(.*/, "") ?? "").tokens.join() &&
        (id === "quantity" || (id === "sku" && sample.length > 1 && !grid.exact))
          ? 0
          : headingAffinity(field, grid, index, context);
      const affinity = implied?.column === index ? Math.max(byHeading + 0.05, implied.certainty) : byHeading;
      if (affinity < LEAST_SCORE) return [];
      const cells = sample.flatMap((row) => (row[index]?.text ? [row[index]] : []));
      const isUnseen = cells.length === 0 && sample.length < grid.rows.length;
      const fit = isUnseen ? 0.7 : cells.length === 0 ? 0 : shapeFit(field, cells, byHeading, read);
      // A data file's own heading is trusted even over cells that cannot be read, which are then reported.
      const score =
        affinity *
        (grid.exact && byHeading >= 0.88 ? Math.max(fit, 0.6) : fit) *
        (0.85 + (0.15 * cells.length) / sample.length);
      return [{ field, index, score, read: (row: Phrase[]) => read(row[index]) }];
    });
  });

  const columns = new Map<Field, Column>();
  const taken = new Set<number>();
  for (const field of grid.exact ? [] : fields.filter((one) => kindOf(one) === "id")) {
    const isHeaded = offers.some((offer) => offer.field === field && offer.score > 0.85);
    const inCells = isHeaded ? undefined : labelledInCells(field, sample, context);
    if (inCells) columns.set(field, inCells);
  }
  for (const { field, ...column } of offers
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((a, b) => b.score - a.score)) {
    if (columns.has(field) || taken.has(column.index)) continue;
    // A heading that is surely one thing is not taken for another: a price is no line total.
    const isSurelyOther =
      column.score < 0.56 &&
      meaningOf(grid.headings[column.index] ?? "").senses.some(({ id }) => id === "unitPrice") &&
      contents.arithmetic > 0;
    if (isSurelyOther) continue;
    columns.set(field, column);
    taken.add(column.index);
  }
  // A list's only date is the table's only date, whatever each is called.
  const [dated, ...otherDated] = fields.filter((field) => kindOf(field) === "date");
  if (
    dated &&
    otherDated.length === 0 &&
    !columns.has(dated) &&
    (conceptOf(dated)?.id ?? "lineDate") === "lineDate"
  ) {
    const read = (cell: Phrase | undefined) =>
      cell && readCell(dated, cell, { exact: grid.exact, conventions });
    const [index, another] = [...grid.headings.keys()].filter(
      (column) =>
        !taken.has(column) &&
        shareOf(sample, (row) => (row[column]?.text.length ?? 0) < 22 && read(row[column])) > 0.8,
    );
    if (index === 0 && another === undefined)
      columns.set(dated, { index, score: 0.5, read: (row) => read(row[index]) });
  }
  for (const field of fields) {
    const derived = columns.has(field)
      ? undefined
      : derivedColumn(field, { grid, columns, contents }, context);
    if (derived && sample.some((row) => derived.read(row))) columns.set(field, derived);
  }
  takeUnitFromName(fields, columns, sample, context);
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
