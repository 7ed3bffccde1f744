import { allMatches } from "../../core/all-matches.ts";
import { findDurations } from "../../reading/values/durations.ts";
import { hasLegalForm } from "../vocabulary/names.ts";
import { isPlace } from "../vocabulary/places.ts";

/** A stretch of a passage's text. `end` is exclusive. */
export interface Stretch {
  start: number;
  end: number;
  /** Where the value is not the printed text itself. */
  value?: string;
}

const stretchesOf = (text: string, pattern: RegExp): Stretch[] =>
  allMatches(text, pattern).map(({ 0: found, index }) => ({ start: index, end: index + found.length }));

const CODE = /(?<![\p{L}\d])(?=[\p{L}\d/_.:-]*\d)[\p{L}\d](?:[\p{L}\d/_-]|[.:](?=[\p{L}\d]))*(?<![/_-])/gu;
const GROUPED_CODE =
  /(?<![\p{L}\d/-])(?:[A-Z]{1,4} |[A-Z\d/-]*\d[A-Z\d/-]* ){1,5}[A-Z\d/-]*\d[A-Z\d/-]*(?![\p{L}\d]|[.,]\d)/gu;

/** Words with a digit in them, alone and in groups such as "PO 445" or "1234 5678 90". */
export function codesIn(text: string): Stretch[] {
  if (!/\d/.test(text)) return [];
  return [...stretchesOf(text, CODE), ...stretchesOf(text, GROUPED_CODE)].flatMap(({ start, end }) => {
    // In "No.123" the code follows its label with no space.
    const label = /^\p{L}{2,}[.:]/u.exec(text.slice(start, end))?.[0].length ?? 0;
    return /^\d+\.\d\d$/.test(text.slice(start, end)) ? [] : [{ start: start + label, end }];
  });
}

export const durationsIn = (text: string): Stretch[] => findDurations(text);

const NAME_WORD = /^(?:\p{Lu}|\p{Ll}{1,3}-?\p{Lu}|\d+\p{L}*\p{Lu}|\p{Ll}+\.com\b)/u;
/** Words inside a name that may also stand between two names. */
const JOINER = /^(?:of|and|&|for|the|to|on|in|de|du|la|van|von|der|und|et|y|[-–/+])$/i;
/** Capitalised at the start of a sentence or in a text of capitals, and never part of a name. */
const NEVER_NAME =
  /^(?:this|that|these|is|are|was|be|shall|will|by|between|among|with|as|at|made|dated|entered|whereas|now|therefore|hereinafter|dear|we|our|it|if|or|any|such|its|from|under|without|having)$/i;
const ABBREVIATION =
  /^(?:\p{Lu}|(?:\p{L}\.)+\p{L}|inc|ltd|corp|co|bros|mr|mrs|ms|dr|prof|st|jr|sr|no|pty|pte)\.$/iu;
const HONORIFIC = /^(?:mr|mrs|ms|miss|dr|prof|judge|hon|herr|frau)\.?$/i;
const MOST_NAME_WORDS = 14;

interface NameWord extends Stretch {
  text: string;
}

