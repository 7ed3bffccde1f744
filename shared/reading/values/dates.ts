import type { Conventions, DateOrder } from "./conventions.ts";
import { monthOf } from "./months.ts";
import { plainForms } from "./plain-forms.ts";
import { findTimes, type TimeMatch, twoDigits } from "./times.ts";

export interface DateMatch {
  /** UTF-16 offsets of the date without its time; `end` is exclusive. */
  start: number;
  end: number;
  /** `YYYY-MM-DD`. */
  value: string;
  /** Day and month could be either way round, and nothing settles it. */
  ambiguous: boolean;
  /** The other reading of an ambiguous date. */
  alternative?: string;
  /** The order that this date proves by its own numbers, as `25/03/2024` does. */
  provesOrder?: DateOrder;
  /** The time of day that follows the date. */
  time?: TimeMatch;
}

type ParsedDate = Pick<DateMatch, "value" | "ambiguous" | "alternative" | "provesOrder">;
type Reader = (parts: string[], conventions: Conventions) => ParsedDate | undefined;

/** Two-digit years below this are in the 2000s. */
const CENTURY_PIVOT = 60;

/** `YYYY-MM-DD`, if there is such a day. */
function isoDate(year: number, month: number | undefined, day: number): string | undefined {
  const full = year < 100 ? year + (year < CENTURY_PIVOT ? 2000 : 1900) : year;
  if (!month || month > 12 || day < 1 || full < 1800 || full > 2199) return undefined;
  if (day > 28 && day > new Date(Date.UTC(full, month, 0)).getUTCDate()) return undefined;
  return `${full}-${twoDigits(month)}-${twoDigits(day)}`;
}

function certain(year = "", month: number | undefined, day = ""): ParsedDate | undefined {
  const value = isoDate(Number(year), month, Number(day));
  return value ? { value, ambiguous: false } : undefined;
}

const readNumeric: Reader = ([first = "", separator, second = "", year = ""], conventions) => {
  // `1.2.10` is a version or a section.
  if (separator === "." && year.length === 2 && first.length + second.length < 3) return undefined;
  const dayFirst = certain(year, Number(second), first);
  const monthFirst = certain(year, Number(first), second);
  if (!dayFirst || !monthFirst) {
    const only = dayFirst ?? monthFirst;
    return only && { ...only, provesOrder: dayFirst ? "day-first" : "month-first" };
  }
  if (dayFirst.value === monthFirst.value) return dayFirst;
  // Where dates are written with dots, the day comes first.
  const settled = conventions.dateOrder ?? (separator === "." ? "day-first" : undefined);
  const isMonthFirst = (settled ?? conventions.likelyDateOrder) === "month-first";
  const [reading, other] = isMonthFirst ? [monthFirst, dayFirst] : [dayFirst, monthFirst];
  return settled ? reading : { ...reading, ambiguous: true, alternative: other.value };
};

function hanNumber(text = ""): string {
  const digits = text.replace(/[〇零○一二三四五六七八九]/g, (han) =>
    String("一二三四五六七八九".indexOf(han) + 1),
  );
  const [tens, ones] = digits.split("十");
  return ones === undefined ? digits : `${tens || 1}${ones || 0}`;
}

const ERAS: Record<string, number> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911, 民国: 1911 };

const readHan: Reader = ([era = "", year, month, day]) => {
  const fullYear = Number(year === "元" ? 1 : hanNumber(year)) + (ERAS[era] ?? 0);
  return certain(String(fullYear), Number(hanNumber(month)), hanNumber(day));
};

/** "set" and "out" are Italian and Portuguese months, but `4 set 45` is a quantity and a price. */
const isCountOfSets = (month: string, year = "") =>
  /^(?:set|out)$/i.test(month) && !/^(?:19[5-9]|20\d|[0-3])\d$/.test(year);

const ORDINALS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth".split(
    " ",
  );

const readOrdinal: Reader = ([tens = "", ordinal = "", month = "", year]) => {
  const ones = /^thirtieth$/i.test(ordinal) ? 30 : ORDINALS.indexOf(ordinal.toLowerCase()) + 1;
  return certain(year, monthOf(month), String(ones + (/^tw/i.test(tens) ? 20 : tens ? 30 : 0)));
};

const START = "(?<!\\d|\\d[./])";
// OCR often drops the space before a time.
const END = "(?:(?![\\d]|[./,]\\d{1,2}(?![\\d:/]))|(?=\\d\\d?:\\d\\d))";
const DAY = "(\\d{1,2})(?: ?(?:st|nd|rd|th)|er|re|e|ste|de|º|°)?";
const MONTH = "([a-zà-ÿ]{3,10})";
const HAN = "[\\d〇零○一二三四五六七八九十]";

