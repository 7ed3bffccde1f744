import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { isPlaceholder, isValue } from "../../reading/layout/tables/cell-text.ts";
import type { Context, FieldValue } from "../field-values/choice.ts";
import { hasShape, isNumeric, valueKindOf } from "../field-values/value-kind.ts";
import { hasLetters, type Phrase } from "../findings/phrase.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { squeezed, tokensOf } from "../vocabulary/tokens.ts";
import { type Contents, shareOf } from "./column-contents.ts";
import { hintsOf } from "./field-hints.ts";
import { asksForSection } from "./section-columns.ts";

/** A table as it is judged: by its headings and some of its rows. */
export interface TableSample {
  headings: string[];
  rows: Phrase[][];
  /** By column, the cells of `rows` that are not empty. */
  cells: Phrase[][];
  contents: Contents;
  exact: boolean;
  read(field: Field, cell: Phrase | undefined): FieldValue | undefined;
}

/** What says that a column is a field's, each from 0 to about 1. */
export interface ColumnSignals {
  /** The heading names the field. */
  heading: number;
  /** The cells are what the field asks for, whatever the heading: units, say, or the product of two other columns. */
  contents: number;
  /** The field's description quotes the heading, or a part of it. */
  quoted: number;
  /** Cells are among the field's options or examples. */
  examples: number;
  /** The heading has the year that the field asks for. It is -1 for another year. */
  period: number;
}

const yearIn = (heading: string) => /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(heading)?.[0];
const outlineOf = (text: string) => text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "0");
const isCode = ({ text }: Phrase) => /^(?!\d{1,3}$|[\d.]+\.\d*$)[^\p{Ll}\s]{3,}$/u.test(text);

/** Whether a field says what its row is: by its name, or as the first text, whatever `charge` or `check` means elsewhere. */
export const namesRow = memoByObject((field: Field): boolean => {
  const texts =
    field.parent?.properties.filter(
      (one) => one.type === "string" && !one.format && !one.enum && !asksForSection(one),
    ) ?? [];
  const isName = (one: Field) => conceptOf(one)?.id === "description";
  const mayBeName = (one: Field) =>
    tokensOf(one.name).length === 1
      ? !/^(?:sku|no|code|reference|note|comment|remark)$/.test(tokensOf(one.name).join())
      : !hasShape(valueKindOf(one));
  return isName(field) || field === (texts.find(isName) ?? texts.find(mayBeName));
});

