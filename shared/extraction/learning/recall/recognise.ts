import { boxOf } from "../../page/match.ts";
import type { Lesson, Mark } from "../lesson.ts";
import { searchText } from "../surface/search-text.ts";
import type { Surface } from "../surface/surface.ts";

/** Lessons that are compared closely, after all have been ranked by their exact labels and marks. */
const SHORTLIST = 16;
const MOST_APPLIED = 5;
const WEIGHTS: Record<Mark["kind"], number> = { name: 3, identifier: 2, letterhead: 1 };
/** The share of a lesson's labels that a document must print. The rest may be items, names and misreadings. */
const LEAST_LAYOUT = { ofSender: 0.3, ofAnyone: 0.55 };
/** A name that stands this far from its place is the name of another party. */
const MOST_SHIFT = 0.25;

export interface Recognition {
  /** The nearest first, however far. */
  nearest: Lesson[];
  /** Of this layout, the newest first: the sender's own where there are any, and otherwise those of others. */
  lessons: Lesson[];
  isOwnSender: boolean;
}

const hasWords = (key: string) => /\p{L}{4}/u.test(key);

function isPrinted(surface: Surface, { key, left }: Mark): boolean {
  // Two senders' numbers may differ in two digits.
  const tolerance = hasWords(key) ? 0.2 : 0.1;
  return searchText(surface, key, tolerance).some(
    (match) => Math.abs(surface.across(boxOf(match)).left - left) < MOST_SHIFT,
  );
}

function isSameSender(surface: Surface, { marks }: Lesson): boolean {
  const found = marks.filter((mark) => isPrinted(surface, mark));
  const weigh = (some: Mark[]) => some.reduce((sum, { kind }) => sum + WEIGHTS[kind], 0);
  const name = marks.find(({ kind }) => kind === "name");
  if (!name) return weigh(found) >= (surface.isScan ? 0.6 : 0.75) * weigh(marks);
  // On a scan a like name could pass for this one, so the sender's numbers must not all be missing.
  const numbers = marks.filter(({ kind, key }) => kind === "identifier" && !hasWords(key));
  if (numbers.length > 0 && !numbers.some((mark) => found.includes(mark)) && !surface.key.includes(name.key))
    return false;
  if (found.includes(name)) return weigh(found) >= (surface.isScan ? 0.5 : 0.4) * weigh(marks);
  // OCR often fails on a name that is set as a logo.
  const hasIdentifier = found.some(({ kind }) => kind === "identifier");
  return surface.isScan && hasIdentifier && weigh(found) >= 0.75 * (weigh(marks) - WEIGHTS.name);
}

/** Finds the lessons that are about a document's sender or its layout. `all` has the newest first. */
export function recognise(surface: Surface, all: Lesson[]): Recognition {
  const labels = new Set(surface.labels);
  const text = surface.key;
  const share = <T>(some: T[], test: (one: T) => boolean) => some.filter(test).length / (some.length || 1);
  const roughly = (lesson: Lesson) =>
    share(lesson.labels, (label) => labels.has(label)) + share(lesson.marks, ({ key }) => text.includes(key));
  const compared = all
    .map((lesson, age) => ({ lesson, age, nearness: roughly(lesson) }))
    .sort((a, b) => Math.round(5 * b.nearness) - Math.round(5 * a.nearness))
    .slice(0, SHORTLIST)
    .map((entry) => {
      const layout = share(entry.lesson.labels, surface.prints);
      const least = entry.lesson.marks.length > 0 ? LEAST_LAYOUT.ofSender : LEAST_LAYOUT.ofAnyone;
      return { ...entry, layout, isOwn: layout >= least && isSameSender(surface, entry.lesson) };
    })
    .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || b.layout - a.layout);

  const [first] = compared;
  const isOwnSender = first?.isOwn ?? false;
  // A sender may have several kinds of document.
  const least = isOwnSender ? 0.6 * (first?.layout ?? 0) : LEAST_LAYOUT.ofAnyone;
  return {
    nearest: compared.map(({ lesson }) => lesson),
    lessons: compared
      .filter(({ isOwn, layout }) => isOwn === isOwnSender && layout >= least)
      .sort((a, b) => a.age - b.age)
      .slice(0, MOST_APPLIED)
      .map(({ lesson }) => lesson),
    isOwnSender,
  };
}
