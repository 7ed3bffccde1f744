import type { Field } from "../../../core/field.ts";
import { memoByObject } from "../../../core/memo.ts";
import { best, type Context, type LayoutCandidate } from "../../field-values/choice.ts";
import { readValue } from "../../field-values/read-value.ts";
import { isNumeric, valueKindOf } from "../../field-values/value-kind.ts";
import type { Grid } from "../../findings/grid.ts";
import { hasLetters, phraseOf } from "../../findings/phrase.ts";
import { namesSum } from "../../findings/sums.ts";
import { numberIn } from "../../lists/column-contents.ts";
import { sectionsOf } from "../../lists/item-rows.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { tokensOf } from "../../vocabulary/tokens.ts";

/** How many lines under its table a column's total may stand. */
const REACH = 6;

/** For `totalNetWeight`, the column `netWeight` of a list. */
const columnFieldOf = memoByObject((field: Field): Field | undefined => {
  const words = tokensOf(field.name);
  const isSum = /^(total|amountDue)$/.test(conceptOf(field)?.id ?? "");
  if (isSum || !isNumeric(valueKindOf(field)) || !words.includes("total") || words.length < 2)
    return undefined;
  const name = words.filter((word) => word !== "total").join("_");
  return { ...field, name, path: `/rows/*/${name}`, title: undefined, description: undefined };
});

function totalsUnder(grid: Grid, column: number, field: Field, { findings }: Context): LayoutCandidate[] {
  const { conventions } = findings;
  const sum = grid.rows.reduce((total, row) => total + (numberIn(row[column], conventions) ?? 0), 0);
  // The first row of a statement may be its opening balance.
  const sums = [sum, sum - (numberIn(grid.rows[0]?.[column], conventions) ?? 0)].slice(
    0,
    namesSum(grid.rows[0]?.map(({ text }) => text).find(hasLetters) ?? "") ? 2 : 1,
  );
  const lastWord = grid.rows.at(-1)?.[column]?.words[0] ?? grid.rows.at(-1)?.[0]?.words[0];
  const end = findings.rows.findIndex(({ line }) => lastWord && line.words.includes(lastWord));
  if (end < 0 || sum === 0) return [];
  return findings.rows
    .slice(end + 1, end + 1 + REACH)
    .flatMap(({ pieces }) =>
      pieces.flatMap((piece) =>
        /^[\d ]+[.,]\d+$/.test(piece.text) ? [piece] : piece.words.map((word) => phraseOf([word])),
      ),
    )
    .flatMap((phrase) => {
      const isSum = sums.some(
        (one) => one !== 0 && Math.abs((numberIn(phrase, conventions) ?? 0) - one) < 0.005,
      );
      const reading = isSum ? readValue(field, phrase, conventions) : undefined;
      return reading
        ? [{ ...reading, field, score: /^(subtotal|tax)$/.test(conceptOf(field)?.id ?? "") ? 0.5 : 0.9 }]
        : [];
    });
}

/** A figure under a table that its column adds up to needs no label of its own. */
export function columnTotalCandidates(field: Field, context: Context): LayoutCandidate[] {
  const asColumn = columnFieldOf(field);
  if (!asColumn) return [];
  const tables = context.findings.tables();
  return tables.flatMap((last, at) => {
    const affinityOf = (column: number) => context.affinity(asColumn, last.headings[column] ?? "");
    const column = best(last.headings.keys(), affinityOf);
    const isPart = ({ headings }: Grid) => headings.join() === last.headings.join();
    if (column === undefined || affinityOf(column) < 0.5 || tables.findLastIndex(isPart) > at) return [];
    const rows = tables
      .filter(isPart)
      .flatMap((part) =>
        sectionsOf(part, { isData: false, conventions: context.findings.conventions }).flatMap(
          ({ rows }) => rows,
        ),
      );
    return totalsUnder({ ...last, rows }, column, field, context);
  });
}
