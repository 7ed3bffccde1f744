import type { Page, Span, Table, Word } from "../../core/document.ts";
import { spanOf, textOfWords } from "./span.ts";

const SCRIPTS = String.raw`\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc`;
const LATIN = String.raw`[^\P{L}${SCRIPTS}]`;
export const RIGHT_TO_LEFT = new RegExp(String.raw`(?=\p{L})[${SCRIPTS}]`, "u");
const LEFT_TO_RIGHT = new RegExp(LATIN, "u");

const NUMBER = String.raw`(?:(?<!\S)[-+−])?[\p{Sc}#]?\p{Nd}+(?:[-.,:/٫٬]\p{Nd}+)*[%٪\p{Sc}]?`;
const PLAIN = String.raw`[^${SCRIPTS}()\[\]]`;
const BRACKETED = String.raw`\(${LATIN}${PLAIN}*\)`;
const PHRASE = String.raw`(?:${NUMBER})?${LATIN}(?:(?:${PLAIN}|${BRACKETED})*(?:${LATIN}|\d%?|${BRACKETED}))?`;
/** What keeps its own order amid right-to-left text: a Latin phrase, a number, or a letter with its marks. */
const UNIT = new RegExp(String.raw`(?:${PHRASE}|${NUMBER}|.)\p{M}*`, "gu");
const SHAPED = /[\ufb1d-\ufdff\ufe70-\ufefc]/g;
const MIRRORED = new Map([..."()[]{}"].map((bracket, at) => [bracket, ")(][}{".charAt(at)]));

/**
 * Turns Hebrew and Arabic from the order in which they lie into the order in which they are read.
 * It comes last, because lines and tables are found from left to right. `open` tables may have cells that end here.
 */
export function putInLogicalOrder({ lines, tables }: Page, open: Table[]): void {
  const mixed = lines.filter(({ text }) => RIGHT_TO_LEFT.test(text));
  if (mixed.length === 0) return;
  const all = lines.flatMap((line) => line.words);
  const isRightToLeft = all.filter(isBackward).length > all.filter(isForward).length;
  const places = new Map<Word, { line: Span; rank: number }>();
  for (const line of mixed) {
    line.segments = line.segments.map(({ words }) => spanOf(inReadingOrder(words, isRightToLeft)));
    if (isRightToLeft) line.segments.reverse();
    Object.assign(line, spanOf(line.segments.flatMap((segment) => segment.words)));
    for (const [rank, word] of line.words.entries()) places.set(word, { line, rank });
  }
  const rankOf = (word: Word) => places.get(word)?.rank ?? 0;
  for (const { header = [], rows } of [...open, ...tables]) {
    for (const cell of [...header, ...rows.flat()]) {
      // A cell's lines keep their order, and so do its words on other pages.
      const byLine = new Map<Span | Word, Word[]>();
      for (const word of cell.words) {
        const line = places.get(word)?.line ?? word;
        byLine.set(line, [...(byLine.get(line) ?? []), word]);
      }
      cell.words = [...byLine.values()].flatMap((words) => words.sort((a, b) => rankOf(a) - rankOf(b)));
      cell.text = textOfWords(cell.words);
    }
  }
}

const isBackward = ({ text }: Word) => RIGHT_TO_LEFT.test(text);
const isForward = (word: Word) => LEFT_TO_RIGHT.test(word.text) && !isBackward(word);

/** A segment has the direction of its page, unless both its ends say otherwise. */
function inReadingOrder(words: Word[], isRightToLeft: boolean): Word[] {
  const kinds = words.map((word) => (isBackward(word) ? "R" : isForward(word) ? "L" : "-")).join("");
  if (!kinds.includes("R")) return words;
  const letters = kinds.replaceAll("-", "");
  const isLatin = /^L.*L$/.test(letters) && letters.replaceAll("R", "").length > letters.length / 2;
  if (isRightToLeft ? !isLatin : /^R(?:.*R)?$/.test(letters)) return reversed(words);
  return [...kinds.matchAll(/R(?:-*R)*|[^R]+/g)].flatMap(({ 0: run, index }) => {
    const some = words.slice(index, index + run.length);
    return run.startsWith("R") ? reversed(some) : some;
  });
}

/** Undoes the bidirectional algorithm for a right-to-left run, and respells its words. */
function reversed(words: Word[]): Word[] {
  const units = spanOf(words).text.match(UNIT) ?? [];
  // The words of a Latin phrase stay in their order.
  const blocks = [words.slice(0, 1)];
  let at = 1;
  for (const unit of units) {
    if (unit.startsWith(" ")) blocks.push([]);
    const spaces = unit.split(" ").length - 1;
    blocks.at(-1)?.push(...words.slice(at, at + spaces));
    at += spaces;
  }
  const texts = units.reduce((text, unit) => (MIRRORED.get(unit) ?? unit) + text, "").split(" ");
  return blocks
    .reverse()
    .flat()
    .map((word, index) =>
      Object.assign(word, { text: texts[index]?.replace(SHAPED, unshaped) ?? word.text }),
    );
}

const unshaped = (form: string) => form.normalize("NFKC").replaceAll(" ", "");
