import { allMatches } from "../../core/all-matches.ts";
import type { Field } from "../../core/field.ts";
import { memoByText } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { findNumbers, type NumberMatch } from "../../reading/values/numbers.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import type { Piece } from "./layout.ts";
import { isRecognised, type Match } from "./match.ts";
import { numberKey, readingsOf, withDigitsRestored } from "./readings.ts";

interface Search {
  piece: Piece;
  number: number;
  field: Field;
  conventions: Conventions;
}

/** Amounts that are printed with a minus because they are taken off, and are given with or without it. */
const DEDUCTIONS = new Set<string | undefined>(["discount", "paid", "debit", "change"]);
const COUNTS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const COUNT_IN_WORDS = new RegExp(
  `(?<![\\w-])(?:(half a|a|${COUNTS.join("|")}) dozen|(${COUNTS.join("|")}))(?![\\w-]| (?:hundred|thousand|million))`,
  "gi",
);

const countsIn = memoByText((text) =>
  allMatches(text, COUNT_IN_WORDS).flatMap(({ 0: all, 1: dozens, 2: count, index: start }) => {
    const word = (dozens ?? count ?? "").toLowerCase();
    const value = word === "half a" ? 0.5 : word === "a" ? 1 : COUNTS.indexOf(word);
    // "Two dozen" is 24, or 2 where the unit is a dozen.
    return (dozens ? [value, 12 * value] : [value]).map((value) => ({
      value,
      start,
      end: start + all.length,
    }));
  }),
);

function readingOf(printed: NumberMatch, { piece, number, field }: Search): Match | undefined {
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
  return DEDUCTIONS.has(conceptOf(field)?.id)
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
        start: /\d/.test(piece.text.charAt(match.start - 1)) ? match.start - 1 : match.start,
        noise: 0.1,
      }));
  }
  if (!Number.isInteger(number) || number > 144 || piece.text.length < 3) return matches;
  for (const { value, start, end } of countsIn(piece.text))
    if (value === number) matches.push({ piece, start, end });
  return matches;
}
