import type { Line, Page, Span } from "../../core/document.ts";
import type { ClassProfile } from "../classify/class-profile.ts";
import { findTitles } from "../classify/document-kinds.ts";
import { gistOf } from "../classify/gist.ts";
import { headingsOf, headingWith, SURE_TITLE, type Title, titlesOf } from "../classify/headings.ts";
import { wordScores } from "../classify/score-classes.ts";
import { hasPostcode, namesStreet } from "../vocabulary/names.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { fold, squeezed, tokensOf } from "../vocabulary/tokens.ts";

/** What a page shows of its place in a document. */
export interface PageSigns {
  page: Page;
  /** "Page 2 of 3". */
  count?: { number: number; of?: number };
  /** The kind or the class that its title names. */
  title?: string;
  isTitleProminent: boolean;
  /** Its first line, without digits. */
  letterhead: string;
  /** The lines of a postal address at its very top, squeezed. */
  headAddress: string[];
  /** Its first line is large, and no numbered section. */
  hasMasthead: boolean;
  /** The document numbers that it prints, by kind of document. */
  numbers: Map<string, string>;
  /** How much its top is that of a first page: parties, a date, an address. From 0 to 1. */
  opening: number;
  /** It says that it continues the page before, or that the next page continues it. */
  continues: boolean;
  goesOn: boolean;
  hasTotal: boolean;
  isSmallPrint: boolean;
  /** The labelled values in its head, squeezed. */
  facts: string[];
  /** Of those, the ones that say when or whom it is for, by label. A label that is printed twice is left out. */
  subjects: Map<string, string>;
  /** It has a letter's greeting. */
  greets: boolean;
  /** How well it fits each class by itself. */
  scores: number[];
  /** Its text, squeezed. */
  text: string;
}

