import type { Page } from "../../core/document.ts";
import type { NamedClass } from "../classify/class-list.ts";
import { profilesOf } from "../classify/class-profile.ts";
import { isBlank } from "../classify/headings.ts";
import { LEAST_SCORE } from "../classify/score-classes.ts";
import { type PageSigns, signsOf } from "./page-signs.ts";

/** The document so far. */
interface Current {
  first: PageSigns;
  last: PageSigns;
  numbers: Map<string, string>;
  hasTotal: boolean;
}

/** Each gives points for a new document on this page, or against one. */
type Signal = (signs: PageSigns, current: Current) => number;

/** A page with nothing to say for itself stays with the page before. */
const POINTS_TO_CUT = 2;

const byPageCount: Signal = ({ count }, { last }) => {
  if (count?.number === 1) return 8;
  if (count && last.count)
    return count.number === last.count.number + 1 && count.of === last.count.of ? -4 : 0;
  if (count) return -3;
  if (last.count?.of === undefined) return 0;
  return last.count.number === last.count.of ? 2 : -2;
};

const byTitle: Signal = ({ title, isTitleProminent }, { first, hasTotal }) => {
  if (!title) return 0;
  if (!isTitleProminent) return 1;
  if (first.title && title !== first.title) return 5;
  return title === first.title && !hasTotal ? 1 : 2;
};

/** Only a document's own number counts: two invoices may well name one order. */
const byNumber: Signal = (signs, { first, numbers }) => {
  const [firstNumbered] = numbers.keys();
  const own = [first.title, "document", first.title ? undefined : firstNumbered].find(
    (kind) => kind && numbers.has(kind),
  );
  const hasNewNumber = [...signs.numbers.values()].some((number) => !first.text.includes(number));
  const forNewNumber = hasNewNumber && signs.opening >= 0.5 ? 1.5 : 0;
  if (!own) return forNewNumber;
  const [known = "", printed] = [numbers.get(own), signs.numbers.get(own)];
  if (printed !== undefined && !isSameNumber(printed, known, signs.page)) return 6;
  const isOtherKind = signs.title !== undefined && signs.title !== (first.title ?? own);
  if (isOtherKind) return 0;
  // A second page may repeat the whole head, but then the first has no total.
  const isComplete = first.hasTotal && signs.hasTotal && signs.opening >= 0.75 && signs.title !== undefined;
  if (printed !== undefined) return isComplete ? -1 : -5;
  if (known.length >= 5 && signs.text.includes(known)) return -3;
  if (hasNewNumber && signs.numbers.has(signs.title ?? "document")) return 2;
  // Under this letterhead, a first page would have a number.
  return signs.letterhead === first.letterhead ? -1.5 : forNewNumber;
};

const byOpening: Signal = ({ opening }, { hasTotal }) => (opening >= 0.5 ? opening * (hasTotal ? 3 : 2) : 0);

const byContinuation: Signal = ({ continues, isSmallPrint, page, opening }, { last }) =>
  (continues ? -4 : 0) +
  (last.goesOn ? -3 : 0) +
  (isSmallPrint ? -4 : 0) +
  (page.tables[0]?.continued && opening < 0.5 ? -1 : 0);

const byPaper: Signal = ({ page, hasTotal }, { last }) => {
  const edges = ({ width, height }: Page) => [Math.min(width, height), Math.max(width, height)];
  const before = edges(last.page);
  if (edges(page).every((edge, at) => Math.abs(edge / (before[at] ?? edge) - 1) <= 0.025)) return 0;
  return hasTotal && last.hasTotal ? 2 : 1.5;
};

/** The same first page again is a second copy, not a second page. */
const byRepetition: Signal = ({ text }, { first }) => (text === first.text && first.hasTotal ? 8 : 0);

/** A running head repeats its values, where the next document of the template has others. */
const byRunningHead: Signal = ({ facts }, { first, hasTotal }) =>
  !hasTotal && facts.some((fact) => /\d/.test(fact)) && facts.every((fact) => first.text.includes(fact))
    ? -2
    : 0;

/** The page reads like another class, and not at all like its document's. Under a new masthead, a few words are enough. */
const byWording: Signal = ({ scores, hasMasthead, letterhead }, { first }) => {
  const best = Math.max(...first.scores);
  const asBefore = scores[first.scores.indexOf(best)] ?? 0;
  const isNew = hasMasthead && !first.text.includes(letterhead);
  const least = isNew && asBefore === 0 ? LEAST_SCORE / 2 : LEAST_SCORE;
  return best >= LEAST_SCORE && asBefore < LEAST_SCORE / 2 && Math.max(...scores) >= least ? 2 : 0;
};

/** A further page repeats its document's letterhead or has none. Another name over another address is another sender. */
const byLetterhead: Signal = ({ letterhead, headAddress, opening }, { first }) =>
  opening >= 0.25 &&
  letterhead.length > 3 &&
  !first.text.replace(/\d/g, "").includes(letterhead) &&
  headAddress.length > 0 &&
  !headAddress.some((line) => first.text.includes(line))
    ? 2
    : 0;

/** One form without a number, such as a payslip, filled in for another time or person. */
const bySubject: Signal = ({ title, letterhead, subjects }, { first }) =>
  title !== undefined &&
  title === first.title &&
  letterhead === first.letterhead &&
  [...subjects].some(([label, value]) => (first.subjects.get(label) ?? value) !== value)
    ? 1
    : 0;

/** A letter greets once. */
const byGreeting: Signal = ({ greets }, { first }) => (greets && first.greets ? 3 : 0);

const SIGNALS = [
  bySubject,
  byGreeting,
  byLetterhead,
  byRunningHead,
  byWording,
  byPageCount,
  byTitle,
  byNumber,
  byOpening,
  byContinuation,
  byPaper,
  byRepetition,
];

/** The indexes of the pages on which documents begin, from 0. A blank page goes with the document before it. */
export function findStarts(pages: Page[], classes: NamedClass[]): number[] {
  const profiles = profilesOf(classes);
  const starts = [0];
  let current: Current | undefined;
  for (const [index, page] of pages.entries()) {
    if (isBlank(page)) continue;
    const signs = signsOf(page, profiles);
    if (current && pointsFor(signs, current) >= POINTS_TO_CUT) {
      starts.push(index);
      current = undefined;
    }
    current = {
      first: current?.first ?? signs,
      last: signs,
      numbers: current?.numbers.size ? current.numbers : signs.numbers,
      hasTotal: signs.hasTotal || Boolean(current?.hasTotal),
    };
  }
  return starts;
}

function pointsFor(signs: PageSigns, current: Current): number {
  return SIGNALS.reduce((points, signal) => points + signal(signs, current), 0);
}

function isSameNumber(a: string, b: string, { lines }: Page): boolean {
  const isScan = lines[0]?.words[0]?.confidence !== undefined;
  const unconfused = (text: string) => (isScan ? text.replaceAll("o", "0").replace(/[il]/g, "1") : text);
  return unconfused(a) === unconfused(b);
}
