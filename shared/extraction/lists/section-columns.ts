import type { Field } from "../../core/field.ts";
import type { FieldValue } from "../field-values/choice.ts";
import { readOption } from "../field-values/read-choice.ts";
import { asPrinted } from "../field-values/read-value.ts";
import type { Section } from "../findings/grid.ts";
import { before, type Phrase } from "../findings/phrase.ts";
import { tokensOf } from "../vocabulary/tokens.ts";
import type { Column } from "./columns.ts";
import { hintsOf } from "./field-hints.ts";
import { type ItemTable, labelOf, sectionsByRow } from "./list-parts.ts";
import { marksSums } from "./wanted-rows.ts";

const GROUPING =
  /^(?:sub)?(?:section|category|group|heading|panel|class|classification|division|chapter|side)$/;

/** Whether a field asks what its row stands under. In a list of lists, the outer item's name does. */
export const asksForSection = (field: Field): boolean =>
  field.type === "string" &&
  (tokensOf(field.name).some((word) => GROUPING.test(word)) ||
    /\b(?:heading|header|(?:falls?|listed|appears?|grouped|printed) under|belongs to)\b/i.test(
      field.description ?? "",
    ) ||
    (field.parent?.properties.find(({ type }) => type === "string") === field &&
      field.parent.properties.some(({ items }) => items?.type === "object")));

/** A field that is read from the heading over a row, or from the label of the sum under it. */
export function sectionColumn(field: Field, { sections }: ItemTable): Column | undefined {
  const byRow = (row: Phrase[]) => sectionsByRow(sections).get(row);
  if (marksSums(field))
    return { score: 0.6, read: (row) => ({ value: byRow(row)?.total === row, words: [], fit: 1 }) };
  const options = { ...field, enum: hintsOf(field).examples };
  const isExample = (heading?: Phrase) => heading && options.enum.includes(heading.text);
  if (
    !field.enum &&
    !asksForSection(field) &&
    !sections.some(({ headings, part }) => isExample(part.title) || headings.some(isExample))
  )
    return undefined;
  // Of `section` and `subsection`, the first asks for the outer heading.
  const isOuter = field.parent?.properties.filter(asksForSection).slice(0, -1).includes(field);
  const hasTitles = new Set(sections.map(({ part }) => part.title?.text)).size > 1;
  const readings = new Map<Section | undefined, FieldValue | undefined>();
  let closing: FieldValue | undefined;
  for (const section of sections.toReversed()) {
    const { headings, total, part } = section;
    const over = [...headings, ...(part.title && (hasTitles || field.enum) ? [part.title] : [])];
    const named = over.map((heading) => readOption(options, heading));
    const label = labelOf(total);
    closing = (label && readOption(options, label)) ?? closing;
    const printed =
      over[named.findIndex((one) => one?.fit === 1)] ?? (isOuter ? headings.at(-1) : undefined) ?? over[0];
    readings.set(
      section,
      field.enum || (closing && headings.length === 0)
        ? (named.find(Boolean) ?? closing)
        : printed && asPrinted(before(printed, /:$/)),
    );
  }
  return { score: 0.7, read: (row) => readings.get(byRow(row)) };
}