const PAGE_WORD = "page|pg|seite|blatt|pagina|pag|blad|hoja|side|sida|strona|sheet|第";
const OF_WORD = "of|von|sur|de|di|van|av|af|z|/|页 ?,? ?共";
const WORDED_COUNT = new RegExp(
  `(?<!\\p{L})(?:${PAGE_WORD})[.:]? ?(?:no\\.?:? ?)?(\\d{1,4})(?![\\d.,]\\d)(?: ?(?:${OF_WORD}) ?(\\d{1,4}))?`,
  "u",
);
const BARE_COUNT = new RegExp(`^(?:(\\d{1,3}) ?(?:${OF_WORD}) ?(\\d{1,3})|[-–] ?(\\d{1,3}) ?[-–])$`, "u");
const POINTS_ELSEWHERE = /\b(?:on|from|see|to|auf|von|siehe|voir|en|op|zie) (?:page|seite|pagina)/;
const CONTINUES =
  /\b(?:continued|continuation|cont'?d|brought forward|fortsetzung|ubertrag|vervolg|continuacion)\b|\((?:suite|cont\.?|segue)\)/;
const GOES_ON =
  /\b(?:continued|continues|carried forward|next page|overleaf|fortsetzung|ubertrag|a reporter|a suivre|suma y sigue)\b/;
const SMALL_PRINT =
  /terms (?:and|&) conditions|(?:conditions|terms) of (?:sale|carriage|purchase)|general (?:terms|conditions)|geschaftsbedingungen|conditions generales|condiciones generales|condizioni generali|algemene voorwaarden|^(?:appendix|annexe?|anlage|anhang|exhibit|bijlage)\b/;
const GREETING =
  /^(?:dear|sehr geehrter?|cher|chere|estimad[oa]s?|gentile|egregio|geachte) .{2,50}$|^to whom it may concern/;
const SUBJECT =
  /\b(?:date|period|month|week|employee|patient|student|member|name|datum|zeitraum|monat|periode|fecha|periodo)\b/;
const NUMBER_WORDS = new Set(tokensOf("no reference 号 编 码"));
const EDGE_LINES = 4;
const HEAD_LINES = 25;

export function signsOf(page: Page, profiles: ClassProfile[]): PageSigns {
  const { lines } = page;
  const says = (pattern: RegExp, some: Line[]) => some.some(({ text }) => pattern.test(fold(text)));
  const isLow = ({ box }: Line) => box[1] > page.height / 2;
  const top = lines
    .slice(0, 2 * EDGE_LINES)
    .filter((line) => !isLow(line) && !/next page|on page|overleaf/i.test(line.text));
  const senses = (some: Line[]) =>
    some.flatMap(({ segments }) => segments.flatMap(({ text }) => sensesOfLabelIn(text)));
  const title = titleOf(page, profiles);
  return {
    page,
    count: countOf(lines),
    title: title?.kind,
    isTitleProminent: Boolean(title?.heading.isLarge || title?.heading.isFirst || title?.heading.isSetApart),
    letterhead: squeezed(lines[0]?.text ?? "").replace(/\d/g, ""),
    headAddress: lines
      .slice(0, EDGE_LINES)
      .flatMap(({ segments }) =>
        segments.filter(({ text }) => /\p{L}{3}/u.test(text) && hasPostcode(text) && /[,·|]/.test(text)),
      )
      .map(({ text }) => squeezed(text)),
    hasMasthead: headingsOf(page)
      .slice(0, 1)
      .some(({ isLarge, span }) => isLarge && !/\d/.test(span.text)),
    numbers: numbersOf(lines.slice(0, 2 * HEAD_LINES)),
    opening: openingOf(lines.slice(0, HEAD_LINES), senses(lines.slice(0, HEAD_LINES))),
    continues: says(CONTINUES, top),
    goesOn: says(
      GOES_ON,
      lines.slice(-EDGE_LINES).filter((line) => !top.includes(line)),
    ),
    hasTotal: senses(lines.slice(-2 * HEAD_LINES).filter(({ text }) => /\d/.test(text))).some(
      ({ id }) => id === "total" || id === "amountDue",
    ),
    isSmallPrint: says(
      SMALL_PRINT,
      lines.slice(0, 2).filter(({ text }) => text.length < 80),
    ),
    facts: lines
      .slice(0, HEAD_LINES)
      .flatMap(({ segments }) =>
        segments
          .filter(({ text }) => /: ?\S/.test(text) && !WORDED_COUNT.test(fold(text)))
          .map(({ text }) => squeezed(text)),
      ),
    subjects: subjectsOf(lines.slice(0, HEAD_LINES)),
    greets: says(GREETING, lines.slice(0, HEAD_LINES)),
    scores: profiles.length > 1 ? wordScores(profiles, gistOf([page])) : [],
    text: squeezed(lines.map(({ text }) => text).join("")),
  };
}

function subjectsOf(head: Line[]): Map<string, string> {
  const labelled = head.flatMap(({ segments }) =>
    segments.flatMap(({ text }, column): [string, string][] => {
      const [, label = "", value] = /^([^:]{2,30}): ?(.*)$/.exec(fold(text)) ?? [];
      return SUBJECT.test(label) ? [[label, squeezed(value || (segments[column + 1]?.text ?? ""))]] : [];
    }),
  );
  return new Map(labelled.filter(([label]) => labelled.filter(([other]) => other === label).length === 1));
}

function sensesOfLabelIn(text: string) {
  const { senses, exact } = meaningOf(text.split(/[:：]|\s(?=\S*\d)/, 1)[0] ?? "");
  return exact ? senses.filter(({ strength }) => strength > 0.7) : [];
}

function countOf(lines: Line[]): PageSigns["count"] {
  const edges = [...lines.slice(-EDGE_LINES).reverse(), ...lines.slice(0, EDGE_LINES)];
  const worded = [...edges, ...lines.slice(EDGE_LINES, HEAD_LINES)]
    .map(({ text }) => fold(text))
    .map((text) => (POINTS_ELSEWHERE.test(text) ? null : WORDED_COUNT.exec(text)));
  const bare = [lines.at(-1), lines[0]].flatMap(
    (line) => line?.segments.map(({ text }) => BARE_COUNT.exec(fold(text))) ?? [],
  );
  for (const match of [...worded, ...bare]) {
    const [number, of] = [Number(match?.[1] ?? match?.[3]), match?.[2] ? Number(match[2]) : undefined];
    if (number >= 1 && number <= (of ?? number)) return { number, of };
  }
  return undefined;
}

function titleOf(page: Page, profiles: ClassProfile[]): Title | undefined {
  const named = profiles.flatMap(({ name, nameTokens, kinds }) => {
    const found = kinds.size === 0 ? headingWith(nameTokens, headingsOf(page)) : undefined;
    return found ? [{ ...found, kind: name }] : [];
  });
  return [...titlesOf(page), ...named]
    .filter(({ strength }) => strength >= SURE_TITLE)
    .sort((a, b) => b.strength - a.strength)[0];
}

/** A number stands after its label, in the next cell, or under it. */
function numbersOf(lines: Line[]): Map<string, string> {
  const numbers = new Map<string, string>();
  lines.forEach(({ segments }, row) => {
    segments.forEach((segment, column) => {
      const [, label = "", rest = ""] =
        /^(.*?)(?:(?:^|[\s:#°])([^\s:#°]*\d.*))?$/s.exec(segment.text.slice(0, 120)) ?? [];
      const kind = numberedKind(label + (segment.text.includes("#") ? "#" : ""));
      // "No. 5, Mill Road" is no document's number.
      if (!kind || numbers.has(kind) || (kind === "document" && /^\S{1,4}(?:[ ,]|$)/.test(rest))) return;
      const under = lines[row + 1]?.segments.find((other) => overlaps(other, segment));
      const number = (rest ? [rest] : [segments[column + 1]?.text, under?.text]).map(asNumber).find(Boolean);
      if (number) numbers.set(kind, number);
    });
  });
  return numbers;
}

/** The kind of document whose number a label announces; "document" when it names none. */
function numberedKind(label: string): string | undefined {
  const tokens = tokensOf(label);
  const title = findTitles(tokens).at(-1);
  const others = tokens.slice(title?.end ?? 0).filter((token) => !NUMBER_WORDS.has(token));
  if (title) return others.length === 0 && title.start <= 2 ? title.kind : undefined;
  return tokens.includes("no") && others.every((token) => /^(?:document|doc|beleg)$/.test(token))
    ? "document"
    : undefined;
}

function asNumber(text = ""): string | undefined {
  const [word = ""] = text.replace(/^(?:[\s:#]|n[or°º]\b\.?)+/i, "").split(" ");
  const isOther = /^\d{1,4}([./-])\d{1,2}\1\d{2,4}$|\d[.,]\d\d$/.test(word);
  return /\d/.test(word) && !isOther ? squeezed(word) : undefined;
}

function overlaps({ box: a }: Span, { box: b }: Span): boolean {
  return a[0] < b[2] && b[0] < a[2];
}

function openingOf(head: Line[], senses: ReturnType<typeof sensesOfLabelIn>): number {
  const texts = head
    .flatMap(({ segments }) => segments.map(({ text }) => text))
    .filter(({ length }) => length < 60);
  const signs = [
    senses.some(({ id }) => id === "party") || texts.some((text) => /^(?:dear|sehr geehrte|to:)/i.test(text)),
    senses.some(({ id }) => /^(?:document|invoice|order|statement)Date$/.test(id)),
    texts.some(hasPostcode),
    texts.some((text) => namesStreet(text) && /\d/.test(text)),
  ];
  return signs.filter(Boolean).length / signs.length;
}
