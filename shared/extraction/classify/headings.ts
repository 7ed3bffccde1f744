import type { Page, Span, Word } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { memoByObject } from "../../core/memo.ts";
import { tokensOf } from "../vocabulary/tokens.ts";
import { findTitles } from "./document-kinds.ts";

/** A short run of text that may say what the page is. */
export interface Heading {
  page: Page;
  span: Span;
  tokens: string[];
  /** A value stands in the next cell. */
  hasValue: boolean;
  isLarge: boolean;
  /** Among the page's first lines. */
  isFirst: boolean;
  /** Bold or in capitals, and no cell of a table. */
  isSetApart: boolean;
  /** In the lower half of a long page, or one of several cells in a row. */
  isBuried: boolean;
}

export interface Title {
  kind: string;
  /** From 0 to 1. From SURE_TITLE on, it is printed as the title and is no mere mention. */
  strength: number;
  heading: Heading;
}

export const SURE_TITLE = 0.7;
const LARGE = 1.25;
const MOST_LINES = 120;
const LONGEST_HEADING = 90;

/** Words beside a title that leave it one. */
const TRIMMINGS = new Set(
  tokensOf(`original copy duplicate kopie simplified retail sales official straight ocean master house short form non not
    negotiable monthly final draft customer subject fwd fw re document type title continued your`),
);
const LABEL_WORDS = new Set(tokensOf("no date reference vom from dated data 号 码 编"));
/** After a kind's name, these make the label of something else: "Bill to", "Order total", "PO Box". */
const OTHER_LABELS = new Set(tokensOf("to box address total amount quantity line item by betrag summe"));

const SAYS_BLANK = /^(?:this page (?:is |has been |was )?)?(?:intentionally |left )+(?:left )?blank\W*$/i;

/** It has no word, but for specks that OCR took for one, or a note that it is blank. */
export function isBlank({ lines }: Page): boolean {
  const isSpeck = ({ text, confidence = 1 }: Word) =>
    !/[\p{L}\p{N}]{2}|\p{Lo}/u.test(text) || (confidence < 0.6 && text.length < 4);
  return lines.every(({ text, words }) => words.every(isSpeck) || SAYS_BLANK.test(text));
}

export const headingsOf = memoByObject((page: Page): Heading[] => {
  const lines = page.lines.slice(0, MOST_LINES);
  const usual = medianHeight(lines.flatMap(({ words }) => words));
  return lines.flatMap((line, index) =>
    line.segments
      .map((span, column) => ({ span, next: line.segments[column + 1]?.text ?? "" }))
      .filter(({ span }) => span.text.length <= LONGEST_HEADING)
      .map(({ span, next }) => ({
        page,
        span,
        tokens: tokensOf(span.text.replace(/(?<=(?:^| )\p{L}) (?=\p{L}(?: |$))/gu, "")),
        hasValue: /^(?::|\S*\d\S*$)/.test(next),
        isLarge: page.printed && medianHeight(span.words) >= LARGE * usual,
        isFirst: index < 3,
        isSetApart:
          line.segments.length <= 2 && (!/\p{Ll}/u.test(span.text) || span.words.every(({ bold }) => bold)),
        isBuried: (index > 15 && index > lines.length / 2) || line.segments.length > 3,
      })),
  );
});

/** How much the heading is a title made of the tokens from `start` to `end`, from 0 to 1. */
function titleStrength(heading: Heading, { start, end }: { start: number; end: number }): number {
  const { span, tokens, hasValue, isLarge, isFirst, isBuried } = heading;
  if (OTHER_LABELS.has(tokens[end] ?? "")) return 0;
  const before = tokens.slice(0, start).filter((token) => !TRIMMINGS.has(token));
  const after = tokens.slice(end).filter((token) => !TRIMMINGS.has(token));
  const isLabel =
    hasValue ||
    /[:：]$/.test(span.text) ||
    after.some((token) => LABEL_WORDS.has(token) || /^\d/.test(token));
  const others = before.length + (isLabel ? 0 : after.length);
  const isShouted = !/\p{Ll}/u.test(span.text);
  // "Packing List 88" at the top of a page is a title with its number; "PO 88" is a reference.
  const isNumbered =
    isFirst && !hasValue && !/[:：]/.test(span.text) && tokens.slice(start, end).join("").length > 5;
  const plain = isLabel ? (isNumbered ? 0.62 : 0.45) : 0.7;
  const form =
    others === 0 ? plain : others <= 2 ? plain - (isShouted ? 0.1 : 0.2) : others <= 6 ? 0.25 : 0.05;
  const strength = form + (isLarge ? 0.3 : 0) + (isFirst ? 0.1 : 0);
  return Math.min(1, isBuried && !isLarge ? strength * 0.6 : strength);
}

/** The kinds that a page's headings name, each once, the strongest first. */
export const titlesOf = memoByObject((page: Page): Title[] => {
  const titles = headingsOf(page).flatMap((heading) =>
    findTitles(heading.tokens).map((phrase, order) => ({
      kind: phrase.kind,
      // "Invoice for order 7" is an invoice.
      strength: titleStrength(heading, phrase) * (order === 0 ? 1 : 0.6),
      heading,
    })),
  );
  return titles
    .filter(({ strength }) => strength > 0)
    .sort((a, b) => b.strength - a.strength)
    .filter(({ kind }, index, all) => all.findIndex((other) => other.kind === kind) === index);
});

/** For kinds that the vocabulary lacks: the heading that is most a title of all these words. */
export function headingWith(words: string[], headings: Heading[]): Omit<Title, "kind"> | undefined {
  const found = headings.flatMap((heading) => {
    const places = words.map((word) => heading.tokens.indexOf(word));
    const isAmount = /\d[.,]\d\d$/.test(heading.span.text) || (heading.hasValue && !heading.isLarge);
    if (isAmount || places.length === 0 || places.includes(-1)) return [];
    return [
      {
        heading,
        strength: titleStrength(heading, { start: Math.min(...places), end: Math.max(...places) + 1 }),
      },
    ];
  });
  return found.sort((a, b) => b.strength - a.strength)[0];
}

function medianHeight(words: Word[]): number {
  return median(words.map(({ box }) => box[3] - box[1]));
}
