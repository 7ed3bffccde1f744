import { memoByObject } from "../../core/memo.ts";
import { findDurations } from "../../reading/values/durations.ts";
import { layoutStrengthOf, ORIGINS } from "../candidates/candidate.ts";
import { isAddressLine } from "../findings/addresses.ts";
import { beside, heightOf, type Piece, stacked } from "../page/layout.ts";
import { isRecognised, isWhole, partsOf } from "../page/match.ts";
import type { PageGraph } from "../page/page-graph.ts";
import { readingsOf } from "../page/readings.ts";
import { featuresOf } from "../trained/feature.ts";
import {
  hasLegalForm,
  hasPostcode,
  isCourtesy,
  kindNamedBy,
  namesStreet,
  namesTrade,
} from "../vocabulary/names.ts";
import { isPlace } from "../vocabulary/places.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { FUNCTION_WORDS, stemsOfLabel } from "../vocabulary/stems.ts";
import { QUESTION_NUMBER, squeezed } from "../vocabulary/tokens.ts";
import type { Sighting } from "./sighting.ts";

const { raises, informs } = featuresOf<Sighting>();

const PERSON =
  /^(?:(?:Mr|Mrs|Ms|Dr|Prof)\.? )?\p{Lu}[\p{L}'’-]+,?(?: \p{Lu}\.?| van| von| de)*(?: \p{Lu}[\p{L}'’-]+){1,2}$/u;
const PAPER =
  /\b(?:agreement|contract|amendment|addendum|deed|lease|licen[cs]e|memorandum|minutes|notice|report|certificate|declaration|resolutions?|letter|policy|plan|form|application|order|judgment|announces)\b/i;
const JOB =
  /\b(?:president|officer|director|manager|secretary|treasurer|chair(?:man)?|counsel|engineer|analyst|assistant|supervisor|coordinator|specialist|designer|accountant|nurse|technician|C[EFOT]O|VP)\b/i;
const CONTACT = /@|www\.|\b(?:tel|fax|phone)\b|\d{3}[- )]+\d{3,}[- ]?\d{3}/i;

const textOf = ({ value }: Sighting) => (typeof value === "string" ? value : "");
const shareOf = (pattern: RegExp) => (s: Sighting) =>
  (s.printed.match(pattern)?.length ?? 0) / s.printed.length;
const outlineOf = (text: string) => text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");
const isDuration = (text: string) =>
  findDurations(text).some(({ start, end }) => end - start >= text.length - 1);

const hasCurrency = ({ before, printed, after }: Sighting) =>
  /\p{Sc}|\b(?:USD|EUR|GBP|CHF|CAD|AUD)\b|dollars|euros|pounds/iu.test(
    `${before.slice(-5)}${printed}${after.slice(0, 8)}`,
  );
const isPercent = ({ printed, after }: Sighting) =>
  /%/.test(printed + after.slice(0, 2)) || /^\)? per ?cent/.test(after);

/** From -1 to 1, how well the value is the sort of text or number that the field's words point to. */
export function sortFit(s: Sighting): number {
  const { sort } = s.question;
  const text = textOf(s);
  if (!sort) return 0;
  if (sort === "money" || sort === "percent" || sort === "count") {
    const printedAs = isPercent(s)
      ? "percent"
      : hasCurrency(s) || /[.,]\d\d$/.test(s.printed)
        ? "money"
        : "count";
    return printedAs === sort
      ? 1
      : printedAs === "count" || (sort === "count" && !hasCurrency(s) && !isPercent(s))
        ? 0
        : -1;
  }
  if (sort === "duration") return isDuration(text) ? 1 : -1;
  if (sort === "address") return Number(namesStreet(text)) + Number(hasPostcode(text)) - 1;
  if (sort === "place") return isPlace(text) ? 1 : s.origins.name && !hasLegalForm(text) ? 0 : -1;
  if (sort === "job") return JOB.test(text) ? 1 : hasLegalForm(text) || !/\p{L}{3}/u.test(text) ? -1 : 0;
  if (sort === "title") {
    if (PAPER.test(text) && text.includes(" ")) return 1;
    return hasLegalForm(text) || isPlace(text) || JOB.test(text) ? -1 : 0;
  }
  if (isPlace(text) || PAPER.test(text) || isAddressLine(text) || !/\p{L}{2}/u.test(text)) return -1;
  const { party } = s.question;
  if (hasLegalForm(text) && text.includes(" ")) return party === "person" ? -1 : 1;
  if (namesTrade(text)) return party === "person" ? -0.5 : 0.5;
  if (!PERSON.test(text) || JOB.test(text)) return 0;
  return party === "person" ? 1 : party === "organisation" ? 0.25 : 0.5;
}

