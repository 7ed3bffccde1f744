import type { Box, Word } from "../../core/document.ts";
import { unionBox } from "../../reading/layout/span.ts";
import type { Piece } from "./layout.ts";

/** A stretch of a piece's text. `end` is exclusive. */
export interface Part {
  piece: Piece;
  start: number;
  end: number;
}

/** A place where a value is printed. Its own part is the first; `rest` has those of a wrapped value. */
export interface Match extends Part {
  rest?: Part[];
  /** The share of characters that OCR read differently. */
  noise?: number;
  /** The other way to read the same characters, where nothing says which is meant. */
  otherReading?: string | number;
  /** Why the match proves less than it seems to. */
  caveat?: string;
  /** For one side of `2 150,00`: the whole, whose other side must be a value too. */
  splitFrom?: { start: number; end: number };
}

export function partsOf(match: Match): Part[] {
  return match.rest ? [match, ...match.rest] : [match];
}

export function textOf(match: Match): string {
  return partsOf(match)
    .map(({ piece, start, end }) => piece.text.slice(start, end))
    .join(" ");
}

export function overlaps(a: Match, b: Match): boolean {
  if (!a.rest && !b.rest) return a.piece === b.piece && a.start < b.end && b.start < a.end;
  return partsOf(a).some((one) =>
    partsOf(b).some((other) => one.piece === other.piece && one.start < other.end && other.start < one.end),
  );
}

/** A word that a match touches, with the offsets of what it covers of it. */
export interface Covered {
  word: Word;
  start: number;
  end: number;
}

export function wordsOf(match: Match): Covered[] {
  const covered: Covered[] = [];
  for (const { piece, start, end } of partsOf(match)) {
    let at = 0;
    for (const word of piece.words) {
      if (at >= end) break;
      const { length } = word.text;
      if (at + length > start)
        covered.push({ word, start: Math.max(0, start - at), end: Math.min(length, end - at) });
      at += length + 1;
    }
  }
  return covered;
}

/** A word keeps its whole box when no more than a symbol or a comma is left out. */
function boxOfCovered({ word, start, end }: Covered): Box {
  const { length } = word.text;
  if (length - (end - start) <= 2) return word.box;
  const [left, top, right, bottom] = word.box;
  const step = (right - left) / length;
  return [left + start * step, top, left + end * step, bottom];
}

export function boxOf(match: Match): Box {
  if (!match.rest && match.start === 0 && match.end === match.piece.text.length) return match.piece.box;
  return unionBox(wordsOf(match).map(boxOfCovered));
}

export const isRecognised = (piece: Piece): boolean => piece.words[0]?.confidence !== undefined;

/** Whether a match leaves no words of its pieces out, apart from a label before it. */
export function isWhole(match: Match): boolean {
  const last = partsOf(match).at(-1) ?? match;
  const [before, after] = [
    match.piece.text.slice(Math.max(0, match.start - 40), match.start),
    last.piece.text.slice(last.end, last.end + 40),
  ];
  return !/[\p{L}\d]/u.test(after) && !/[\p{L}\d][^:：]*$/u.test(before);
}
