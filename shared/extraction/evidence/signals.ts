import type { Table } from "../../core/document.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import type { Layout } from "../page/layout.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Claim, Group, List } from "./claim.ts";
import { type Finding, findingOf, type Inquiry } from "./finding.ts";

/** Who chose a value. `/v3/verify` takes any caller for a large language model. */
export type Proposer = "builtin" | "model";

/** What the whole of a list says about each of its cells. */
export interface ListSummary {
  rows: number;
  /** The mean fit of its cells' headings. */
  headingFit: number;
  /** The share of its cells that were found in print. */
  provedShare: number;
  /** The share of an item's fields that its rows fill. */
  filledShare: number;
  /** Its amounts reach a printed sum. */
  addsUp: boolean;
  /** A warning names it. */
  isWarnedOf: boolean;
}

/** Everything checkable about a value that was found. */
export interface Signals {
  claim: Claim;
  finding: Finding;
  list: ListSummary | undefined;
  proposer: Proposer;
  arithmetic: Arithmetic;
  layout: Layout;
  /** Where the single values begin, as a piece's id and an offset. */
  openings: Set<string>;
}

/** Of a longer list, this many rows speak for the rest. */
const ROWS_SAMPLED = 200;

/** By the field of each cell, the summary of its list. Nested lists are summarised by their first group. */
export function summariseLists(
  inquiry: Inquiry,
  root: Group,
  { arithmetic, warned }: { arithmetic: Arithmetic; warned: Set<string | undefined> },
): Map<Field, ListSummary> {
  const summaries = new Map<Field, ListSummary>();
  const visit = (list: List) => {
    const rows = list.rows.slice(0, ROWS_SAMPLED);
    const cells = rows.flatMap(({ claims }) => claims.filter(({ wanted }) => wanted.length > 0));
    const found = cells.flatMap((claim) => findingOf(inquiry, claim) ?? []);
    const summary = {
      rows: list.rows.length,
      headingFit: found.reduce((sum, { affinity }) => sum + affinity, 0) / (found.length || 1),
      provedShare: found.length / (cells.length || 1),
      filledShare: Math.min(
        1,
        cells.length / (rows.length * (list.field.items?.properties.length || 1) || 1),
      ),
      addsUp: arithmetic.complete.has(list),
      isWarnedOf: warned.has(list.pointer),
    };
    for (const { field } of cells) if (!summaries.has(field)) summaries.set(field, summary);
    for (const row of rows) row.lists.forEach(visit);
  };
  root.lists.forEach(visit);
  return summaries;
}

/** The column of a table whose heading best names a field, and how well. */
const bestColumnOf = memoByObject((table: Table) =>
  memoByObject((field: Field) => {
    const fits = (table.header ?? []).map(({ text }) => labelAffinity(field, text));
    const fit = fits.reduce((most, one) => Math.max(most, one), 0);
    return { column: fits.indexOf(fit), fit };
  }),
);

/** Another column that has a different value in a cell's row, under a heading that names its field. */
export function rivalColumnOf({
  claim,
  finding,
}: Signals): { heading: string; fit: number; lead: number } | undefined {
  const { cell } = finding.match.piece;
  const row = cell?.table.rows[cell.row];
  if (!cell || !row || finding.standing) return undefined;
  const { column, fit } = bestColumnOf(cell.table)(claim.field);
  const text = row[column]?.text;
  if (fit < 0.5 || !text || text === row[cell.column]?.text) return undefined;
  return { heading: cell.table.header?.[column]?.text ?? "", fit, lead: fit - finding.affinity };
}
