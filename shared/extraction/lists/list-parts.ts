import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { type Context, isScalar, membersOf } from "../field-values/choice.ts";
import type { Grid, Section } from "../findings/grid.ts";
import { hasLetters, overlapOf, type Phrase } from "../findings/phrase.ts";
import { squeezed, tokensOf } from "../vocabulary/tokens.ts";
import { shareOf } from "./column-contents.ts";
import { hintsOf, wordingOf } from "./field-hints.ts";

/** The items of one or more grids with the same headings. */
export interface ItemTable extends Grid {
  sections: Section[];
}

/** Parts of one list are never further apart than this many other tables. */
const MOST_BETWEEN = 20;
/** A text that names a list scores 1, and one that shares several words with its description scores this. */
const DESCRIBED = 0.3;
const NAMED = 0.7;
/** Words that any list may be called by. */
const GENERAL = new Set(
  tokensOf(`line lines item row entry entries list table record detail data each every one per all a and or in on for
    from with to by as is are its it this that printed listed shown document page section total amount name value no only`),
);

/** A list so called is what every row is, even where one section has the word in its heading. */
const ANY_ROW = /^(?:transaction|charge|product|service|good|order|purchase|activitie|position|result|test)$/;

export const itemFieldsOf = (list: Field): Field[] =>
  list.items ? membersOf(list.items).filter(isScalar) : [];

/** The list of objects that each item of a list holds. */
export const innerListOf = (list: Field): Field | undefined =>
  list.items && membersOf(list.items).find((field) => field.items?.type === "object");

export const tableOf = (sections: Section[], like: Grid): ItemTable => ({
  ...like,
  sections,
  rows: sections.length === 1 ? (sections[0] as Section).rows : sections.flatMap(({ rows }) => rows),
});

/** The section that each row, or each sum, is in. */
export const sectionsByRow = memoByObject(
  (sections: Section[]) =>
    new Map(
      sections.flatMap((section) => [...section.rows, section.total].map((row) => [row, section] as const)),
    ),
);

export const labelOf = (row: Phrase[] | undefined): Phrase | undefined =>
  row?.find(({ text }) => hasLetters(text));

/** Headings may be read a little differently on each page, where they wrap or are scanned, or not be repeated. */
function continues(part: Grid, { origin, headings }: Grid, last: Section): boolean {
  if (part.origin !== origin || origin === "prices" || part.headings.length !== headings.length) return false;
  if (origin === "aligned" && !part.headings.some(Boolean)) {
    const isUnder = (cell: Phrase, column: number) =>
      last.rows.slice(-5).some((row) => overlapOf(row[column] ?? cell, cell) > 0);
    return (
      part.page?.number === (last.part.page?.number ?? 0) + 1 &&
      Boolean(part.rows[1]?.every((cell, column) => !cell.text || isUnder(cell, column)))
    );
  }
  const share = shareOf([...headings.entries()], ([at, heading]) => {
    const [a, b] = [heading.toLowerCase(), part.headings[at]?.toLowerCase() ?? ""];
    return a === b || (!part.exact && a && b && (a.includes(b) || b.includes(a)));
  });
  return share >= (part.exact ? 1 : 0.7);
}

/** Joins the parts that have the same headings. Each part is given as its sections. */
export function joinParts(parts: Section[][]): ItemTable[] {
  const joined: Section[][] = [];
  for (const sections of parts.filter((part) => part.some(({ rows }) => rows.length > 0))) {
    const { part } = sections[0] as Section;
    const open = joined
      .slice(-MOST_BETWEEN)
      .findLast((all) => continues(part, (all[0] as Section).part, all.at(-1) as Section));
    if (!open) joined.push([...sections]);
    for (const section of open ? sections : []) {
      // A section that a page break cuts keeps its headings.
      const last = open?.at(-1) as Section;
      const isCut = section.headings.length === 0 && !last.total && last.part.page !== part.page;
      open?.push(isCut ? { ...section, headings: last.headings } : section);
    }
  }
  return joined.map((sections) => tableOf(sections, (sections[0] as Section).part));
}

const tellingWords = (text: string) =>
  tokensOf(
    text.replace(/\bnon[- ]?(?=\p{L})/giu, "non").replace(/^non\p{Lu}/u, (start) => start.toLowerCase()),
  ).filter((word) => !GENERAL.has(word));

const wordsOfList = memoByObject((list: Field) => ({
  name: tellingWords(list.name),
  described: [...new Set(tellingWords(wordingOf(list).split(/\b(?:exclud|except|omit|do not)/i)[0] ?? ""))],
}));

/** From 0 to 1.3: how surely the text over or under some rows says that they are the list's. */
function topicOf(list: Field, { headings, total, part }: Section, context: Context): number {
  const titles = [...headings, part.title, labelOf(total)].flatMap((title) => title?.text ?? []);
  const text = [...titles, part.caption ?? "", (part.headings.length <= 4 && part.headings[0]) || ""].join(
    "\n",
  );
  const words = new Set(tellingWords(text));
  const { name, described } = wordsOfList(list);
  const isQuoted = hintsOf(list).quoted.some(
    (quoted) => quoted.length > 3 && squeezed(text).includes(quoted),
  );
  const byName = Math.max(
    isQuoted ? 1 : shareOf(name, (word) => words.has(word)) ** 2,
    ...titles.map((title) => (name.length < 2 && context.affinity(list, title) >= NAMED ? 1 : 0)),
  );
  return (
    (isQuoted || !ANY_ROW.test(name.join()) ? byName : 0) +
    DESCRIBED * Math.min(1, described.filter((word) => words.has(word)).length / 3)
  );
}

/** The sections of a table that are about a list, and how surely: those that name it, or else all that name no other. */
export function sectionsFor(
  list: Field,
  lists: Field[],
  table: ItemTable,
  context: Context,
): { table: ItemTable; topic: number } {
  let before: { section: Section; topics: number[]; isCarried: boolean } | undefined;
  const scored = table.sections.map((section) => {
    const own = lists.map((one) => topicOf(one, section, context));
    // A table that a page break cuts is still about the same thing.
    const goesOn =
      before?.section.part === section.part
        ? before.isCarried
        : !before?.section.total && before?.section.part.page !== section.part.page;
    const topics = before && goesOn && Math.max(...own) < NAMED ? before.topics : own;
    before = { section, topics, isCarried: topics !== own };
    return {
      section,
      topic: topics[lists.indexOf(list)] ?? 0,
      most: topics.reduce((a, b) => Math.max(a, b)),
    };
  });
  const free = scored.filter(({ topic, most }) => most < NAMED || topic > most - 0.15);
  const isNamed = free.some(({ topic, section }) => topic >= NAMED && section.rows.length > 0);
  const kept = isNamed ? free.filter(({ topic }) => topic >= NAMED) : free;
  const topic = kept.reduce((sum, one) => sum + one.topic, 0) / Math.max(1, kept.length);
  return {
    table:
      kept.length === scored.length
        ? table
        : tableOf(
            kept.map(({ section }) => section),
            table,
          ),
    topic,
  };
}
