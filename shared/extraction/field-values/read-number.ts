import type { Field } from "../../core/field.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { findDates } from "../../reading/values/dates.ts";
import { findNumbers, type NumberMatch } from "../../reading/values/numbers.ts";
import { type Phrase, slice } from "../findings/phrase.ts";
import type { FieldValue } from "./choice.ts";
import { valueKindOf } from "./value-kind.ts";

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const OTHER_COUNTS = new Map([
  ["a", 1],
  ["an", 1],
  ["fifteen", 15],
  ["twenty", 20],
  ["½", 0.5],
  ["¼", 0.25],
  ["¾", 0.75],
]);

function spelledCount(text: string): number | undefined {
  const fraction = /^(?:(\d+)[ -])?([1-7])\/([2348])$/.exec(text);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  const at = NUMBER_WORDS.indexOf(text.toLowerCase());
  return at >= 0 ? at : OTHER_COUNTS.get(text.toLowerCase());
}

/** The numbers of a text, without the day and year of "5 March 2024". */
export const numbersIn = (text: string, conventions: Conventions): NumberMatch[] =>
  /\p{Nd}/u.test(text) ? numbersBy(conventions)(text) : [];

const numbersBy = memoByObject((conventions: Conventions) =>
  memoByText((text) => numbersOutsideDates(text, conventions)),
);

function numbersOutsideDates(text: string, conventions: Conventions): NumberMatch[] {
  const numbers = findNumbers(text, conventions);
  const dates =
    numbers.length > 0 && /\p{L}\p{Ll}{2}|\p{Lu}{3}.*\d{4}|年/u.test(text)
      ? findDates(text, conventions)
      : [];
  return numbers.filter(({ start }) => !dates.some((date) => start >= date.start && start < date.end));
}

function moneyFit(text: string, match: NumberMatch): number {
  if (match.decimals === 2) return 1;
  if (findCurrencies(text).length > 0) return 0.97;

  if (match.decimals > 0 || /\d[.,' ]\d{3}/.test(text)) return 0.88;
  return Math.abs(match.value) < 1e6 ? 0.72 : 0.4;
}

/** The first number of the kind that the field asks for. A string field gets it as printed. */
export function readNumber(field: Field, phrase: Phrase, conventions: Conventions): FieldValue | undefined {
  const { text } = phrase;
  const kind = valueKindOf(field);
  // Spreadsheets export very large and very small numbers as 1.25E+03.
  if (field.type !== "string" && /^-?\d+(?:[.,]\d+)?e[-+]?\d{1,2}$/i.test(text) && /[-+.,]/.test(text)) {
    return { value: Number(text.replace(",", ".")), words: phrase.words, fit: 1 };
  }
  const numbers = numbersIn(text, conventions);
  const match =
    kind === "percent"
      ? (numbers.find(({ percent }) => percent) ?? numbers[0])
      : numbers.find(({ percent, start }) =>
          kind === "number" ? !percent || numbers.length === 1 : !percent && text[start - 1] !== "#",
        );
  if (!match) {
    const count = kind === "number" && field.type !== "string" ? spelledCount(text) : undefined;
    return count === undefined ? undefined : { value: count, words: phrase.words, fit: 0.9 };
  }
  if (field.type === "integer" && !Number.isInteger(match.value)) return undefined;
  const isWhole = match.end - match.start === text.length;
  const lead = isWhole ? "" : text.slice(0, match.start).replace(/[\d.,]+ ?%/, "");
  const isBuried =
    !isWhole &&
    (/\p{L}{4}.*\p{L}{2}|\p{L}{6}/u.test(lead) || (text.length - match.end > 30 && !/^\p{Sc}/u.test(text)));
  const shape = kind === "money" ? moneyFit(text, match) : kind === "percent" && !match.percent ? 0.75 : 1;
  const printed = isWhole ? phrase : slice(phrase, match.start, match.end);
  const value = field.type !== "string" ? match.value : isBuried || numbers.length > 1 ? printed.text : text;
  return { value, words: printed.words, fit: shape * (isBuried ? 0.65 : 1) };
}
