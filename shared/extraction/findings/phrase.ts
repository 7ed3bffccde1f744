import type { Box, Span, Word } from "../../core/document.ts";
import { boxOfWords, textOfWords } from "../../reading/layout/span.ts";

/** A span that may begin or end inside a word, as the value of "Date:01/02/2024" does. */
export interface Phrase extends Span {
  /** Characters of the first word that come before the text. */
  skip?: number;
}

export const NOTHING: Phrase = { words: [], text: "", box: [0, 0, 0, 0] };

export function phraseOf(words: Word[], text = textOfWords(words), skip?: number): Phrase {
  return { words, text, box: boxOfWords(words), skip };
}

/** The part between two offsets of the text, without spaces at its ends. */
export function slice(phrase: Phrase, from: number, to = phrase.text.length): Phrase {
  let start = from;
  let end = to;
  while (start < end && phrase.text[start] === " ") start++;
  while (end > start && phrase.text[end - 1] === " ") end--;
  if (start >= end) return NOTHING;
  if (start === 0 && end === phrase.text.length) return phrase;
  const words: Word[] = [];
  let skip = 0;
  let at = -(phrase.skip ?? 0);
  for (const word of phrase.words) {
    if (at >= end) break;
    if (at + word.text.length > start && words.push(word) === 1) skip = start - at;
    at += word.text.length + 1;
  }
  return phraseOf(words, phrase.text.slice(start, end), skip);
}

/** What comes before the first match, or all of it. */
export function before(phrase: Phrase, pattern: RegExp): Phrase {
  const at = phrase.text.search(pattern);
  return at < 0 ? phrase : slice(phrase, 0, at);
}

/** What is left after a match at the start, or all of it. */
export function after(phrase: Phrase, pattern: RegExp): Phrase {
  return slice(phrase, pattern.exec(phrase.text)?.[0].length ?? 0);
}

export function join(phrases: Phrase[]): Phrase {
  const parts = phrases.filter((phrase) => phrase.text);
  if (parts.length < 2) return parts[0] ?? NOTHING;
  const words = parts.flatMap((part) => part.words);
  return phraseOf(words, parts.map((part) => part.text).join(" "), parts[0]?.skip);
}

/** The printed lines of a cell that wraps. */
export function linesIn(cell: Phrase): Phrase[] {
  if (cell.words.length < 2) return [cell];
  const lines: Word[][] = [];
  let previous: Word | undefined;
  for (const word of cell.words) {
    // A word above the one before it is on the next page.
    if (!previous || (word.box[1] + word.box[3]) / 2 > previous.box[3] || word.box[3] < previous.box[1])
      lines.push([]);
    lines.at(-1)?.push(word);
    previous = word;
  }
  return lines.length > 1 ? lines.map((words) => phraseOf(words)) : [cell];
}

export const heightOf = ({ box }: { box: Box }): number => box[3] - box[1];
export const centreOf = ({ box }: { box: Box }): number => (box[0] + box[2]) / 2;
/** Recognised rather than read. */
export const isScanned = (text: { words: Word[] } | undefined): boolean =>
  text?.words[0]?.confidence !== undefined;
export const isBold = (phrase: Phrase): boolean => phrase.words[0]?.bold === true;
export const hasLetters = (text: string): boolean => /\p{L}{2}|\p{Script=Han}/u.test(text);

/** Negative where there is a gap between them. */
export function overlapOf(a: { box: Box }, b: { box: Box }): number {
  return Math.min(a.box[2], b.box[2]) - Math.max(a.box[0], b.box[0]);
}
