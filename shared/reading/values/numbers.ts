import type { Conventions } from "./conventions.ts";
import { findCurrencies, isCurrencyPrefix } from "./currencies.ts";
import { plainForms } from "./plain-forms.ts";
import { type Scale, scaleAfter } from "./scales.ts";

export interface NumberMatch {
  /** UTF-16 offsets of the digits with their sign or brackets; `end` is exclusive. */
  start: number;
  end: number;
  value: number;
  /** Digits after the decimal mark. */
  decimals: number;
  /** `1.234` in a document that does not settle its decimal mark. */
  ambiguous: boolean;
  /** The other reading of an ambiguous number. */
  alternative?: number;
  /** The decimal mark that this number proves by its own shape. */
  provesMark?: "." | ",";
  /** `12.00 CR`, `(3)` or `- 12.00`: the opposite sign is a fair reading too. */
  eitherSign?: boolean;
  percent?: boolean;
  /** Grouped by ordinary spaces, so it may be two numbers, as in `2 150,00`. */
  spaced?: boolean;
  /** The 1.2 of `1.2 million`, whose `value` is 1200000. */
  unscaled?: number;
}

type ParsedNumber = Pick<NumberMatch, "value" | "decimals" | "ambiguous" | "alternative" | "provesMark">;

const RUN = /\d+(?:[.,']\d+)*/g;
const SPACED = /[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009]\d{3})+(?:[.,]\d+)?(?![\d/:]|[.,'-]\d)/y;
const GROUPED = /^[1-9]\d{0,2}(?:([.,'])\d{3})(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;
const LETTER = "A-Za-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f\\u0370-\\u052f";
const LETTERS_BEFORE = new RegExp(`([${LETTER}]+)([-/_]?)$`);
const MORE_OF_AN_ID = new RegExp(`^(?:[-/:_]|[${LETTER}]{1,4}-?)\\d`);
const MONEY = "(?:[A-Z]{0,2}\\p{Sc}[A-Z]{0,2}|[A-Z]{3}|RM|Rs\\.?)";
const MINUS_BEFORE = new RegExp(`(?<![\\p{L}\\d-])-( ?)(?:${MONEY} ?)?$|(?<=${MONEY}|\\p{sc=Han})-()$`, "u");
const BRACKET_BEFORE = new RegExp(`\\( ?(${MONEY} ?)?$`, "u");
const BRACKET_AFTER = new RegExp(`^( ?${MONEY})? ?\\)`, "u");
const MINUS_AFTER = /^(?: ?\p{Sc})?(?:-(?![\p{L}\d-])| -$)/u;

/** No sign, bracket, letter or joint, so that the digits beside it are a number as they stand. */
const IDLE = /^[$€£ ]*$/;

function readDigits(run: string, mark: Conventions["decimalMark"]): ParsedNumber | undefined {
  if (/^\d+$/.test(run)) return { value: Number(run), decimals: 0, ambiguous: false };
  if (/^\d+\.\d\d$/.test(run)) return { value: Number(run), decimals: 2, ambiguous: false, provesMark: "." };
  const last = Math.max(run.lastIndexOf("."), run.lastIndexOf(","));
  const digits = (text: string) => text.replace(/\D/g, "");
  const whole = { value: Number(digits(run)), decimals: 0, ambiguous: false };
  if (last < 0) return !run.includes("'") || GROUPED.test(run) ? whole : undefined;

  const [integer, separator, fraction] = [
    run.slice(0, last),
    run[last] === "." ? "." : ",",
    run.slice(last + 1),
  ] as const;
  const decimal = {
    value: Number(`${digits(integer)}.${fraction}`),
    decimals: fraction.length,
    ambiguous: false,
  };
  if (fraction.includes("'")) return undefined;
  if (integer.includes(separator)) {
    return GROUPED.test(run) ? { ...whole, provesMark: separator === "." ? "," : "." } : undefined;
  }
  if (/[.,']/.test(integer) && !GROUPED.test(integer)) return undefined;
  if (!GROUPED.test(run)) return { ...decimal, provesMark: separator };
  if (mark) return mark === separator ? decimal : whole;
  // Three decimals are rarer than thousands, whichever the mark.
  return { ...whole, ambiguous: true, alternative: decimal.value };
}

/** Whether the digits are a piece of an identifier, a date or a time. */
function isEmbedded(
  run: string,
  { before, after }: { before: string; after: string },
  reading: ParsedNumber,
): boolean {
  const [, letters, joint] = LETTERS_BEFORE.exec(before) ?? [];
  const isTimes = letters === "x" || (letters === "X" && (reading.decimals > 0 || /\d ?X$/.test(before)));
  if (letters && !isTimes && !isCurrencyPrefix(letters) && (reading.decimals !== 2 || joint === "_"))
    return true;
  // `FR11999999998` is a tax number, though `Fr12` is an amount.
  if (letters && /^\d{8,}$/.test(run)) return true;
  if (/\d[-/:_]$/.test(before)) return true;
  return MORE_OF_AN_ID.test(after) && !/^[xX]\d/.test(after);
}

function scaled(match: NumberMatch, { power, length, isWord }: Scale): NumberMatch {
  const times = (value: number) => Number((value * 10 ** power).toPrecision(15));
  return {
    ...match,
    end: match.end + length,
    value: times(match.value),
    decimals: Math.max(0, match.decimals - power),
    ...(match.alternative && { alternative: times(match.alternative) }),
    ...(isWord && { unscaled: match.value }),
  };
}

function withSign(match: NumberMatch, before: string, after: string): NumberMatch {
  if (!/[-(]/.test(before) && !/[-CD]/.test(after)) return match;
  const negative = {
    ...match,
    value: -match.value || 0,
    ...(match.alternative && { alternative: -match.alternative }),
  };
  const minus = MINUS_BEFORE.exec(before);
  if (minus) {
    const signed = { ...negative, start: match.start - minus[0].length };
    if (!minus[1]) return signed;
    // A dash with a space after it may only separate a label from its value.
    return { ...(/[\p{L}\d] $/u.test(before.slice(0, minus.index)) ? match : signed), eitherSign: true };
  }
  const [open, close] = [BRACKET_BEFORE.exec(before), BRACKET_AFTER.exec(after)];
  if (open && close) {
    const bracketed = { ...negative, start: match.start - open[0].length, end: match.end + close[0].length };
    const isAmount = match.decimals > 0 || match.end - match.start > 4 || open[1] || close[1];
    return isAmount ? bracketed : { ...match, eitherSign: true };
  }
  const trailing = MINUS_AFTER.exec(after);
  if (trailing)
    return {
      ...negative,
      end: match.end + trailing[0].length,
      ...(after[0] === " " && { eitherSign: true }),
    };
  return /^ ?(?:CR|DR|Cr|Dr)\b/.test(after) ? { ...match, eitherSign: true } : match;
}

/**
 * The numbers in a text, in order. Digits inside identifiers, dates and times are not numbers.
 *
 * @example findNumbers("Rabatt 1.234,56-")[0].value // -1234.56
 */
export function findNumbers(printed: string, conventions: Conventions = {}): NumberMatch[] {
  const text = plainForms(printed);
  const matches: NumberMatch[] = [];
  RUN.lastIndex = 0;
  for (let run = RUN.exec(text); run; run = RUN.exec(text)) {
    let digits = run[0];
    let start = run.index;
    SPACED.lastIndex = start;
    const spaced = SPACED.exec(text)?.[0];
    const joins = spaced !== undefined && !(conventions.groupsWithoutSpaces && spaced.includes(" "));
    const end = start + (joins ? spaced : digits).length;
    RUN.lastIndex = end;
    if (joins) digits = spaced.replace(/\s/g, "");
    if (
      text[start - 1] === "." &&
      /^\d+$/.test(digits) &&
      /(?:^|[\s(\p{Sc}-])\.$/u.test(text.slice(Math.max(0, start - 2), start))
    ) {
      [digits, start] = [`0.${digits}`, start - 1];
    }
    // `1.234,-` has no cents, and shows which mark they would follow.
    const noCents = end === text.length ? null : /^([.,])[-—]{1,2}(?!\d)/.exec(text.slice(end, end + 4));
    const mark = noCents && !digits.includes(noCents[1] ?? "") ? (noCents[1] as "." | ",") : undefined;
    const reading = readDigits(digits, mark ?? conventions.decimalMark);
    if (!reading || !Number.isFinite(reading.value)) continue;
    const match: NumberMatch = { start, end, ...reading };
    if (joins && spaced.includes(" ")) match.spaced = true;
    if (text.length - (end - start) < 4 && IDLE.test(text.slice(0, start) + text.slice(end))) return [match];

    const before = text.slice(Math.max(0, start - 12), start).replace(/\s/g, " ");
    const after = text.slice(end, end + 8).replace(/\s/g, " ");
    const scale = scaleAfter(text.slice(end, end + 14), before, reading.decimals);
    if (isEmbedded(digits, { before, after: scale ? "" : after }, reading)) continue;
    if (scale) {
      RUN.lastIndex += scale.length;
      matches.push(withSign(scaled(match, scale), before, text.slice(RUN.lastIndex, RUN.lastIndex + 8)));
      continue;
    }
    if (/^ ?%/.test(after)) match.percent = true;
    match.end += noCents?.[0].length ?? 0;
    matches.push(withSign(match, before, after.slice(match.end - end)));
  }
  return matches;
}

/**
 * The number that a text consists of, apart from a currency, a percent sign or a short unit.
 *
 * @example parseNumber("($1,250.00)") // -1250
 */
export function parseNumber(text: string, conventions?: Conventions): number | undefined {
  if (/^\s*-?\d+(?:\.\d+)?e[-+]\d{1,2}\s*$/i.test(text)) return Number(text);
  const [match, another] = findNumbers(text.trim(), conventions);
  if (!match || another) return undefined;
  let rest = text.trim();
  for (const { start, end } of findCurrencies(rest))
    rest = rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end);
  const isAlone =
    /^[\s+*.:=@x×]*$/.test(rest.slice(0, match.start)) && /^[^\d]{0,12}$/.test(rest.slice(match.end).trim());
  return isAlone ? match.value : undefined;
}
