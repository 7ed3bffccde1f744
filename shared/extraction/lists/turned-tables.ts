import type { Field } from "../../core/field.ts";
import type { Context } from "../field-values/choice.ts";
import { NOTHING, type Phrase } from "../findings/phrase.ts";
import { hintsOf, wordingOf } from "./field-hints.ts";
import { type ItemTable, tableOf } from "./list-parts.ts";

const MOST_ROWS = 500;
const NAMES_FIELD = 0.75;

/**
 * The table again with other rows, where the schema's items are not its rows: one for each column if the rows'
 * labels name the fields, and one for each cell if a field asks for the column's heading.
 */
export function turnedTables(fields: Field[], table: ItemTable, { affinity }: Context): ItemTable[] {
  const [corner = "", ...across] = table.headings;
  if (across.length < 2 || !across.every(Boolean) || table.rows.length > MOST_ROWS) return [];
  const heads = across.map((text): Phrase => ({ ...NOTHING, text }));
  const all = table.sections.flatMap(({ rows, total }) => (total ? [...rows, total] : rows));
  const labels = all.map(([label]) => label?.text ?? "");
  const namedBy = (texts: string[]) =>
    fields.filter((field) => texts.some((text) => affinity(field, text) >= NAMES_FIELD));
  if (namedBy(labels.slice(0, 60)).length > Math.max(1, namedBy(across).length)) {
    const rows = heads.map((head, at) => [head, ...all.map((row) => row[at + 1] ?? NOTHING)]);
    return [tableOf([{ rows, headings: [], part: table }], { ...table, headings: [corner, ...labels] })];
  }
  const key = fields.find(
    (field) =>
      /\bcolumn head/i.test(wordingOf(field)) ||
      hintsOf(field).examples.some((example) => across.includes(example)) ||
      across.every((heading) => affinity(field, heading) >= 0.6),
  );
  if (
    !key ||
    fields.filter(({ type }) => type === "number" || type === "integer").filter((field) => field !== key)
      .length !== 1
  )
    return [];
  const sections = table.sections.map((section) => ({
    ...section,
    rows: section.rows.flatMap(([label = NOTHING, ...cells]) =>
      cells.flatMap((cell, at) => (cell.text ? [[label, heads[at] ?? NOTHING, cell]] : [])),
    ),
  }));
  return [tableOf(sections, { ...table, headings: [corner, key.name, ""] })];
}
