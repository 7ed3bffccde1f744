import type { Field } from "../../../core/field.ts";
import { isPlaceholder, isValue } from "../../../reading/layout/tables/cell-text.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { LINE_TERMS } from "../../vocabulary/line-terms.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { squeezed, tokensOf } from "../../vocabulary/tokens.ts";
import { isDataFile } from "../find/findings.ts";
import type { Grid } from "../find/grid.ts";
import { hasLetters, type Phrase } from "../find/phrase.ts";
import type { Context, Reading } from "./choice.ts";
import { type Contents, contentsOf, shareOf } from "./column-contents.ts";
import { alignByOrder } from "./column-order.ts";
import { derivedColumn, labelledInCells, takeUnitFromName } from "./derived-columns.ts";
import { hintsOf } from "./field-hints.ts";
import type { ItemTable } from "./list-parts.ts";
import { readCell } from "./read-cell.ts";
import { asksForSection, sectionColumn } from "./section-columns.ts";
import { hasShape, isNumeric, kindOf } from "./value-kind.ts";

/** Where a field of a list's items is read from. */
export interface Column {
  /** Absent when the value is worked out from other cells. */
  index?: number;
  read(row: Phrase[]): Reading | undefined;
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
/** The most that a column scores by its place alone. */
const GUESSED = 0.5;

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
  if (index === 0 && heading === title?.text && conceptOf(field)?.id === "description")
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

const yearIn = (heading: string) => /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(heading)?.[0];
const outlineOf = (text: string) => text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "0");

/** What a field's description adds to its name. Each signal is from 0 to 1, but for a wrong year, which is -1. */
function hintSignals(field: Field, headings: string[], index: number, cells: Phrase[]) {
  const { quoted, examples, year, yearsBack } = hintsOf(field);
  const heading = headings[index] ?? "";
  const own = isNumeric(kindOf(field)) ? yearIn(heading) : undefined;
  const years = own ? [...new Set(headings.flatMap((other) => yearIn(other) ?? []))].sort().reverse() : [];
  const wanted = year ?? years[yearsBack ?? -1];
  const key = quoted.length > 0 ? squeezed(heading) : "";
  const shown = examples.map(squeezed).filter((text) => /\p{L}/u.test(text));
  const matches = shown.length > 0 ? shareOf(cells, ({ text }) => shown.includes(squeezed(text))) : 0;
  return {
    /** The description quotes the heading, or a part of it. */
    quoted: quoted.includes(key)
      ? 1
      : quoted.some((text) => key.includes(text) && text.length > key.length / 3)
        ? 0.7
        : 0,
    /** The heading has the year that the field asks for. */
    period: own && wanted ? (own === wanted ? 1 : -1) : 0,
    /** Cells are among the field's options or examples. */
    examples: field.enum ? matches : matches > 0 ? 0.7 : 0,
  };
}

/** From 0 to 1: how well cells suit a field by type alone. */
function typeFit(field: Field, cells: Phrase[], readable: number): number {
  const kind = kindOf(field);
  const filled = cells.filter(({ text }) => !isPlaceholder(text));
  const figures = shareOf(filled, ({ text }) => isValue(text));
  const dates = shareOf(filled, ({ text }) => /\d[/.-]\d+[/.-]\d|\d[/:]\d/.test(text));
  const outlines = hintsOf(field)
    .examples.map(outlineOf)
    .filter((outline) => outline.includes("0"));
  if (field.type === "string" && shareOf(filled, ({ text }) => outlines.includes(outlineOf(text))) > 0.6)
    return 1;
  if (isNumeric(kind)) {
    const percents = shareOf(filled, ({ text }) => text.includes("%"));
    const amounts = shareOf(filled, ({ text }) => /\d{3}|\d[.,]\d\d|\p{Sc}/u.test(text));
    const suited =
      kind === "percent"
        ? 0.8 + 0.2 * percents
        : (1 - 0.3 * percents) * (kind === "money" ? 0.7 + 0.3 * amounts : 0.9);
    return figures * (1 - dates) * suited;
  }
  if (kind === "id")
    return (
      shareOf(filled, ({ text }) => /^\S+(?: \S+)?$/.test(text) && !/\p{Ll}{3}|\d[.,]\d\d$/u.test(text)) * 0.9
    );
  if (kind === "date" || kind === "choice" || kind === "boolean" || (hasShape(kind) && kind !== "address"))
    return readable;
  // Text may be a result, a range or a time, but a name is no figure.
  return (
    (1 -
      figures *
        (/^(?:description|name|notes)$/.test(conceptOf(field)?.id ?? tokensOf(field.name).at(-1) ?? "")
          ? 1
          : 0.45)) *
    0.9
  );
}