function headingSignal(field: Field, index: number, table: TableSample, { affinity }: Context): number {
  const [heading = "", id, list] = [table.headings[index], conceptOf(field)?.id, field.parent?.parent];
  const [own, words] = [tokensOf(field.name), meaningOf(heading.replace(/\(.*/, "")).tokens];
  const isCounter = table.contents.counters.has(index) && own.join() !== words.join();
  if (isCounter && (id === "quantity" || (id === "sku" && table.rows.length > 1 && !table.exact))) return 0;
  // The column headed "Deductions" says what each of the `deductions` is, and nothing else about it.
  if (
    list?.name &&
    tokensOf(list.name).join() === words.join() &&
    !id &&
    !own.some((word) => words.includes(word))
  )
    return /^(?:type|name|label|kind|category)$/.test(own.join()) ? 0.8 : 0;
  // Of "Item" and "Description" side by side, the first holds the name, unless it holds codes.
  const holdsCodes =
    id === "sku" &&
    /^(item|product|article|artikel|material|no\.?)$/i.test(heading) &&
    table.headings.some((other) =>
      meaningOf(other).senses.some((sense) => sense.id === "description" && sense.strength === 1),
    ) &&
    shareOf(table.cells[index] ?? [], isCode) > 0.6;
  return Math.max(affinity(field, heading), holdsCodes ? 0.75 : 0);
}

function contentsSignal(field: Field, index: number, { contents }: TableSample): number {
  const asks = (id: string) => field.parent?.properties.some((other) => conceptOf(other)?.id === id);
  let id = conceptOf(field)?.id;
  // Where nothing else asks what a row is, its "memo" or "note" does.
  if (id === "notes" && !asks("sku") && !field.parent?.properties.some(namesRow)) id = "description";
  // Where a row has one figure and one field asks for a figure, its "price" is its amount.
  if (/^(price|cost)$/i.test(field.name) && !contents.columns.has("unitPrice") && !asks("lineTotal"))
    id = "lineTotal";
  const implied = id && contents.columns.get(id);
  return implied?.column === index ? implied.certainty : 0;
}

export function periodSignal(field: Field, index: number, { headings }: TableSample): number {
  const own = isNumeric(valueKindOf(field)) ? yearIn(headings[index] ?? "") : undefined;
  if (!own) return 0;
  const { year, yearsBack = -1 } = hintsOf(field);
  const wanted =
    year ?? [...new Set(headings.flatMap((other) => yearIn(other) ?? []))].sort().reverse()[yearsBack];
  return wanted ? (own === wanted ? 1 : -1) : 0;
}

export function signalsOf(field: Field, index: number, table: TableSample, context: Context): ColumnSignals {
  const { quoted, examples } = hintsOf(field);
  const key = quoted.length > 0 ? squeezed(table.headings[index] ?? "") : "";
  const isPartQuoted = quoted.some((text) => key.includes(text) && text.length > key.length / 3);
  const shown = examples.map(squeezed).filter((text) => /\p{L}/u.test(text));
  const matches =
    shown.length > 0 ? shareOf(table.cells[index] ?? [], ({ text }) => shown.includes(squeezed(text))) : 0;
  return {
    heading: headingSignal(field, index, table, context),
    contents: contentsSignal(field, index, table),
    quoted: quoted.includes(key) ? 0.95 : isPartQuoted ? 0.65 : 0,
    examples: field.enum ? matches : 0.7 * Math.sign(matches),
    period: periodSignal(field, index, table),
  };
}

const readableShare = (field: Field, cells: Phrase[], table: TableSample) =>
  shareOf(cells, (cell) => (table.read(field, cell)?.fit ?? 0) > 0.66);

/** From 0 to 1: whether the cells of a column that some signal speaks for can be the field's. */
export function shapeFit(
  field: Field,
  index: number,
  table: TableSample,
  { heading }: ColumnSignals,
): number {
  const [cells = [], id, kind] = [table.cells[index], conceptOf(field)?.id, valueKindOf(field)];
  if (id === "description")
    return (
      0.4 + 0.6 * shareOf(cells, ({ text }) => hasLetters(text) && !/^[A-Z\d/._-]*\d[A-Z\d/._-]*$/.test(text))
    );
  if (id === "sku" && heading < 0.7)
    return shareOf(cells, ({ text }) => /^\S{3,}$/.test(text) && /\d|-/.test(text));
  if (
    (!hasShape(kind) && kind !== "boolean") ||
    (field.type === "string" && heading > 0.85 && isNumeric(kind))
  )
    return 1;
  const readable = readableShare(field, cells, table);
  return id === "quantity" && heading < 0.7
    ? readable * shareOf(cells, ({ text }) => !/\p{Sc}|[.,]\d\d$|\d{5}/u.test(text))
    : Math.min(1, readable * 1.3);
}

/** From 0 to 1: how well the cells of a column that no signal speaks for suit the field by their type alone. */
export function typeFit(field: Field, index: number, table: TableSample): number {
  const kind = valueKindOf(field);
  const cells = table.cells[index]?.filter(({ text }) => !isPlaceholder(text)) ?? [];
  const share = (pattern: RegExp) => shareOf(cells, ({ text }) => pattern.test(text));
  const figures = shareOf(cells, ({ text }) => isValue(text));
  const outlines = hintsOf(field)
    .examples.map(outlineOf)
    .filter((outline) => outline.includes("0"));
  if (field.type === "string" && shareOf(cells, ({ text }) => outlines.includes(outlineOf(text))) > 0.6)
    return 1;
  if (namesRow(field) && figures < 0.3) return 0.9 * (1 - figures);
  if (isNumeric(kind)) {
    const size = kind === "money" ? 0.7 + 0.3 * share(/\d{3}|\d[.,]\d\d|\p{Sc}/u) : 0.9;
    const suited = kind === "percent" ? 0.8 + 0.2 * share(/%/) : size * (1 - 0.3 * share(/%/));
    return figures * (1 - share(/\d[/.-]\d+[/.-]\d|\d[/:]\d/)) * suited;
  }
  if (kind === "id") return 0.9 * share(/^(?!.*(?:\p{Ll}{3}|\d[.,]\d\d$))\S+(?: \S+)?$/u);
  if (!/^(?:text|paragraph|name|address)$/.test(kind)) return readableShare(field, cells, table);
  // Text may be a result, a range or a time, but a name is no figure.
  const isName =
    (namesRow(field) && share(/\d[.,]\d\d/) > 0.5) ||
    /^(?:description|name|notes)$/.test(conceptOf(field)?.id ?? tokensOf(field.name).at(-1) ?? "");
  return 0.9 * (1 - figures * (isName ? 1 : 0.45));
}