/** Runs of capitalised words, with the small words between them. Punctuation ends one, but for ", Inc." */
function capitalisedRuns(text: string): NameWord[][] {
  const runs: NameWord[][] = [[]];
  let previousEnd = 0;
  for (const { 0: printed, index } of allMatches(text, /[\p{L}\d&][\p{L}\d&'’.!/+-]*|[–+/-]/gu)) {
    const word = ABBREVIATION.test(printed) ? printed : printed.replace(/[.'’/-]+$/, "") || printed;
    const gap = text.slice(previousEnd, index);
    const run = runs.at(-1) ?? [];
    const isLegalForm =
      run.length > 0 && word.length < 13 && hasLegalForm(word) && !/^(?:company|corporation)$/.test(word);
    const isInner = run.length > 0 && (JOINER.test(word) || /^\d{1,4}$/.test(word));
    const fits = isLegalForm || isInner || (NAME_WORD.test(word) && !NEVER_NAME.test(word));
    const isPlaceOn = gap === ", " && isPlace(word) && run.length > 0 && run.length < 5;
    const isAside =
      /^(?: \(|\) )$/.test(gap) &&
      /^[^()]*\(\p{Lu}[\p{L} ]{0,20}\) (?:\p{Lu}\p{L}+ ){0,3}(?:Co|CO|L|Inc|INC|P)/u.test(
        text.slice(run[0]?.start, index + 70),
      );
    const joins = gap === " " || (isLegalForm && /^,$|^, $/.test(gap)) || isPlaceOn || isAside;
    if (!fits || !joins) runs.push([]);
    if (fits && (joins || NAME_WORD.test(word)))
      runs.at(-1)?.push({ start: index, end: index + word.length, text: word });
    previousEnd = index + word.length;
  }
  return runs.filter((run) => run.length > 0);
}

/** Every stretch that may be a name or a title: each run of capitalised words, and its parts between small words. */
export function namesIn(text: string): Stretch[] {
  return capitalisedRuns(text).flatMap((run) => {
    const isBreak = (word: NameWord | undefined) => !word || JOINER.test(word.text);
    const isComma = (left: NameWord | undefined, right: NameWord | undefined) =>
      left && right && text[left.end] === "," && !hasLegalForm(right.text);
    const starts = run.flatMap((word, at) => {
      const before = run[at - 1];
      const opens =
        isBreak(before) ||
        HONORIFIC.test(before?.text ?? "") ||
        isComma(before, word) ||
        /^\d+$/.test(before?.text ?? "");
      return opens && (!isBreak(word) || (word.text === "The" && word.start > 0)) && /\p{L}/u.test(word.text)
        ? [at]
        : [];
    });
    const ends = run.flatMap((word, at) => {
      const after = run[at + 1];
      const closes =
        isBreak(after) ||
        isComma(word, after) ||
        /^\d+$/.test(after?.text ?? "") ||
        (at > 0 && hasLegalForm(word.text) && !hasLegalForm(after?.text ?? ""));
      return closes && !isBreak(word) ? [at] : [];
    });
    return starts.slice(0, 6).flatMap((first) =>
      ends
        .filter((last) => last >= first && last - first < MOST_NAME_WORDS)
        .slice(0, 4)
        .map((last) => ({ start: run[first]?.start ?? 0, end: run[last]?.end ?? 0 })),
    );
  });
}

const POSTCODE = String.raw`\d{5}(?:-\d{4})?|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d|[A-Z]{2,3} \d{4}|\d{4} [A-Z]{2}`;
const ADDRESS = new RegExp(
  String.raw`(?<![\p{L}\d,.$-])(?:(?:Suite|Unit|Flat|Level|Floor) \w+, |\p{Lu}\p{L}+ (?:House|Building|Tower|Centre), |P\.? ?O\.? Box )?\d{1,5}[A-Za-z]?,? \p{Lu}[^;()"“]{4,90}?[ ,](?:${POSTCODE})\b` +
    String.raw`|\p{Lu}[\p{L}-]+(?: [\p{L}'-]+){0,3},? \d{1,4}[a-z]?, \d{4,5} \p{Lu}[\p{L}-]+` +
    String.raw`|\b\d{1,4},? (?:rue|avenue|boulevard|place|chemin|quai|allée) [^;()]{3,50}?\d{5} \p{Lu}[\p{L}-]+`,
  "gu",
);

/** Postal addresses that run on in one passage, from the street to the postcode or the town. */
export const addressesIn = (text: string): Stretch[] =>
  /\d{4}|\d[A-Z]/.test(text) ? stretchesOf(text, ADDRESS) : [];

const CLAUSE =
  /(?<=(?:\b(?:is|are|was|be|as|of|for|with|to)|:) (?:(?:an?|the) )?)(?!(?:an?|the|be) )[\p{L}\d][^,;:()"“”]{2,70}?(?=[,;(]|\.(?: |$)|$| (?:and|in|on|at|for|with|from|by|which|that|under) )|(?<=["“])[^"“”]{3,120}?(?=[,.]?["”])/gu;

/** What follows a verb or a preposition up to the next pause, and what stands in quotation marks. */
export const clausesIn = (text: string): Stretch[] => stretchesOf(text, CLAUSE);

const MEASURE = /(?<![\p{L}\d.,])(?:\p{Sc} ?)?-?\d[\d,./]*(?<![.,])(?: ?%| ?°?[\p{L}/²³]{1,8}\b)?/gu;

/** Numbers as text, each with its currency sign or unit. */
export const measuresIn = (text: string): Stretch[] => stretchesOf(text, MEASURE);
