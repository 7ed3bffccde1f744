import { isUnit } from "../../vocabulary/units.ts";
import type { Grid } from "./grid.ts";
import { hasLetters, heightOf, NOTHING, type Phrase, phraseOf } from "./phrase.ts";
import type { Row } from "./pieces.ts";
import { namesSum } from "./sums.ts";

const AMOUNT = /^[-(@]?(?:\p{Sc}|[A-Z]{2,3})?-?\d[\d.,']*[.,]\d\d\)?[\p{Sc}A-Z*-]?$/u;
const COUNT = /^[x×]?\d{1,4}(?:[.,]\d{1,3})?[x×]?$/i;
/** Currency signs, tax codes and the "x" or "@" between a count and a price. */
const MARK = /^(?:[\p{Sc}@x×*=]|[A-Z]{1,3}\.?|\d+(?:[.,]\d+)?%)$/u;
const HEADINGS = ["description", "quantity", "unit", "unit price", "amount"];

/** A line that ends in an amount, as description, quantity, unit, unit price and amount. */
function cellsOf(row: Row): Phrase[] | undefined {
  const words = [...row.line.words];
  const take = (pattern: { test(text: string): boolean }): Phrase => {
    const at = words.findLastIndex((word) => !MARK.test(word.text) || pattern.test(word.text));
    return at >= 0 && pattern.test(words[at]?.text ?? "") ? phraseOf(words.splice(at).slice(0, 1)) : NOTHING;
  };
  const amount = take(AMOUNT);
  if (!amount.text) return undefined;
  const price = take(AMOUNT);
  let unit = price.text && COUNT.test(words.at(-2)?.text ?? "") ? take({ test: isUnit }) : NOTHING;
  const isSetApart =
    row.pieces.some((piece) => piece.words[0] === words.at(-1)) || /[x×]/i.test(words.at(-1)?.text ?? "");
  let quantity = price.text || isSetApart ? take(COUNT) : NOTHING;
  if (!quantity.text && /^\d{1,3}[x×]?$/i.test(words[0]?.text ?? "")) quantity = phraseOf(words.splice(0, 1));
  if (/^[x×]$/i.test(words[0]?.text ?? "")) words.shift();
  if (quantity.text && !unit.text && words.length > 1 && isUnit(words[0]?.text ?? ""))
    unit = phraseOf(words.splice(0, 1));
  if (/^\p{Sc}$/u.test(words.at(-1)?.text ?? "")) words.pop();
  return [phraseOf(words), quantity, unit, price, amount];
}

/** Items with no headings over them, as on a till receipt: the runs of lines that end in an amount. */
export function findPricedLines(rows: Row[]): Grid[] {
  const runs: { row: Row; cells: Phrase[] }[][] = [];
  for (const row of rows) {
    const cells = /\d[.,]\d\d/.test(row.line.text) ? cellsOf(row) : undefined;
    if (!cells) continue;
    const above = row.previous?.line;
    if (!hasLetters(cells[0]?.text ?? "") && above && !/\d[.,]\d\d/.test(above.text)) cells[0] = above;
    const text = cells[0]?.text ?? "";
    if (/\b(?:sub ?-?)?total\b/i.test(text) && runs.at(-1)?.length) runs.push([]);
    if (!hasLetters(text) || /[:：]$/.test(text) || namesSum(text) || text.length > 90) continue;
    // What stands right under the total is a remark on it, such as a former price.
    if (!cells[1]?.text && /^total\b.*\d[.,]\d\d/i.test(above?.text ?? "")) continue;
    const last = runs.at(-1)?.at(-1)?.row;
    const isNext =
      last &&
      row.order - last.order <= 3 &&
      Math.abs(row.line.box[2] - last.line.box[2]) < 3 * heightOf(row.line);
    // A line indented under an item breaks its amount down.
    if (
      isNext &&
      cells[0] !== above &&
      !cells[1]?.text &&
      row.line.box[0] > (runs.at(-1)?.[0]?.row.line.box[0] ?? 0) + heightOf(row.line) / 2
    )
      continue;
    if (isNext) runs.at(-1)?.push({ row, cells });
    else runs.push([{ row, cells }]);
  }
  return runs
    .filter((run) => run.length > 0)
    .map((run) => ({
      origin: "prices",
      headings: HEADINGS,
      rows: run.map(({ cells }) => cells),
      exact: false,
    }));
}
