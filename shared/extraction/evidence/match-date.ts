import { allMatches } from "../../core/all-matches.ts";
import { memoByText } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import type { DateMatch } from "../../reading/values/dates.ts";
import { withDigitsRestored } from "../../reading/values/misreadings.ts";
import { monthOf } from "../../reading/values/months.ts";
import { findTimes } from "../../reading/values/times.ts";
import type { Layout, Piece } from "../page/layout.ts";
import { isRecognised, type Match } from "../page/match.ts";
import { readingsOf } from "../page/readings.ts";
import type { Wanted } from "./claim.ts";
import { continuationsOf } from "./flow.ts";

interface Search {
  layout: Layout;
  piece: Piece;
  wanted: Extract<Wanted, { kind: "date" }>;
  conventions: Conventions;
  /** The years that the document prints. */
  years: () => Set<string>;
}

const DAY_AND_MONTH =
  /(?<![\d/.,:]|(?<!\d\/\d\d?)-)(?:(\d\d?)\/(\d\d?)|(\d\d)[.-](\d\d)\.(?!\d)|(?<!\p{L}{3}\.? (?=\d\d?-\p{L}+\.? \d))(\d\d?)(?:st|nd|rd|th|er|\.)?[ -]?(\p{L}{3,9})|(\d\d?) ?月 ?(\d\d?) ?日)|(?<!\p{L})(?=\p{L}{3,9}\.? \d)/gu;
/** "1-15 March 2024" and "March 1-15, 2024", whose ends share the month and the year. */
const DAY_RANGE =
  /(?<![\d/.])(\d\d?)\.? ?(?:[-–]|to|bis|au) ?(\d\d?)\.? (\p{L}{3,9})\.? (\d{4})|(\p{L}{3,9})\.? (\d\d?) ?[-–] ?(\d\d?),? (\d{4})/gu;

/** The date with its time, if one is wanted. A date alone stands for midnight. */
function withTime(match: Match, printed: DateMatch, { layout, piece, wanted }: Search): Match | undefined {
  if (!wanted.time) return match;
  if (printed.time) {
    const moment = (date: string, time: string, zone = "Z") => Date.parse(`${date}T${time}${zone}`);
    const isSame =
      printed.time.zone && wanted.zone
        ? moment(printed.value, printed.time.value, printed.time.zone) ===
          moment(wanted.date, wanted.time, wanted.zone)
        : printed.time.value === wanted.time;
    return isSame ? { ...match, end: printed.time.end } : undefined;
  }
  for (const near of [piece, ...continuationsOf(layout, piece), ...piece.strip.pieces]) {
    const time = findTimes(near.text).find(({ value }) => value === wanted.time);
    if (time) return { ...match, rest: [{ piece: near, start: time.start, end: time.end }] };
  }
  return wanted.time === "00:00:00" ? match : undefined;
}

function fullDates(text: string, search: Search): Match[] {
  const { piece, wanted, conventions } = search;
  return readingsOf(text, conventions).dates.flatMap((printed) => {
    const match: Match = { piece, start: printed.start, end: printed.end };
    const spelling = text.slice(printed.start, printed.end);
    const isOtherZone = printed.time?.zone && wanted.zone && printed.time.zone !== wanted.zone;
    if (printed.value === wanted.date || isOtherZone) {
      if (printed.alternative) match.otherReading = printed.alternative;
    } else if (printed.alternative === wanted.date) match.otherReading = printed.value;
    else if (/^\d\d\D\d\d\D\d\d$/.test(spelling) && spelling.replace(/\D/g, "-") === wanted.date.slice(2)) {
      match.otherReading = printed.value;
    } else if (
      !/\d{4}/.test(spelling) &&
      printed.value.slice(2) === wanted.date.slice(2) &&
      wanted.date.startsWith("19")
    ) {
      match.caveat = "The century is not printed.";
    } else return [];
    return withTime(match, printed, search) ?? [];
  });
}

