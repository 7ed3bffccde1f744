import { memoByObject, memoByText } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { type DateMatch, findDates } from "../../reading/values/dates.ts";
import { findNumbers, type NumberMatch } from "../../reading/values/numbers.ts";

/** The values in a printed text. Numbers that belong to a date are left out. */
export interface Readings {
  numbers: NumberMatch[];
  dates: DateMatch[];
}

const NOTHING: Readings = { numbers: [], dates: [] };

const readerFor = memoByObject((conventions: Conventions) =>
  memoByText((text): Readings => {
    const [numbers, dates] = [findNumbers(text, conventions), findDates(text, conventions)];
    if (dates.length === 0) return { numbers, dates: NOTHING.dates };
    return {
      numbers: numbers.filter(
        ({ start, end }) => !dates.some((date) => start < date.end && date.start < end),
      ),
      dates,
    };
  }),
);

export function readingsOf(text: string, conventions: Conventions): Readings {
  return /[\p{Nd}月]/u.test(text) ? readerFor(conventions)(text) : NOTHING;
}

/** Whether a text is an amount, a count or a date with at most a symbol or a unit, as a table's figures are. */
export const isFigure = memoByText(
  (text) =>
    text.length < 32 &&
    /^(?:[^\p{L}\d]|\p{L}{1,3}(?=\W*\d)){0,5}\d[\d\s.,'’/:-]*(?:\W*\p{L}{1,5})?\W*$/u.test(text),
);

/** Equal but for the last bits, which a spreadsheet's formulas leave unclean. */
export const numberKey = (value: number): number =>
  Math.abs(value) < 1e6
    ? Math.round(Math.abs(value) * 1e9) / 1e9
    : Math.abs(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
