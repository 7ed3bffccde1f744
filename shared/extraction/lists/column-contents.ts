import type { Conventions } from "../../reading/values/conventions.ts";
import { findDates } from "../../reading/values/dates.ts";
import { best } from "../field-values/choice.ts";
import { numbersIn } from "../field-values/read-number.ts";
import type { Phrase } from "../findings/phrase.ts";
import { meaningOf, type TermID } from "../vocabulary/senses.ts";
import { isUnit } from "../vocabulary/units.ts";

/** What a table's cells say of its columns, whatever their headings. */
export interface Contents {
  /** By term, the column that holds it and how surely. */
  columns: Map<TermID, { column: number; certainty: number }>;
  /** The share of rows in which quantity times price is the amount. */
  arithmetic: number;
  /** Columns that count 1, 2, 3. */
  counters: Set<number>;
}

const MOST_NUMERIC_COLUMNS = 12;

export const shareOf = <T>(all: T[], holds: (one: T) => unknown): number =>
  all.filter(holds).length / Math.max(1, all.length);

export function numberIn(cell: Phrase | undefined, conventions: Conventions): number | undefined {
  const [match] = cell && cell.text.length <= 30 ? numbersIn(cell.text, conventions) : [];
  return match && !match.percent && match.start <= 5 ? match.value : undefined;
}

/** How well a heading suits a term: an unknown heading may be anything, a known one only what it says. */
function suits(heading: string, id: TermID): number {
  const { exact, senses } = meaningOf(heading);
  return Math.max(
    exact ? -1 : 0,
    ...senses.filter((sense) => sense.id === id).map(({ strength }) => strength),
  );
}

function product(headings: string[], numbers: (number | undefined)[][]) {
  const numeric = headings
    .flatMap((_, column) => (shareOf(numbers, (row) => row[column] !== undefined) >= 0.5 ? [column] : []))
    .slice(0, MOST_NUMERIC_COLUMNS);
  const may = (id: TermID) =>
    numeric
      .map((column) => ({ column, fit: suits(headings[column] ?? "", id) }))
      .filter(({ fit }) => fit >= 0);
  const totals = may("lineTotal");
  // Of "Amount" and "Total" side by side, the first may be the price of one.
  const prices = may("unitPrice");
  if (prices.every(({ fit }) => fit === 0))
    prices.push(...totals.slice(0, -1).map(({ column }) => ({ column, fit: 0 })));
  const trials = may("quantity").flatMap((quantity) =>
    prices.flatMap((price) =>
      totals
        .filter((total) => new Set([quantity.column, price.column, total.column]).size === 3)
        .map((total) => {
          const share = shareOf(numbers, (row) => {
            const [count = 0, each = 0, amount = 0] = [
              row[quantity.column],
              row[price.column],
              row[total.column],
            ];
            return (
              amount !== 0 &&
              each !== 0 &&
              Math.abs(Math.abs(count * each) - Math.abs(amount)) <= 0.011 + Math.abs(count) * 0.005
            );
          });
          const isUsual =
            Number(price.column < total.column) +
            shareOf(numbers, (row) => Number.isInteger(row[quantity.column]));
          return {
            quantity,
            price,
            total,
            share,
            score: 2 * share + quantity.fit + price.fit + total.fit + 0.05 * isUsual,
          };
        }),
    ),
  );
  return best(
    trials.filter(({ share }) => share >= 0.5),
    ({ score }) => score,
  );
}

export function contentsOf(headings: string[], sample: Phrase[][], conventions: Conventions): Contents {
  const numbers = sample.map((row) => row.map((cell) => numberIn(cell, conventions)));
  const all = headings.map((_, column) => column);
  const cells = (column: number) => sample.map((row) => row[column]?.text ?? "");
  const counts = (column: number) =>
    numbers.every((row, at) => row[column] === (at + 1) * (numbers[0]?.[column] === 10 ? 10 : 1));
  const counters = new Set(
    all.filter((column) => column === 0 && counts(column) && suits(headings[column] ?? "", "quantity") < 0.7),
  );
  const columns: Contents["columns"] = new Map();
  const offer = (id: TermID, certainty: number, among: number[], scoreOf: (column: number) => number) => {
    const free = among.filter(
      (column) =>
        suits(headings[column] ?? "", id) >= 0 &&
        ![...columns.values()].some((taken) => taken.column === column),
    );
    const column = best(
      free.filter((one) => scoreOf(one) > 0),
      scoreOf,
    );
    if (column !== undefined && !columns.has(id)) columns.set(id, { column, certainty });
  };
  const mostly = (holds: (text: string) => unknown) => (column: number) =>
    shareOf(cells(column), holds) - 0.6;

  const found = product(headings, numbers);
  if (found) {
    const certainty =
      found.quantity.fit + found.price.fit + found.total.fit > 0 || sample.length > 1 ? 1.05 : 0.7;
    columns.set("quantity", { column: found.quantity.column, certainty });
    columns.set("unitPrice", { column: found.price.column, certainty });
    columns.set("lineTotal", { column: found.total.column, certainty });
  }
  offer("unit", 0.85, all, mostly(isUnit));
  offer(
    "lineDate",
    0.6,
    all,
    mostly((text) => text.length < 22 && findDates(text).length > 0),
  );
  offer(
    "quantity",
    0.6,
    all,
    mostly((text) => /^\d[\d.,]* ?\p{L}/u.test(text) && isUnit(text.replace(/^[\d., ]+/, ""))),
  );
  offer(
    "description",
    0.6,
    /^(?:tax|vat|gst|tva|iva|btw|mwst|ust)\b/i.test(headings[0] ?? "") ? [] : all,
    (column) =>
      cells(column)
        .join("")
        .replace(/[^\p{L} ]/gu, "").length -
      3 * sample.length,
  );
  if (!headings.some(Boolean)) {
    offer(
      "lineTotal",
      0.55,
      all.toReversed(),
      mostly((text) => /^\D{0,4}[\d.,' ]+[.,]\d\d\D{0,4}$/.test(text)),
    );
    offer(
      "quantity",
      0.55,
      all.filter((column) => !counters.has(column)),
      mostly((text) => /^\d{1,4}$/.test(text)),
    );
  }
  return { columns, arithmetic: found?.share ?? 0, counters };
}
