import type { Field } from "../../core/field.ts";
import { conventionsFor } from "../../reading/values/conventions.ts";
import { findDates } from "../../reading/values/dates.ts";
import type { DatedConventions } from "../findings/findings.ts";
import { type Phrase, slice } from "../findings/phrase.ts";
import { best, type FieldValue } from "./choice.ts";

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
const DAY = "\\d\\d?(?:st|nd|rd|th)?";
/** "4/30" may be a fraction, so it is a date only on its own or after a word that leads to one. */
const FIGURES = "(?<=^|(?:day|mon|tue|wed|thu|fri|sat|sun|by|on|for|:),? )\\d\\d?(?:/\\d\\d?|\\.\\d\\d?\\.)";
export const YEARLESS = new RegExp(
  `(?:\\b${MONTH} ${DAY}|\\b${DAY}[ -](?:of )?${MONTH}|${FIGURES})(?![\\w/]|,? \\d{4})`,
  "i",
);

const DAY_MS = 864e5;

/** A day and month, in the year that brings them nearest to the document's own date. */
export function readYearless(
  field: Field,
  phrase: Phrase,
  conventions: DatedConventions,
): FieldValue | undefined {
  const match = YEARLESS.exec(phrase.text);
  const near = match && conventions.firstDate();
  if (!match || !near) return undefined;
  const joint = match[0].includes("/")
    ? "/"
    : /\d\.$/.test(match[0])
      ? ""
      : match[0].includes("-")
        ? "-"
        : " ";
  const years = [0, 1, -1].map((offset) => Number(near.slice(0, 4)) + offset);
  const dates = years.flatMap((year) =>
    findDates(match[0] + joint + year, conventionsFor(field, conventions)),
  );
  // What a document speaks of lies more often ahead of its first date than behind it.
  const date = best(dates, ({ value }) => -Math.abs(Date.parse(value) - Date.parse(near) - 60 * DAY_MS));
  return (
    date && {
      value: date.value,
      words: slice(phrase, match.index, match.index + match[0].length).words,
      fit: 0.85,
    }
  );
}
