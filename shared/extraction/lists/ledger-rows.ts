import type { Field } from "../../core/field.ts";
import type { Context } from "../field-values/choice.ts";
import { isDataFile } from "../findings/findings.ts";
import type { Phrase } from "../findings/phrase.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { LINE_TERMS } from "../vocabulary/line-terms.ts";
import { meaningOf, type TermID } from "../vocabulary/senses.ts";
import { shareOf } from "./column-contents.ts";
import type { Column, Mapping } from "./columns.ts";
import { sectionsByRow } from "./list-parts.ts";

const OUTGOING = /\b(?:withdrawals?|debits|checks paid|fees|money out|paid out)\b/i;
const [DEBIT_MARK, CREDIT_MARK] = [/\d ?(?:dr?|s|af)$/i, /\d ?(?:cr?|h|bij)$/i];
const INCOMING = /\b(?:deposits?|credits|additions|money in|paid in)\b/i;

function columnHeaded(id: TermID, { grid }: Mapping): number {
  return grid.headings.findIndex((heading) =>
    meaningOf(heading).senses.some((sense) => sense.id === id && sense.strength > 0.7),
  );
}

function fieldFor(id: TermID, { columns }: Mapping): [Field, Column] | undefined {
  return [...columns].find(([field]) => conceptOf(field)?.id === id);
}

/** A statement prints the date once for all the entries of a day, and a register the key of each group. */
function filledFromAbove(column: Column, rows: Phrase[][]): Column {
  const filled = new Map<Phrase[], Phrase[]>();
  let last: Phrase[] | undefined;
  for (const row of rows) {
    if (row[column.index ?? -1]?.text) last = row;
    else if (last) filled.set(row, last);
  }
  return { ...column, read: (row) => column.read(filled.get(row) ?? row) };
}

/** Under a title such as "Withdrawals", or before a mark such as "DR", amounts are printed without their sign. */
function signed([field, column]: [Field, Column], { grid }: Mapping): Column {
  const asked = /negative (?:for|if|when) (?:an? )?(\w+)|(\w+) (?:are |is |as )?negative/gi;
  const negatives = field.description?.match(asked)?.join() ?? "";
  const mark = /credit|refund/i.test(negatives) ? CREDIT_MARK : DEBIT_MARK;
  return {
    ...column,
    read(row) {
      const [reading, section] = [column.read(row), sectionsByRow(grid.sections).get(row)];
      const title = (section?.headings[0] ?? section?.part.title)?.text ?? "";
      return typeof reading?.value === "number" &&
        (mark.test(row[column.index ?? -1]?.text ?? "") ||
          (mark === DEBIT_MARK && OUTGOING.test(title) && !INCOMING.test(title)))
        ? { ...reading, value: -Math.abs(reading.value) }
        : reading;
    },
  };
}

/** Rows that are printed but not billed or ordered: a folio's payments, and an order guide's unmarked goods. */
function isIdleIn(mapping: Mapping, { findings }: Context): (row: Phrase[]) => boolean {
  const [amount, quantity] = [fieldFor("lineTotal", mapping)?.[1], fieldFor("quantity", mapping)?.[1]];
  const [credit, price] = [columnHeaded("credit", mapping), columnHeaded("unitPrice", mapping)];
  if (amount?.index !== undefined && !fieldFor("credit", mapping) && findings.kind() === "invoice")
    return (row) => !amount.read(row) && Boolean(row[credit]?.text);
  const isGuide = findings.kind() === "order" && columnHeaded("lineTotal", mapping) < 0;
  return (row) =>
    isGuide && quantity?.index !== undefined && Boolean(row[price]?.text) && !row[quantity.index]?.text;
}

/** Applies what a printed table leaves unsaid, because its reader sees it from the rows around. */
export function withRowsInContext(mapping: Mapping, context: Context): Mapping {
  const { document } = context.findings;
  // An empty cell of a data file is only empty.
  if (mapping.grid.exact && (isDataFile(document) || document.pages.some(({ file }) => file))) return mapping;
  const isIdle = isIdleIn(mapping, context);
  const rows = mapping.grid.rows.filter((row) => !isIdle(row));
  const columns = new Map(mapping.columns);
  const amount = fieldFor("lineTotal", mapping);
  for (const [field, column] of columns) {
    const id = conceptOf(field)?.id;
    const isKey =
      column.index === 0 &&
      field.type === "string" &&
      !(id && id in LINE_TERMS) &&
      shareOf(rows, (row) => row[0]?.text) < 0.7;
    if (isKey || (id === "lineDate" && (column.index === 0 || columnHeaded("balance", mapping) >= 0)))
      columns.set(field, filledFromAbove(column, mapping.grid.rows));
  }
  if (amount && /negative|signed/i.test(amount[0].description ?? ""))
    columns.set(amount[0], signed(amount, mapping));
  return { ...mapping, columns, grid: { ...mapping.grid, rows } };
}
