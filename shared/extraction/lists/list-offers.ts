import type { Word } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import type { Context } from "../field-values/choice.ts";
import { type Grid, hasOwnColumns } from "../findings/grid.ts";
import type { Phrase } from "../findings/phrase.ts";
import type { PageLine } from "../findings/pieces.ts";
import { namesSum } from "../findings/sums.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { numberIn, shareOf } from "./column-contents.ts";
import { type Mapping, mapColumns } from "./columns.ts";
import { withCodesApart } from "./leading-codes.ts";
import { groupsOf } from "./list-items.ts";
import { type ItemTable, innerListOf, itemFieldsOf, sectionsFor, tableOf } from "./list-parts.ts";
import { turnedTables } from "./turned-tables.ts";
import { wantedRows } from "./wanted-rows.ts";

/** Printed headings say more than those we give a list or a run of prices, and aligned figures keep sections apart. */
const TRUST: Record<Grid["origin"], number> = {
  table: 1,
  headings: 0.999,
  aligned: 1.05,
  records: 0.8,
  list: 0.8,
  sentences: 0.7,
  prices: 0.65,
};

/** Sums over longer lists are rarely printed. */
const MOST_ROWS_ADDED = 2000;

/** A table that may answer a list. */
export interface Offer {
  list: Field;
  mapping: Mapping;
  score: number;
  /** Its amounts add up to a printed sum. */
  addsUp: boolean;
}

function answers(fields: Field[], { grid, columns, contents }: Mapping, topic: number): boolean {
  const own = [...columns].filter(([, { index, isGuess }]) => index !== undefined && !isGuess);
  const isNamed = own.some(
    ([field, { index = 0, score }]) =>
      score > 0.66 && grid.headings[index] && conceptOf(field)?.id !== "notes",
  );
  const hasNames = own.some(([field]) => conceptOf(field)?.id === "description");
  const isRecognised =
    isNamed ||
    (hasNames &&
      (contents.arithmetic > 0 || contents.columns.has("quantity") || !grid.headings.some(Boolean)));
  const isOurs = !hasOwnColumns(grid);
  const least = grid.exact && isNamed && fields.length <= 3 ? 1 : Math.min(2, fields.length);
  const sure = [...columns.values()].filter(({ isGuess }) => !isGuess).length;
  if (isRecognised && sure >= least && (!isOurs || own.length >= Math.min(fields.length / 3, 2))) return true;
  // By shape alone, a table must have most of the fields, and they most of its columns, unless something else speaks for it.
  const isHeaded = own.some(([, { index = 0, score }]) => grid.headings[index] && score > 0.6);
  const hasSupport = isHeaded || topic >= 0.2;
  const isUnderstood = shareOf(grid.headings, (heading) => meaningOf(heading).exact) > 0.5;
  return (
    !isOurs &&
    fields[0]?.parent?.type === "object" &&
    columns.size >= Math.max(least, 0.6 * fields.length) &&
    (grid.rows.length > 1 || isHeaded) &&
    (hasSupport ||
      (!isUnderstood && grid.rows.length > 2 && columns.size >= Math.max(2, 0.5 * grid.headings.length)))
  );
}

const rowOfWord = memoByObject((rows: PageLine[]) => {
  const byWord = new Map<Word | undefined, PageLine>();
  for (const row of rows) for (const word of row.line.words) byWord.set(word, row);
  return byWord;
});

