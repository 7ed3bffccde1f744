import { allMatches } from "../../core/all-matches.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { withDigitsRestored } from "../../reading/values/misreadings.ts";
import { findNumbers, type NumberMatch } from "../../reading/values/numbers.ts";
import type { Piece } from "../page/layout.ts";
import { isRecognised, type Match } from "../page/match.ts";
import { numberKey, readingsOf } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { wordingOf } from "./derivation.ts";
import { spelledNumbersIn } from "./spelled-numbers.ts";

interface Search {
  piece: Piece;
  number: number;
  field: Field;
  conventions: Conventions;
}

/** Amounts that are printed with a minus because they are taken off, and are given with or without it. */
const DEDUCTIONS = new Set<string | undefined>(["discount", "paid", "debit", "change"]);
/** Amounts whose column often holds a rate instead. */
const RATES_IN_ROWS = new Set<string | undefined>(["tax", "discount"]);

const takesNoRate = memoByObject((field: Field) => {
  const concept = conceptOf(field);
  return (
    (concept?.kind === "money" || concept?.id === "quantity") &&
    !/percent|pct|%|\brate\b/.test(wordingOf({ field }))
  );
});

/** "Expenses are negative", "as a positive number": the schema sets the sign, whatever is printed. */
function asksForSign(field: Field, number: number): boolean {
  const asked =
    number < 0
      ? /\bnegative\b/i
      : /\b(?:(?:as|always) (?:a )?positive|positive (?:number|value|amount)|absolute|unsigned)/i;
  return asked.test(field.description ?? "");
}

/** A rate is no amount of money, nor the reverse. */
function isOfOtherKind({ percent, start }: NumberMatch, { piece, field }: Search): boolean {
  if (!percent) return conceptOf(field)?.kind === "percent" && /\p{Sc}/u.test(piece.text.charAt(start - 1));
  const isRateColumn = start === 0 && field.path.includes("/*") && RATES_IN_ROWS.has(conceptOf(field)?.id);
  return takesNoRate(field) && !isRateColumn;
}

function readingOf(printed: NumberMatch, search: Search): Match | undefined {
  const { piece, number, field } = search;
  if (number !== 0 && isOfOtherKind(printed, search)) return undefined;
  const size = numberKey(number);
  const isSame =
    size === numberKey(printed.value) || (printed.percent && size === numberKey(printed.value / 100));
  if (!isSame && printed.unscaled !== undefined && size === numberKey(printed.unscaled)) {
    const caveat = `It is printed as "${piece.text.slice(printed.start, printed.end)}".`;
    return number < 0 === printed.value < 0
      ? { piece, start: printed.start, end: printed.end, caveat }
      : undefined;
  }
  if (!isSame && size !== numberKey(printed.alternative ?? Number.NaN)) return undefined;
  const match: Match = { piece, start: printed.start, end: printed.end };
  if (printed.alternative !== undefined) match.otherReading = isSame ? printed.alternative : printed.value;
  if (number < 0 === printed.value < 0 || printed.eitherSign) return match;
  const heading = piece.cell?.table.header?.[piece.cell.column]?.text;
  if (
    number < 0 &&
    heading &&
    meaningOf(heading).senses.some(({ id, strength }) => id === "debit" && strength === 1)
  )
    return match;
  return DEDUCTIONS.has(conceptOf(field)?.id) || asksForSign(field, number)
    ? { ...match, caveat: "Printed with the opposite sign." }
    : undefined;
}

/** The two numbers that `2 150,00` may be. */
export function sidesOf(text: string, whole: NumberMatch, conventions: Conventions): NumberMatch[] {
  const digits = text.slice(whole.start, whole.end);
  return allMatches(digits, /(?<=\d) (?=\d)/g).flatMap(({ index }) => {
    const [left, right] = [digits.slice(0, index), " ".repeat(index + 1) + digits.slice(index + 1)];
    return [left, right]
      .flatMap((side) => findNumbers(side, conventions))
      .map((side) => ({ ...side, start: side.start + whole.start, end: side.end + whole.start }));
  });
}

function matchesIn(text: string, search: Search): Match[] {
  const matches: Match[] = [];
  const { numbers, dates } = readingsOf(text, search.conventions);
  const isPartOfDate = dates.length > 0 && /year|day/i.test(search.field.name);
  for (const printed of isPartOfDate ? findNumbers(text, search.conventions) : numbers) {
    const match = readingOf(printed, search);
    if (match) matches.push(match);
    if (match || !printed.spaced) continue;
    for (const side of sidesOf(text, printed, search.conventions)) {
      const half = readingOf(side, search);
      if (half) matches.push({ ...half, splitFrom: printed });
    }
  }
  return matches;
}

/** Every place in a piece where the number is printed, whole and with its sign. */
export function matchNumber(search: Search): Match[] {
  const { piece, number } = search;
  const matches = matchesIn(piece.text, search);
  if (matches.length > 0) return matches;
  if (isRecognised(piece)) {
    const restored = withDigitsRestored(piece.text);
    if (restored !== piece.text)
      return matchesIn(restored, search).map((match) => ({
        ...match,
        // Closing up `22. 60` moved its last digit.
        end: /\d/.test(piece.text.charAt(match.end)) ? match.end + 1 : match.end,
        noise: 0.1,
      }));
  }
  if (number < 0 || number > 999) return matches;
  for (const { value, start, end } of spelledNumbersIn(piece.text))
    if (value === number) matches.push({ piece, start, end });
  return matches;
}
