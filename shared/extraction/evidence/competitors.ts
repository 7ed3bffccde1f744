import type { Table } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import { type Factor, isCell, NONE, type Signals } from "./factor.ts";

/** A label that names its field this well has no competitor to fear. */
const SURE = 0.88;
const MOST_SIBLINGS = 60;

/** The field beside this one that a label names best, if it names one clearly. */
const claimantFor = memoByObject((field: Field) =>
  memoByText((label) =>
    field.parent?.properties
      .slice(0, MOST_SIBLINGS)
      .find(
        (other) =>
          other !== field &&
          other.type !== "object" &&
          other.type !== "array" &&
          conceptOf(other)?.id !== (conceptOf(field)?.id ?? "") &&
          labelAffinity(other, label) >= SURE,
      ),
  ),
);

/** How well each of a table's headings names a field. */
const headingFitsOf = memoByObject((table: Table) =>
  memoByObject((field: Field) => (table.header ?? []).map(({ text }) => labelAffinity(field, text))),
);

function rivalColumnOf({ claim, finding }: Signals): { heading: string; lead: number } | undefined {
  const { cell } = finding.match.piece;
  const row = cell?.table.rows[cell.row];
  if (!cell || !row) return undefined;
  const fits = headingFitsOf(cell.table)(claim.field);
  const own = row[cell.column]?.text;
  const column = fits.findIndex((fit, at) => {
    const text = row[at]?.text;
    const heading = cell.table.header?.[at]?.text ?? "";
    return (
      fit >= 0.5 && fit > finding.affinity - 0.1 && text && text !== own && !claimantFor(claim.field)(heading)
    );
  });
  const heading = cell.table.header?.[column]?.text;
  return heading ? { heading, lead: (fits[column] ?? 0) - finding.affinity } : undefined;
}

/** Whether the value's label is better suited to another field, or another column's heading to this one. */
export function competitorFactor(signals: Signals): Factor {
  const { claim, finding } = signals;
  if (finding.affinity >= SURE || claim.wanted[0]?.kind === "currency") return NONE;
  const rival = isCell(signals) ? rivalColumnOf(signals) : undefined;
  if (rival) return [rival.lead > 0.2 ? -2 : -1, `The row also has a value under "${rival.heading}".`];
  const { label, match } = finding;
  // A date may be both the invoice's and the delivery's, and a cell may hold a quantity with its unit.
  const isOnlyPlace = (finding.repeats ?? 1) === 1 && !signals.divided.has(match.piece);
  const claimant =
    label && label.weight >= 0.9 && isOnlyPlace ? claimantFor(claim.field)(label.text) : undefined;
  return claimant ? [-1.2, `"${label?.text}" is a better name for ${claimant.name}.`] : NONE;
}