/** The letters and digits of the document's first pages, to count a text in, and the names in its web addresses. */
const lettersOf = memoByObject(({ pieces }: PageGraph) => {
  const text = pieces
    .slice(0, 1500)
    .map((piece) => piece.text)
    .join("\n");
  const domains = text.match(/(?:@|www\.|https?:\/\/)\S+|\b[\w-]+\.(?:com|net|org)\b/gi) ?? [];
  return { all: squeezed(text), domains: squeezed(domains.join(" ")) };
});

function timesPrinted(s: Sighting): number {
  const key = squeezed(s.printed);
  let count = 0;
  for (let at = lettersOf(s.graph).all.indexOf(key); key.length > 2 && at >= 0 && count < 20; count++)
    at = lettersOf(s.graph).all.indexOf(key, at + key.length);
  return count;
}

/** A known label, the next question of a form, or words before a colon. */
export function readsLikeLabel({ value, printed, after, label }: Sighting): boolean {
  if (typeof value !== "string") return false;
  const isNextQuestion = QUESTION_NUMBER.test(printed) && QUESTION_NUMBER.test(label?.text ?? "");
  return (
    isNextQuestion ||
    /^ ?[:：](?![\d/])/.test(after) ||
    /[:：]$/.test(printed) ||
    (!/\d/.test(printed) && meaningOf(printed).exact)
  );
}

function lineUnder({ graph, match, value }: Sighting): Piece | undefined {
  return typeof value === "string"
    ? stacked(graph.layout, (match.rest?.at(-1) ?? match).piece, 1, 1)[0]
    : undefined;
}

/** The chance that OCR read all of its words rightly, by its own account. */
export const legibilityOf = ({ words }: Pick<Sighting, "words">): number =>
  words.reduce((product, { confidence = 1 }) => product * confidence, 1);

