import type { Field } from "../../../core/field.ts";
import type { Context, LayoutCandidate } from "../../field-values/choice.ts";
import { readCell } from "../../field-values/read-cell.ts";
import { isDataFile } from "../../findings/findings.ts";
import { opensWithLabel } from "../../findings/pairs.ts";
import { linesIn } from "../../findings/phrase.ts";
import { conceptOf } from "../../vocabulary/concept.ts";

/** A column that says one thing in every row, as a one-row table does, or an export that repeats its order number. */
export function constantColumnCandidates(field: Field, context: Context): LayoutCandidate[] {
  // On a page or in plain text, a row of labels over a row of values is a form, and is read as one.
  const isData =
    isDataFile(context.findings.document) || context.findings.document.pages.some(({ file }) => file);
  const weight = isData ? 1.02 : conceptOf(field)?.role ? 0.5 : 0.6;
  return context.findings.tables().flatMap(({ headings, rows, exact }) =>
    headings.flatMap((heading, column) => {
      const affinity = /\d{3}/.test(heading) && heading !== field.name ? 0 : context.affinity(field, heading);
      const cell = affinity >= 0.5 && (exact || rows.length === 1) ? rows[0]?.[column] : undefined;
      if (
        !cell?.text ||
        (!exact && (opensWithLabel(cell) || linesIn(cell).length > 1)) ||
        rows.some((row) => row[column]?.text && row[column]?.text !== cell.text)
      )
        return [];
      const reading = readCell(field, cell, { exact, conventions: context.findings.conventions });
      return reading ? [{ ...reading, field, score: affinity * reading.fit * weight }] : [];
    }),
  );
}
