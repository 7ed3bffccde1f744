import type { Field } from "../../core/field.ts";
import type { Context } from "../field-values/choice.ts";
import { nameAndDetails } from "../field-values/read-cell.ts";
import { readOption } from "../field-values/read-choice.ts";
import { asPrinted, readValue } from "../field-values/read-value.ts";
import { hasSetShape, readSetShape } from "../field-values/set-shapes.ts";
import { valueKindOf } from "../field-values/value-kind.ts";
import { after, before, join, NOTHING, type Phrase } from "../findings/phrase.ts";
import { runInsOf } from "../findings/run-in-labels.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf, type TermID } from "../vocabulary/senses.ts";
import { isUnit } from "../vocabulary/units.ts";
import type { Column, Mapping } from "./columns.ts";

/** A field that has no column of its own, but can be read from part of another. */
export function derivedColumn(
  field: Field,
  { grid, columns, contents }: Omit<Mapping, "quality">,
  context: Context,
): Column | undefined {
  const { conventions } = context.findings;
  const id = conceptOf(field)?.id;
  const columnOf = (term: TermID) => {
    const mapped = [...columns].find(([other]) => conceptOf(other)?.id === term)?.[1].index;
    const named = grid.headings.findIndex((heading) =>
      meaningOf(heading).senses.some((sense) => sense.id === term && sense.strength > 0.7),
    );
    return mapped ?? (named >= 0 ? named : contents.columns.get(term)?.column);
  };
  const cell = (row: Phrase[], column: number | undefined) => row[column ?? -1] ?? NOTHING;
  const derived = (read: Column["read"]): Column => ({ read, score: 0.6 });

  if (id === "unit") {
    const quantity = columnOf("quantity");
    const heading = /\((\p{L}+)\)|^(cases|boxes|cartons|hours)$/iu.exec(grid.headings[quantity ?? -1] ?? "");
    const inHeading = heading?.[1] ?? heading?.[2] ?? "";
    return derived((row) => {
      const unit = before(after(cell(row, quantity), /^[\d.,'/ ]*(?:[x×] |\()?/), /\)$/);
      if (
        /^\p{L}/u.test(unit.text) &&
        unit.text !== cell(row, quantity).text &&
        unit.words.length <= 2 &&
        !/^[x×]$/.test(unit.text)
      )
        return readValue(field, unit, conventions);
      return isUnit(inHeading) && !/^unit$/i.test(inHeading)
        ? readValue(field, { ...NOTHING, text: inHeading }, conventions)
        : undefined;
    });
  }
  const [debit, credit] = [columnOf("debit"), columnOf("credit")];
  if (debit !== undefined && credit !== undefined) {
    const isDebit = (row: Phrase[]) => /[1-9]/.test(cell(row, debit).text);
    const side = (of: Field, text: string) => (of.enum ? readOption(of, { ...NOTHING, text }) : undefined);
    const sideOf = (of: Field, row: Phrase[]) =>
      (isDebit(row) ? ["debit", "withdrawal"] : ["credit", "deposit"])
        .map((text) => side(of, text))
        .find(Boolean);
    if (valueKindOf(field) === "choice") return derived((row) => sideOf(field, row));
    const hasSide = field.parent?.properties.some((other) => sideOf(other, []));
    const isSigned = /negative|signed/i.test(field.description ?? "") || !hasSide;
    if (id === "lineTotal") {
      return derived((row) => {
        const amount = readValue(field, cell(row, isDebit(row) ? debit : credit), conventions);
        return typeof amount?.value === "number" && isSigned && isDebit(row)
          ? { ...amount, value: -Math.abs(amount.value) }
          : amount;
      });
    }
  }
  if (id === "currency")
    return derived((row) => readValue(field, cell(row, columnOf("lineTotal")), conventions));
  if (hasSetShape(field) && !grid.exact)
    return derived((row) => row.map((one) => readSetShape(field, one)).find(Boolean));
  const description = columnOf("description");
  if (grid.exact || description === undefined) return undefined;
  return derived((row) => {
    const { details } = nameAndDetails(cell(row, description));
    const detail = details.flatMap(runInsOf).find(({ label }) => context.affinity(field, label.text) >= 0.75);
    if (detail) return readValue(field, detail.value, conventions);
    const code = id === "sku" && details.find(({ text }) => /^\d{4,}$/.test(text));
    if (code) return asPrinted(code);
    return id === "notes" && details.length > 0 ? asPrinted(join(details)) : undefined;
  });
}
