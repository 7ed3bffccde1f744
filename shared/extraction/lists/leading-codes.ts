import type { Field } from "../../core/field.ts";
import { nameColumnOf } from "../findings/grid.ts";
import { NOTHING, type Phrase, slice } from "../findings/phrase.ts";
import { shareOf } from "./column-contents.ts";
import { type ItemTable, tableOf } from "./list-parts.ts";

/** Any words that come before the code, the code, and what sets it off from the name. */
const CODED =
  /^((?:\p{L}+\.? ){0,2}?)#?([A-Z]{0,3}-?\d[\dA-Za-z./-]*?|[A-Z]|[IVX]+)(?:[.:)]? [-–—] |[.:)]? )(?=\D)/du;
const MOST_ROWS = 2000;

/** The table again with a column for the code that opens its names, as in "Lot 4 Roofing", if a field may want it. */
export function withCodesApart(fields: Field[], table: ItemTable): ItemTable[] {
  const asksForCode = fields.some(({ name }) => /(?:number|no|code|letter|id|ref|reference)$/i.test(name));
  if (!asksForCode || table.rows.length < 2 || table.rows.length > MOST_ROWS) return [];
  const named = nameColumnOf(table.rows);
  const matchIn = (row: Phrase[]) => CODED.exec(row[named]?.text ?? "");
  const prefix = table.rows.map(matchIn).find(Boolean)?.[1] ?? "";
  if (shareOf(table.rows, (row) => matchIn(row)?.[1] === prefix) < (prefix ? 0.5 : 0.8)) return [];
  const apart = (row: Phrase[]) => {
    const [cell, match] = [row[named] ?? NOTHING, matchIn(row)];
    const range = match?.[1] === prefix ? match.indices?.[2] : undefined;
    return row.toSpliced(
      named,
      1,
      ...(match && range ? [slice(cell, ...range), slice(cell, match[0].length)] : [NOTHING, cell]),
    );
  };
  // Among "Lot 1" and "Lot 2", a row that is no lot belongs to something else.
  const sections = table.sections.map((section) => ({
    ...section,
    rows: section.rows.map(apart).filter((row) => !prefix || row[named]?.text),
    total: section.total && apart(section.total),
  }));
  return [tableOf(sections, { ...table, headings: table.headings.toSpliced(named, 0, prefix.trim()) })];
}