/** `20240305`, and `03/05` or `5 Mar` in a document that prints the year elsewhere, as statements do. */
function shortDates({ piece, wanted, conventions, years }: Search): Match[] {
  const [year = "", month, day] = wanted.date.split("-");
  const compact = allMatches(piece.text, /(?<![\w/-])\d{8}(?![\w/-])/g).find(
    ([digits]) => digits === `${year}${month}${day}`,
  );
  if (compact) return [{ piece, start: compact.index, end: compact.index + 8 }];
  const matches: Match[] = [];
  for (const found of allMatches(piece.text, DAY_AND_MONTH)) {
    const named = found[0]
      ? null
      : /^(\p{L}+)\.? (\d\d?)(?:st|nd|rd|th)?/u.exec(piece.text.slice(found.index, found.index + 16));
    const match: Match = { piece, start: found.index, end: found.index + (named ?? found)[0].length };
    const first = Number(named?.[2] ?? found[1] ?? found[3] ?? found[5] ?? found[8]);
    const second = Number(found[2] ?? found[4] ?? found[7] ?? monthOf(named?.[1] ?? found[6] ?? ""));
    const order = found[1] ? conventions.dateOrder : "day-first";
    const isDayFirst = first === Number(day) && second === Number(month) && order !== "month-first";
    const isMonthFirst = first === Number(month) && second === Number(day) && order !== "day-first";
    const goesOn = /^(?:[/.:]?\d|-\d(?!\d?\/))/.test(piece.text.slice(match.end));
    if (!(isDayFirst || isMonthFirst) || goesOn || !years().has(year)) continue;
    if (
      readingsOf(piece.text, conventions).dates.some(
        ({ start, end }) => start < match.end && match.start < end,
      )
    )
      continue;
    if (!order && first !== second && Math.max(first, second) <= 12)
      match.otherReading = `${year}-${day}-${month}`;
    matches.push(years().size > 1 ? { ...match, caveat: "The year is not printed with it." } : match);
  }
  return matches;
}

function rangeEnds({ piece, wanted }: Search): Match[] {
  const [year, month, day] = wanted.date.split("-").map(Number);
  return allMatches(piece.text, DAY_RANGE).flatMap((found) => {
    const isInMonth = monthOf(found[3] ?? found[5] ?? "") === month && Number(found[4] ?? found[8]) === year;
    const isEnd = [1, 2, 6, 7].some((group) => Number(found[group]) === day);
    return isInMonth && isEnd ? { piece, start: found.index, end: found.index + found[0].length } : [];
  });
}

const mayBeCutDate = memoByText(
  (lastWord) =>
    /^\d\d?(?:\p{L}{2}|[.,])?$|\d[-/.]$/u.test(lastWord) ||
    monthOf(lastWord.replace(/[.,]$/, "")) !== undefined,
);

/** A date that runs on into the next piece. */
function wrappedDates(search: Search): Match[] {
  const { layout, piece } = search;
  if (!mayBeCutDate(piece.words.at(-1)?.text ?? "")) return [];
  const { length } = piece.text;
  const isWithin = ({ cell }: Piece) => !cell || !piece.cell || cell.row === piece.cell.row;
  return continuationsOf(layout, piece)
    .filter(isWithin)
    .flatMap((next) =>
      fullDates(`${piece.text} ${next.text}`, search)
        .filter(({ start, end }) => start < length && end > length + 1)
        .map((match) => ({
          ...match,
          end: length,
          rest: [{ piece: next, start: 0, end: match.end - length - 1 }],
        })),
    );
}

/** Every place that begins in a piece and prints the date, in any spelling. */
export function matchDate(search: Search): Match[] {
  const { piece, wanted } = search;
  const matches = fullDates(piece.text, search);
  if (matches.length > 0) return matches;
  if (isRecognised(piece)) {
    const restored = fullDates(withDigitsRestored(piece.text), search);
    if (restored.length > 0) return restored.map((match) => ({ ...match, noise: 0.1 }));
  }
  const hasDay = piece.text.includes(wanted.date.slice(wanted.date[8] === "0" ? 9 : 8));
  const wrapped = hasDay || /(?:\p{L}\.?|[-/])$/u.test(piece.text) ? wrappedDates(search) : [];
  if (wrapped.length > 0 || wanted.time || !hasDay) return wrapped;
  const ends = rangeEnds(search);
  return ends.length > 0 ? ends : shortDates(search);
}