/** Whether the rows' amounts add up to a figure that is printed near them, as a whole or by sections. */
function addsUp({ grid, columns, contents }: Mapping, { findings }: Context): boolean {
  const amounts =
    contents.columns.get("lineTotal")?.column ??
    [...columns].findLast(([field]) => field.type === "number" && conceptOf(field)?.id !== "quantity")?.[1]
      .index;
  if (amounts === undefined || grid.rows.length > MOST_ROWS_ADDED) return false;
  const amountIn = (cell: Phrase | undefined) => numberIn(cell, findings.conventions) ?? 0;
  const isSumOf = (rows: Phrase[][], cells: (Phrase | undefined)[]) => {
    const sum = rows.reduce((total, row) => total + amountIn(row[amounts]), 0);
    return sum !== 0 && cells.some((cell) => Math.abs(amountIn(cell) - sum) < 0.005);
  };
  const added = grid.sections.filter(({ rows, total }) => total && isSumOf(rows, [total[amounts]]));
  if (added.flatMap(({ rows }) => rows).length > grid.rows.length / 2) return true;
  const [start, end] = [0, -1].map(
    (at) => rowOfWord(findings.rows).get(grid.rows.at(at)?.[amounts]?.words[0])?.order,
  );
  if (start === undefined || end === undefined) return false;
  const near = [
    ...findings.rows.slice(Math.max(0, start - 5), start),
    ...findings.rows.slice(end + 1, end + 20),
  ];
  return isSumOf(
    grid.rows,
    near.flatMap(({ pieces }) => pieces),
  );
}

/** The share of rows that are named like sums, taxes or payments, where the list is one of goods. */
function shareOfSums({ grid, columns }: Mapping): number {
  const [field, names] = [...columns].find(([one]) => conceptOf(one)?.id === "description") ?? [];
  if (!field?.parent?.properties.some((other) => conceptOf(other)?.id === "quantity")) return 0;
  return shareOf(grid.rows.slice(0, 30), (row) => {
    const name = String(names?.read(row)?.value ?? "");
    return name.endsWith(":") || namesSum(name);
  });
}

/** Every row multiplies out, and the rows add up to a printed sum: no other reading can be better. */
export function isProved({ mapping: { grid, contents }, addsUp }: Offer, { findings }: Context): boolean {
  // Where groups have subtotals of their own, the sum may be only the first group's.
  const subtotals = findings.rows
    .slice(-60)
    .filter(({ line }) => /^(?:sub ?-?tota|zwischensumme|sous-total)/i.test(line.text));
  return (
    addsUp &&
    contents.arithmetic === 1 &&
    grid.rows.length > 1 &&
    subtotals.length < 2 &&
    shareOf(grid.headings, (heading) => meaningOf(heading).senses.length > 0) > 0.7
  );
}

/** Figures with no headings may be several lists under one another, each with its sum. */
function summedSections(table: ItemTable): ItemTable[] {
  if (table.origin !== "aligned" || table.sections.length < 2 || table.headings.filter(Boolean).length > 1)
    return [];
  return table.sections
    .filter(({ rows, total }) => total && rows.length > 2)
    .map((section) => tableOf([section], table));
}

/** A list's fields and, in a list of lists, the inner one's. A group's total has a row of its own, not a column. */
export function columnFieldsOf(list: Field): Field[] {
  const [own, inner] = [itemFieldsOf(list), innerListOf(list)];
  return inner ? [...own.filter(({ name }) => !/total|sum/i.test(name)), ...itemFieldsOf(inner)] : own;
}

/** The ways in which a table answers a list. `lists` are those that it may share the table with, itself included. */
export function offersIn(whole: ItemTable, list: Field, lists: Field[], context: Context): Offer[] {
  const fields = columnFieldsOf(list);
  const { table, topic } = sectionsFor(list, lists, whole, context);
  const wanted = wantedRows(list, table);
  if (wanted.rows.length === 0 || fields.length === 0) return [];
  const others = [
    withCodesApart(fields, wanted),
    summedSections(wanted),
    turnedTables(fields, wanted, context),
  ];
  return [wanted, ...others.flat()].flatMap((grid) => {
    const mapping = mapColumns(fields, grid, context);
    if (!answers(fields, mapping, topic) || (innerListOf(list) && groupsOf(list, mapping).length < 2))
      return [];
    const isAdded = addsUp(mapping, context);
    const trust =
      TRUST[grid.origin] * (grid.headings.some(Boolean) ? 1 : grid.origin === "aligned" ? 0.85 : 0.7);
    const score =
      mapping.quality *
      (1 - shareOfSums(mapping)) *
      trust *
      (1 + topic) *
      (isAdded ? 1 + 0.15 * Math.min(4, grid.rows.length) : 1);
    return [{ list, mapping, addsUp: isAdded, score }];
  });
}
