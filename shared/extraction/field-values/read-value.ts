import { allMatches } from "../../core/all-matches.ts";
import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { compilePattern } from "../../core/patterns.ts";
import { conventionsFor } from "../../reading/values/conventions.ts";
import { findCurrencies, isCurrencyCode } from "../../reading/values/currencies.ts";
import { findDates, parseDateTime } from "../../reading/values/dates.ts";
import { findTimes } from "../../reading/values/times.ts";
import { EMAIL, PHONE, WEBSITE } from "../findings/addresses.ts";
import type { DatedConventions } from "../findings/findings.ts";
import { after, before, hasLetters, type Phrase, slice } from "../findings/phrase.ts";
import type { FieldValue } from "./choice.ts";
import { readBoolean, readOption } from "./read-choice.ts";
import { readNumber } from "./read-number.ts";
import { type Kind, valueKindOf } from "./value-kind.ts";
import { readYearless } from "./yearless-dates.ts";

type Reader = (field: Field, phrase: Phrase, conventions: DatedConventions) => FieldValue | undefined;

const IBAN = /\b[A-Z]{2} ?\d\d(?: ?[A-Z\d]){11,30}\b/;
/** What a form shows where nothing was filled in. */
export const isBlank = (text: string): boolean => /^(?:[\s_.…–—-]*|n\/a|not applicable|null)$/i.test(text);

export const asPrinted = (phrase: Phrase, fit = 1): FieldValue => ({
  value: phrase.text,
  words: phrase.words,
  fit,
});

function byShape(shape: RegExp): Reader {
  return (_, phrase) => {
    const match = shape.exec(phrase.text);
    return match ? asPrinted(slice(phrase, match.index, match.index + match[0].length)) : undefined;
  };
}

const readPhone: Reader = (field, phrase, conventions) =>
  findDates(phrase.text).length > 0 ? undefined : byShape(PHONE)(field, phrase, conventions);

const conventionsBy = memoByObject((conventions: DatedConventions) =>
  memoByObject((field: Field) => conventionsFor(field, conventions)),
);

const readDate: Reader = (field, phrase, conventions) => {
  const settled = conventionsBy(conventions)(field);
  const [date] = findDates(phrase.text, settled);
  if (!date)
    return field.format === "date-time"
      ? undefined
      : readYearless(field, slice(phrase, 0, Math.min(phrase.text.length, 32)), conventions);
  const withTime = field.format === "date-time";
  const printed = slice(phrase, date.start, withTime ? undefined : date.end);
  const wantsPrinted =
    !field.format && /\b(?:verbatim|as (?:printed|written|it appears))\b/i.test(field.description ?? "");
  const value = withTime ? parseDateTime(printed.text, settled) : wantsPrinted ? printed.text : date.value;
  return value === undefined ? undefined : { value, words: printed.words, fit: date.start > 24 ? 0.75 : 1 };
};

const readTime: Reader = (_, phrase) => {
  const [time] = findTimes(phrase.text);
  return time && asPrinted(slice(phrase, time.start, time.end));
};

const readCurrency: Reader = (field, phrase) => {
  const codes = isCurrencyCode(phrase.text) ? [phrase.text] : (findCurrencies(phrase.text)[0]?.codes ?? []);
  const value = codes.find((code) => !field.enum || field.enum.includes(code));
  return value ? { value, words: phrase.words, fit: 1 } : undefined;
};

const readIdentifier: Reader = (_, phrase) => {
  const rest = after(phrase, /^(?:[\s:#.–-]|\(\w+\)(?= n[or]\b)|(?:no|nr|num|number)\b\.?(?=[\s:])|n[°º])+/i);
  const masked = /^(?:[*•xX]{4}[ -]?)+\d{4}\b/.exec(rest.text)?.[0];
  if (masked) return asPrinted(slice(rest, 0, masked.length));
  // Groups such as "PO 445" or "1234 5678 90" are one identifier; a date or a word after it is not.
  const grouped =
    /^(?:[A-Z]{1,4}[ ](?:- )?)?\S*\d\S*(?: (?:[/-] )?(?:[A-Z\d][A-Z\d/-]*\d[A-Z]?|\d[A-Z]{2})(?= |$))*/.exec(
      rest.text,
    )?.[0];
  if (!grouped) return /^[A-Z][A-Z_/-]{2,}$/.test(rest.text) ? asPrinted(rest, 0.7) : undefined;
  const date = findDates(rest.text).find(
    ({ start }) => start < grouped.length && /^ ?$/.test(rest.text[start - 1] ?? ""),
  );
  const isDate = date?.start === 0 && (date.end >= grouped.length || rest.text[date.end] === " ");
  const id = before(slice(rest, 0, date?.start || grouped.length), /[\s.,;:!?/-]+$|(?<!\(.*)\)[.,]?$/);
  if (/@|%$|^\p{Sc}|^(?:\d+|\d{1,3}(?:,\d{3})+)[.,]\d\d$/u.test(id.text)) return undefined;
  return asPrinted(
    id,
    isDate ? (/[ ./-]/.test(rest.text.slice(0, date.end)) ? 0.35 : 0.95) : id.text.length < 3 ? 0.75 : 1,
  );
};

const readText: Reader = (_, phrase) => {
  const text = before(after(phrase, /^[\s:_–-]+(?!\d)/), /[\s,;|_–-]+$/);
  return isBlank(text.text) ? undefined : asPrinted(text);
};

const readName: Reader = (field, phrase, conventions) =>
  hasLetters(phrase.text) && !/^\S+@\S+$/.test(phrase.text)
    ? readText(field, before(phrase, /,? [<(]?\S+@|,? \(?\+?\d{3}/), conventions)
    : undefined;

const READERS: Record<Kind, Reader> = {
  id: readIdentifier,
  date: readDate,
  time: readTime,
  money: readNumber,
  number: readNumber,
  percent: readNumber,
  currency: readCurrency,
  text: readText,
  paragraph: readText,
  address: readText,
  name: readName,
  email: byShape(EMAIL),
  phone: readPhone,
  contact: (...all) => byShape(EMAIL)(...all) ?? readPhone(...all),
  url: byShape(WEBSITE),
  iban: byShape(IBAN),
  boolean: (_, phrase) => readBoolean(phrase),
  choice: (field, phrase) => readOption(field, phrase),
};

/** The runs of up to four words that a pattern accepts, each as long as it can be. */
export function readAllByPattern(pattern: string, phrase: Phrase): FieldValue[] {
  const compiled = compilePattern(pattern);
  const words = allMatches(phrase.text, /[^\s,;:()#]+(?<!\.)/g).slice(0, 30);
  return words.flatMap((first, at) => {
    const ends = words.slice(at, at + 4).map((last) => last.index + last[0].length);
    const end = ends.findLast((to) => compiled.matches(phrase.text.slice(first.index, to)));
    return end === undefined ? [] : [asPrinted(slice(phrase, first.index, end))];
  });
}

/** The value that a phrase holds for a field, or nothing if it has not the shape that the field asks for. */
export function readValue(
  field: Field,
  phrase: Phrase,
  conventions: DatedConventions,
): FieldValue | undefined {
  const reading = READERS[valueKindOf(field)](field, phrase, conventions);
  if (!field.pattern || typeof reading?.value === "number") return reading;
  if (reading && compilePattern(field.pattern).test(String(reading.value))) return reading;
  // A labelled value that breaks the pattern is still the answer, for validation to report.
  return readAllByPattern(field.pattern, phrase)[0] ?? (reading && { ...reading, fit: reading.fit * 0.6 });
}