/** Gives each field of a list's items the column that suits it best: by heading and content, and then by order. */
export function mapColumns(fields: Field[], grid: ItemTable, context: Context): Mapping {
  const { conventions } = context.findings;
  const { headings, exact } = grid;
  const sample = sampleOf(grid.rows);
  const contents = contentsOf(headings, sample, conventions);
  const filled = headings.map((_, index) => sample.flatMap((row) => (row[index]?.text ? [row[index]] : [])));
  const read = (field: Field, cell: Phrase | undefined) =>
    cell && readCell(field, cell, { exact, conventions });
  const asks = (id: string) => fields.some((other) => conceptOf(other)?.id === id);
  const offers = fields.flatMap((field) => {
    const id = conceptOf(field)?.id;
    // Where nothing else asks what a row is, its "memo" or "note" does.
    const standsForName = id === "notes" && !asks("description") && !asks("sku");
    // Where a row has one figure and one field asks for a figure, its "price" is its amount.
    const standsForAmount =
      /^(price|cost)$/i.test(field.name) && !contents.columns.has("unitPrice") && !asks("lineTotal");
    const implied =
      id && contents.columns.get(standsForName ? "description" : standsForAmount ? "lineTotal" : id);
    return filled.flatMap((cells, index) => {
      const isCounter =
        contents.counters.has(index) &&
        tokensOf(field.name).join() !== meaningOf(headings[index]?.replace(/\(.*/, "") ?? "").tokens.join() &&
        (id === "quantity" || (id === "sku" && sample.length > 1 && !exact));
      const byHeading = isCounter ? 0 : headingAffinity(field, grid, index, context);
      const byContents = implied?.column === index ? Math.max(byHeading + 0.05, implied.certainty) : 0;
      const { quoted, period, examples } = hintSignals(field, headings, index, cells);
      const affinity = Math.max(byHeading, byContents, 0.95 * quoted, examples, 0.5 * period) + 0.2 * period;
      if (affinity < LEAST_SCORE || period < 0) return [];
      const isUnseen = cells.length === 0 && sample.length < grid.rows.length;
      const fit = isUnseen
        ? 0.7
        : cells.length === 0
          ? 0
          : shapeFit(field, cells, byHeading, (cell) => read(field, cell));
      // A data file's own heading is trusted even over cells that cannot be read, which are then reported.
      const score =
        affinity *
        (exact && byHeading >= 0.88 ? Math.max(fit, 0.6) : fit) *
        (0.85 + (0.15 * cells.length) / sample.length);
      return [{ field, index, score, read: (row: Phrase[]) => read(field, row[index]) }];
    });
  });

  const columns = new Map<Field, Column>();
  const taken = new Set<number>();
  for (const field of exact ? [] : fields.filter((one) => kindOf(one) === "id")) {
    const isHeaded = offers.some((offer) => offer.field === field && offer.score > 0.85);
    const inCells = isHeaded ? undefined : labelledInCells(field, sample, context);
    if (inCells) columns.set(field, inCells);
  }
  const derive = (field: Field, column: Column | undefined) => {
    if (column && sample.some((row) => column.read(row))) columns.set(field, column);
  };
  for (const field of fields.filter(asksForSection))
    if (!offers.some((offer) => offer.field === field && offer.score > 0.75))
      derive(field, sectionColumn(field, grid));
  for (const { field, ...column } of offers
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((a, b) => b.score - a.score)) {
    if (columns.has(field) || taken.has(column.index)) continue;
    columns.set(field, column);
    taken.add(column.index);
  }
  for (const field of fields)
    if (!columns.has(field)) derive(field, derivedColumn(field, { grid, columns, contents }, context));
  for (const field of fields) if (!columns.has(field)) derive(field, sectionColumn(field, grid));
  takeUnitFromName(fields, columns, sample, context);

  const named = [...columns.values()].filter(
    ({ index = -1, score }) => headings[index] && score > 0.8,
  ).length;
  const fitOf = (field: Field, index: number) => {
    const [cells = [], heading = "", id] = [filled[index], headings[index], conceptOf(field)?.id];
    const isEssential = id === "description" || id === "lineDate";
    // Where headings are understood, a usual column that none of them names is absent, and a known heading is not another's.
    const isRuledOut =
      hintsOf(field).isUnprinted ||
      (named > 1 &&
        heading &&
        !isEssential &&
        (isDataFile(context.findings.document) || (id && id in LINE_TERMS && named > headings.length / 2))) ||
      (meaningOf(heading).exact &&
        !(field === fields[0] && contents.counters.has(index)) &&
        (isEssential
          ? meaningOf(heading).senses.some((sense) => sense.id in LINE_TERMS && id === "description")
          : id || asksForSection(field))) ||
      hintSignals(field, headings, index, cells).period < 0;
    if (isRuledOut) return 0;
    const fit = typeFit(
      field,
      cells,
      shareOf(cells, (cell) => (read(field, cell)?.fit ?? 0) > 0.66),
    );
    return fit < 0.45
      ? 0
      : fit * (0.5 + (0.5 * cells.length) / sample.length) + context.affinity(field, heading);
  };
  const isRightToLeft =
    !exact &&
    shareOf(
      filled.flat().filter(({ text }) => hasLetters(text)),
      ({ text }) => /[\p{Script=Hebrew}\p{Script=Arabic}]/u.test(text),
    ) > 0.5;
  const order = isRightToLeft ? [...headings.keys()].reverse() : [...headings.keys()];
  // Names and figures may each keep their order where the whole does not.
  const isFigure = (field: Field) => isNumeric(kindOf(field));
  const isOurs = !/^(table|headings|aligned)$/.test(grid.origin);
  for (const some of isOurs
    ? []
    : [fields, fields.filter(isFigure), fields.filter((field) => !isFigure(field))]) {
    for (const [field, index] of alignByOrder(some, order, { known: columns, fitOf }))
      columns.set(field, {
        index,
        score: GUESSED * Math.min(1, fitOf(field, index)),
        isGuess: true,
        read: (row) => read(field, row[index]),
      });
  }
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