const FORMS: [RegExp, Reader][] = (
  [
    [
      `${START}(\\d{4}) ?([-/.]) ?(\\d{1,2}) ?\\2 ?(\\d{1,2})${END}(?!-\\d{1,3}(?![\\d:]))`,
      ([y, , m, d]) => certain(y, Number(m), d),
    ],
    [
      `${START}(?<!(?<![\\d./]{3})\\d-)(\\d{1,2}) ?([-/.]) ?(\\d{1,2}) ?\\2 ?(\\d{4}|\\d\\d)${END}(?!-\\d+(?![\\d:./-]))`,
      readNumeric,
    ],
    [
      `${START}(\\d{4})[-/. ]${MONTH}[-/. ]{1,2}${DAY}${END}(?!,? \\d{4})`,
      ([y, m = "", d]) => certain(y, monthOf(m), d),
    ],
    [
      `${START}${DAY}(?:[-/., ]{0,2}| {1,3}(?:day {1,3})?of {1,3}| de )${MONTH}(?:[-/.,' ]{0,3}| del? )(\\d{4}|\\d\\d(?!:|,? \\d{4}(?!\\d)))${END}`,
      ([d, m = "", y]) => (isCountOfSets(m, y) ? undefined : certain(y, monthOf(m), d)),
    ],
    [
      `(?<![a-zà-ÿ])${MONTH}[-/. ]{0,2}${DAY}(?:(?:[-/.,' ]{1,3}| \\d\\d:\\d\\d:\\d\\d )(\\d{4})|(?:[-/]|,? ?'|, )(\\d\\d)(?!:))${END}`,
      ([m = "", d, y, yy]) => certain(y ?? yy, monthOf(m), d),
    ],
    [
      `\\b(?:(twenty|thirty)[- ])?(${ORDINALS.join("|")}|thirtieth)(?: \\(\\w{1,4}\\))? (?:day )?of ${MONTH},? (\\d{4})${END}`,
      readOrdinal,
    ],
    [
      `(${Object.keys(ERAS).join("|")})? ?(${HAN}{1,4}|元) ?[年년] ?(${HAN}{1,2}) ?[月월] ?(${HAN}{1,3})(?: ?[日号號일])?`,
      readHan,
    ],
  ] satisfies [string, Reader][]
).map(([source, read]) => [new RegExp(source, "gi"), read]);

const MAY_HOLD_DATE =
  /\d[^\d]{1,20}\d+[^\d]{1,20}\d|\d[^\d]{0,8}[a-zà-ÿ]{3}[^\d]{0,14}\d\d|[a-zà-ÿ]{3}[-/. ]{0,2}\d[^/]{1,7}\d\d|[月월]| of [a-z]{3,9},? \d{4}/i;

/** Ruled out first, for speed: most texts searched are amounts, and `1,250.00` has three runs of digits like a date. */
const AMOUNT_ALONE = /^[-$€£ ]*\d{1,3}(?:[.,' ]\d{3})*[.,]\d\d[ €]*$/;

function timeAfter(text: string, end: number): TimeMatch | undefined {
  const [time] = end < text.length ? findTimes(text.slice(end, end + 40)) : [];
  if (!time || !/^(?:T|[\s,@-]*(?:at|um|à|a las|alle|ore|om)?\s*)$/i.test(text.slice(end, end + time.start)))
    return undefined;
  return { ...time, start: end + time.start, end: end + time.end };
}

/**
 * The dates in a text, in order.
 *
 * @example findDates("Fällig am 5. März 2024")[0].value // "2024-03-05"
 */
export function findDates(printed: string, conventions: Conventions = {}): DateMatch[] {
  if (printed.length < 6 || AMOUNT_ALONE.test(printed)) return [];
  const text = plainForms(printed).replace(/\s/g, " ");
  if (!MAY_HOLD_DATE.test(text)) return [];
  const found: DateMatch[] = [];
  for (const [pattern, read] of FORMS) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const reading = read(match.slice(1), conventions);
      if (!reading) pattern.lastIndex = match.index + 1;
      else found.push({ start: match.index + match[0].search(/\S/), end: pattern.lastIndex, ...reading });
    }
  }
  const matches: DateMatch[] = [];
  for (const match of found.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (match.start < (matches.at(-1)?.end ?? 0)) continue;
    const time = timeAfter(text, match.end);
    matches.push(time ? { ...match, time } : match);
  }
  return matches;
}

function onlyDate(text: string, conventions?: Conventions): DateMatch | undefined {
  const compact = text.trim().replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
  const [match, another] = findDates(compact, conventions);
  return another ? undefined : match;
}

/**
 * The one date in a text, as `YYYY-MM-DD`. Pass `conventionsFor(field, …)` to let a description settle the order.
 *
 * @example parseDate("03/04/24", { dateOrder: "day-first" }) // "2024-04-03"
 */
export function parseDate(text: string, conventions?: Conventions): string | undefined {
  return onlyDate(text, conventions)?.value;
}

/**
 * The one date in a text with its time, as RFC 3339. No time is midnight, and no zone is `Z`.
 *
 * @example parseDateTime("5 March 2024, 2:30 pm") // "2024-03-05T14:30:00Z"
 */
export function parseDateTime(text: string, conventions?: Conventions): string | undefined {
  const match = onlyDate(text, conventions);
  if (!match) return undefined;
  const time = match.time ?? findTimes(text.slice(0, match.start))[0];
  return `${match.value}T${time?.value ?? "00:00:00"}${time?.zone ?? "Z"}`;
}
