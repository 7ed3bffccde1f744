import { allMatches } from "../../core/all-matches.ts";
import { opensWithLabel } from "./pairs.ts";
import { heightOf, join, type Phrase, slice } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";

export const BULLET =
  /^(?:[•·▪■◦●○‣⁃*>–—✓✔☐□\uf0a7\uf0b7\ufffd]\s?|-(?:\s|(?=\d+ ?\p{L}))|o\s(?=\d)|\[[ xX]?\]\s|(?:item |line |#)?\(?\d{1,3}(?:[.:](?:\s|(?=\p{L}))|\)\s?)|\(?[a-z][.)]\s)/iu;
const MOST_LINES = 30;
const LONGEST_WRAPPED_LINE = 200;
const SENTENCE_END =
  /(?<!\b(?:St|Ave|Rd|Blvd|Dr|Ste|No|Nr|Mr|Mrs|Ms|Co|Inc|Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec|\p{Lu}|\d\d?))[.!?] (?=[\p{Lu}\d])|(?<=\d{4})\. |(?<=\d)\. (?=(?:Please|Call|Thank|We|Our|Deliver|Leave|Use)\b)/gu;

/** Running text, with the lines that wrap joined. */
export function paragraphsOf(rows: PageLine[]): Phrase[] {
  const paragraphs: PageLine[][] = [];
  for (const row of rows) {
    if (row.pieces.length > 1 && row.line.words.length < 8) continue;
    const open = paragraphs.at(-1) ?? [];
    const last = open.at(-1);
    const isNext = last && last === row.previous && row.line.box[1] - last.line.box[3] < heightOf(row.line);
    const isWrapped =
      isNext &&
      last.line.text.length > 45 &&
      !BULLET.test(row.line.text.replace(/^\d{4,}/, "")) &&
      !/^[\p{L} #]{2,20}:/u.test(row.line.text) &&
      !opensWithLabel(row.line);
    if (isWrapped && open.length < MOST_LINES && last.line.text.length < LONGEST_WRAPPED_LINE) open.push(row);
    else paragraphs.push([row]);
  }
  return paragraphs.map((lines) => join(lines.map(({ line }) => line)));
}

export function sentencesOf(rows: PageLine[]): Phrase[] {
  return paragraphsOf(rows).flatMap((paragraph) => {
    const ends = allMatches(paragraph.text, SENTENCE_END).map(({ index }) => index + 1);
    return [0, ...ends].map((start, at) => slice(paragraph, start, ends[at]));
  });
}
