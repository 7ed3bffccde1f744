import { allMatches } from "../../core/all-matches.ts";
import { findDates } from "../../reading/values/dates.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { hasLetters, isBold, type Phrase, slice } from "./phrase.ts";

/** A label and its value in one run of text. An empty value is to be looked for nearby. */
export interface RunIn {
  label: Phrase;
  value: Phrase;
  /** Set off by a colon or by bold type, not only by the look of the value. */
  marked: boolean;
}

const COLON = /：|(?<!\d):(?!\/\/)|:(?![\d/])/g;
const BREAK = /(?:\s[-–—|·•/]\s|[;,!?]\s|(?<=\p{Ll}{4}|\d)\.\s|\s?\()(?![^(]*\))/gu;
const LONGEST_LABEL = 5;
const LONGEST_VALUE = 200;
/** Where a value starts inside a word: "No.123", "PO#123", "TOTAL12.00", "合计100". */
const JOINED_LABEL =
  /^(?:\p{L}*#|\p{L}*(?:no|nr)\.|n[°º]|\p{Script=Han}+|\p{L}{3,}(?=\d+[.,]\d\d$|\d\d?[/.-]\d\d?[/.-]\d\d))(?=.)/iu;
/** In "Order no. 12 of 3 May", the date is the order's. */
const OF_DATE = /^[\s,]*(?:of|dated|from|vom|du|del|de|de fecha|van|d\.d\.)\s*$/i;
const NUMBER_SIGN = /[\s-]*(?:\b(?:no|nr|number|n)\b[.°º]?|#)\s*$/i;
/** The letters of "VAT number GB 123 4567 89" belong to the number. */
const CODE_PREFIX = /(?<=\b(?:[Nn]umber|[Nn][or]\.?) )[A-Z]{1,3} $/;
const WEEKDAY =
  /\b(?:(?:this|next) )?(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,]?(?: morning| am)?,?\s*$/i;

const wordStarts = (text: string) => allMatches(text, /\S+/g).map((match) => match.index);

function lastBreakIn(text: string): number {
  const last = allMatches(text, BREAK).at(-1);
  return last ? last.index + last[0].length : 0;
}

/** Where the longest phrase of the vocabulary that ends `text` begins, at or after its word `least`. */
function knownEnding(text: string, least: number): number | undefined {
  return wordStarts(text)
    .slice(least)
    .slice(-LONGEST_LABEL)
    .find((start) => !/^\S*[\d@]/.test(text.slice(start)) && meaningOf(text.slice(start)).exact);
}

/** In the text before a colon, where the label begins. What precedes it is the value of the label before. */
function labelStart(text: string, isFirst: boolean): number {
  const starts = wordStarts(text);
  if (isFirst && (meaningOf(text).exact || (starts.length <= 8 && !/\d{3}/.test(text)))) return 0;
  const afterBreak = lastBreakIn(text);
  const afterValue = /^.*[\d@]\S*\s(?=.*\p{L})/u.exec(text)?.[0].length ?? 0;
  const boundary = Math.max(afterBreak, afterValue);
  if (boundary > 0 && wordStarts(text.slice(boundary)).length <= 3) return boundary;
  return (
    knownEnding(text, isFirst || starts.length === 1 ? 0 : 1) ?? (isFirst ? boundary : (starts.at(-1) ?? 0))
  );
}

function byColons(phrase: Phrase): { runIns: RunIn[]; lead: Phrase } {
  const labels: [start: number, colon: number][] = [];
  let from = 0;
  for (const { index } of allMatches(phrase.text, COLON)) {
    const start = from + labelStart(phrase.text.slice(from, index), from === 0);
    if (/[\p{L}#]/u.test(phrase.text.slice(start, index))) labels.push([start, index]);
    from = index + 1;
  }
  const runIns = labels.map(([start, colon], at) => ({
    label: slice(phrase, start, colon),
    value: slice(phrase, colon + 1, labels[at + 1]?.[0]),
    marked: true,
  }));
  return { runIns, lead: slice(phrase, 0, labels[0]?.[0]) };
}

function byBoldType(phrase: Phrase): RunIn[] {
  const plain = phrase.words.findIndex((word) => !word.bold);
  if (!isBold(phrase) || plain < 1 || plain > LONGEST_LABEL) return [];
  const end = phrase.words.slice(0, plain).reduce((length, word) => length + word.text.length + 1, 0);
  return [{ label: slice(phrase, 0, end), value: slice(phrase, end), marked: true }];
}

/** The words before each number, date, code or email address are its label: "Invoice 4711 of 3 May 2024". */
function byValues(phrase: Phrase): RunIn[] {
  const { text } = phrase;
  if (!/[\d@]/.test(text) || !hasLetters(text)) return [];
  const dates = findDates(text);
  const runIns: RunIn[] = [];
  let from = 0;
  for (const { 0: word, index } of allMatches(text, /\S+/g)) {
    if (index < from) continue;
    const date = dates.find(({ start }) => start >= index && start < index + word.length);
    // "(3)" is the number of a form's box.
    if (!date && (!/\d|\w@/.test(word) || /^\(\d\d?\)$/.test(word))) continue;
    const prefix = date ? 0 : (CODE_PREFIX.exec(text.slice(from, index))?.[0].length ?? 0);
    const start = index - prefix + (JOINED_LABEL.exec(word)?.[0].length ?? 0);
    const lead = text.slice(from, start).replace(WEEKDAY, "");
    const [value, end] = [
      slice(phrase, start, Math.min(text.length, start + LONGEST_VALUE)),
      from + lead.length,
    ];
    const labelStarts = new Set([lastBreakIn(lead.replace(/[\s,(–—-]+$/, "")), knownEnding(lead, 0)]);
    const numbered = date && OF_DATE.test(lead) ? runIns.at(-1)?.label : undefined;
    if (numbered)
      runIns.push({
        label: { ...numbered, text: `${numbered.text.replace(NUMBER_SIGN, "")} date` },
        value,
        marked: false,
      });
    for (const at of numbered ? [] : labelStarts) {
      const label = at === undefined ? undefined : slice(phrase, from + at, end);
      if (label && /[\p{L}#]/u.test(label.text)) runIns.push({ label, value, marked: false });
    }
    from = date?.end ?? index + word.length;
  }
  return runIns;
}

/** Every reading of a run of text as labels with their values. Readings may overlap. */
export function runInsOf(phrase: Phrase): RunIn[] {
  const { runIns, lead } = byColons(phrase);
  if (runIns.length === 0) return [...byBoldType(phrase), ...byValues(phrase)];
  return [...runIns, ...byValues(lead), ...runIns.flatMap(({ value }) => byValues(value))];
}