export const SHAPE_FEATURES = [
  ...ORIGINS.map((origin, at) =>
    (at <= ORIGINS.indexOf("unlabelled") ? raises : informs)(
      `from.${origin}`,
      `The strength with which the ${origin} generator proposed it`,
      (s) => s.origins[origin],
    ),
  ),
  raises("layoutStrength", "The highest of those strengths", layoutStrengthOf),
  raises(
    "sortFit",
    "It is the sort of value that the field asks for, such as a place, a party or money",
    sortFit,
  ),
  raises("likeExample", "It has the outline of one of the field's examples", (s) =>
    s.question.examples.length > 0
      ? s.question.examples.some((example) => outlineOf(example) === outlineOf(String(s.value)))
        ? 1
        : -1
      : 0,
  ),
  informs("hasCurrency", "A currency sign or code stands with it", hasCurrency),
  informs("isPercent", "A percent sign follows it", isPercent),
  informs(
    "isClauseNumber",
    "It numbers a clause, or cites one",
    (s) =>
      /^\d/.test(s.printed) &&
      (/\b(?:sections?|clauses?|articles?|paragraph|exhibit|schedule|page|§) ?$/i.test(s.before) ||
        (s.before.length < 2 && /^[.)]/.test(s.after))),
  ),
  informs("endsOpen", "It ends in a word or a sign that asks for more", (s) =>
    /(?:\b(?:for|of|and|to|the)|[-&,/])$/i.test(s.printed),
  ),
  informs("looseLineUnder", "A line with no label of its own starts right under it", (s) => {
    const next = lineUnder(s);
    const left = next && beside(s.graph.layout, next, -1);
    return (
      next &&
      !/[:：]/.test(next.text) &&
      !(left && /[:：]$/.test(left.text)) &&
      Math.abs(next.box[0] - (s.words[0]?.box[0] ?? 0)) < heightOf(next)
    );
  }),
  informs("wordCount", "Its words", (s) => s.words.length),
  informs("length", "Its characters", (s) => s.printed.length),
  informs("lineCount", "The pieces that it runs over", (s) => partsOf(s.match).length),
  informs("digitShare", "The share of digits in it", shareOf(/\d/g)),
  informs("capitalShare", "The share of capitals in it", shareOf(/\p{Lu}/gu)),
  informs("markShare", "The share of punctuation in it", shareOf(/[^\p{L}\d ]/gu)),
  informs("opensWithCapital", "It begins with a capital", (s) => /^\p{Lu}/u.test(s.printed)),
  informs("isWhole", "It leaves no words of its piece out, but for a label", (s) => isWhole(s.match)),
  informs("cutsWordsBefore", "A capitalised word or a figure runs into it", (s) =>
    /(?:\p{Lu}[\p{L}'’]*|\d|&)(?: of| and)?[ -]$/u.test(s.before.slice(-30)),
  ),
  informs("cutsWordsAfter", "It runs into a capitalised word or a figure", (s) =>
    /^[ -](?:of |and |& )?[\p{Lu}\d]|^[./:]\d/u.test(s.after),
  ),
  informs("cutsLegalForm", "A legal form follows it", (s) =>
    hasLegalForm(/^,? \p{Lu}\S+/u.exec(s.after)?.[0] ?? ""),
  ),
  informs("hasColon", "It has a colon in it, or right after it", (s) =>
    /[:：](?!\d)/.test(s.printed + s.after.slice(0, 2)),
  ),
  informs("hasAnd", 'It has "and" in it', (s) => / and /i.test(s.printed)),
  informs(
    "functionWords",
    "How many words such as 'the' and 'is' it has",
    (s) => stemsOfLabel(textOf(s)).filter((stem) => FUNCTION_WORDS.has(stem)).length,
  ),
  informs("isLabel", "It reads like a label", readsLikeLabel),
  informs("isAside", "It stands in brackets", (s) => /^\(.*\)$/.test(s.piece.text)),
  informs(
    "sizeOfLabel",
    "Its height, against its label's",
    (s) => heightOf(s.piece) / heightOf(s.label?.piece ?? s.piece),
  ),
  informs(
    "sizeOfLineUnder",
    "Its height, against that of the line under it",
    (s) => heightOf(s.piece) / heightOf(s.around.under ?? s.piece),
  ),
  informs(
    "hasLabelWord",
    "The vocabulary has a part of it as a label",
    (s) => meaningOf(textOf(s)).senses.length > 0,
  ),
  informs("hasLegalForm", "It has a legal form, such as Ltd", (s) => hasLegalForm(textOf(s))),
  informs("namesTrade", "It names a trade, such as Bakery", (s) => namesTrade(textOf(s))),
  informs("isPerson", "It has the shape of a person's name", (s) => PERSON.test(textOf(s))),
  informs("isPlace", "It is a country or a state", (s) => isPlace(textOf(s))),
  informs(
    "namesPaper",
    "It names a kind of document",
    (s) => PAPER.test(textOf(s)) || kindNamedBy(textOf(s)) !== undefined,
  ),
  informs("endsWithPaper", "Its last word names a kind of document", (s) =>
    PAPER.test(textOf(s).split(" ").at(-1) ?? ""),
  ),
  informs("isCourtesy", "It is a greeting or a page's furniture", (s) => isCourtesy(textOf(s))),
  informs("hasStreet", "It names a street", (s) => namesStreet(textOf(s))),
  informs("hasPostcode", "It has a postcode", (s) => hasPostcode(textOf(s))),
  informs("hasContact", "It has a phone number or a web address", (s) => CONTACT.test(textOf(s))),
  informs(
    "hasDate",
    "It has a date in it",
    (s) => readingsOf(s.printed, s.graph.conventions).dates.length > 0,
  ),
  informs(
    "opensWithAddress",
    "Its first line reads like a line of an address",
    (s) => typeof s.value === "string" && isAddressLine(s.piece.text),
  ),
  informs(
    "addressOver",
    "The line over it reads like a line of an address",
    (s) => typeof s.value === "string" && isAddressLine(s.around.over?.text ?? ""),
  ),
  informs("addressUnder", "The line under its last one reads like a line of an address", (s) =>
    isAddressLine(lineUnder(s)?.text ?? ""),
  ),
  informs(
    "companyNear",
    "The line over or under it has a legal form",
    (s) =>
      typeof s.value === "string" &&
      [s.around.over, s.around.under].some((piece) => hasLegalForm(piece?.text ?? "")),
  ),
  informs("timesPrinted", "How often the first pages print it", timesPrinted),
  informs("isInDomain", "An email or web address has it", (s) => {
    const key = squeezed(textOf(s)).slice(0, 7);
    return key.length > 3 && lettersOf(s.graph).domains.includes(key);
  }),
  raises("legibility", "The chance that OCR read it rightly", legibilityOf),
  informs("isScanned", "It was recognised, not read", (s) => isRecognised(s.piece)),
];
