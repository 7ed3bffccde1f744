import { allMatches } from "../../core/all-matches.ts";
import type { Line, Span } from "../../core/document.ts";
import { memoByObject } from "../../core/memo.ts";
import { beside, heightOf, type Layout, type Piece, stacked } from "./layout.ts";
import type { Match, Part } from "./match.ts";

/** A sentence of running text, or a piece that stands on its own. */
export interface Passage {
  /** Its position among the document's passages. */
  id: number;
  /** The texts of its parts, joined by single spaces. */
  text: string;
  parts: [Part, ...Part[]];
  isSentence: boolean;
  /** The nearest passage before it that reads like a heading. */
  heading: Passage | undefined;
}

const SENTENCE_END =
  /(?<!\b(?:St|Ave|Rd|Blvd|Dr|Ste|No|Nr|Mr|Mrs|Ms|Prof|Co|Inc|Ltd|Corp|CO|INC|LTD|CORP|Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec|vs?|\p{Lu}|\d\d?))[.!?]["”)]? (?=[\p{Lu}\d("“])|(?<=\b(?:Inc|Ltd|Corp|\p{Lu}|\d\d?))\. (?=(?:The|This|It|We|Our|Please|If|In|Any|Each)\b)/gu;
/** Bounds a paragraph with no full stop in it, and so the work on one passage. */
const MOST_LINES = 25;
const OPENS_ITEM = /^(?:\d{1,2}(?:\.\d{1,2})*[.)]? \p{Lu}|[•·▪*-] |\p{Lu}[\p{L} #]{1,20}: )/u;

/** Running text has several words in lower case, or is a long line of capitals. */
const isRunning = (text: string) =>
  text.length > 38 &&
  ((text.slice(0, 200).match(/(?<!\S)\p{Ll}{2}/gu)?.length ?? 0) > 2 ||
    /^(?:[\p{Lu},()"“”]+ ){7}/u.test(text));

/** Justified type in a fixed pitch has gaps as wide as a table's, but a sentence's small words. */
const isJustified = memoByObject(({ segments, text }: Line) => {
  const isWide = (segment: Span, at: number) =>
    at > 0 && segment.box[0] - (segments[at - 1]?.box[2] ?? 0) > 3 * heightOf(segment);
  const smallWords =
    text.slice(0, 300).match(/\b(?:the|of|and|to|by|in|or|a|this|shall|is|with|for|as)\b/gi) ?? [];
  return (
    segments.length > 1 &&
    smallWords.length > 1 &&
    text.length > 45 &&
    !/[:：] ?\S/.test(text) &&
    !segments.some(isWide)
  );
});

/** The piece that running text goes on in: past a wide gap in justified type, on the next line or overleaf. */
function continuationOf(layout: Layout, piece: Piece): Piece | undefined {
  const right = beside(layout, piece, 1);
  if (right && isJustified(piece.line)) return right;
  const ends = /[.:!?]$/.test(piece.text) && !/\b(?:Inc|Ltd|No|Mr|Co)\.$/i.test(piece.text);
  const isLong =
    isJustified(piece.line) ||
    isRunning(piece.text) ||
    (!right && piece.line.words.length > 9 && /\p{L},?$/u.test(piece.text));
  if (ends || !isLong) return undefined;
  const next = right ? stacked(layout, piece, 1, 2)[0] : layout.pieces[piece.id + 1];
  if (!next || OPENS_ITEM.test(next.text)) return undefined;
  if (next.strip.page !== piece.strip.page) return /^\p{Ll}/u.test(next.text) ? next : undefined;
  const gap = (next.box[1] - piece.box[3]) / heightOf(piece);
  return gap < (/^\p{Ll}/u.test(next.text) || /[\p{Ll},]$/u.test(piece.text) ? 2.6 : 1.1) ? next : undefined;
}

/** The parts that a stretch of the parts' joined text covers. */
export function matchIn(parts: Part[], from: number, to: number): Match | undefined {
  const covered: Part[] = [];
  let at = 0;
  for (const { piece, start, end } of parts) {
    if (at >= to) break;
    const [first, last] = [Math.max(start, start + from - at), Math.min(end, start + to - at)];
    if (first < last) covered.push({ piece, start: first, end: last });
    at += end - start + 1;
  }
  const [first, ...rest] = covered;
  return first && rest.length > 0 ? { ...first, rest } : first;
}

export const wholePiece = (piece: Piece): Part => ({ piece, start: 0, end: piece.text.length });

function isHeading({ text, parts }: Passage): boolean {
  if (text.length > 60 || parts[0].start > 8 || /[:：] ?\S|,|\d{3}/.test(text)) return false;
  const isAlone =
    parts[0].piece.line.segments.filter((segment) => /\p{L}{2}/u.test(segment.text)).length === 1;
  return isAlone && /^[\d.() ]*\p{Lu}\p{L}{2}/u.test(text) && text.split(" ").length <= 7;
}

/** The pieces as passages, in reading order. */
export function passagesOf(layout: Layout, pieces: Piece[]): Passage[] {
  const passages: Passage[] = [];
  const taken = new Set<Piece>();
  let heading: Passage | undefined;
  for (const first of pieces) {
    const paragraph: Part[] = [];
    for (
      let piece: Piece | undefined = first;
      piece && !taken.has(piece) && paragraph.length < MOST_LINES;
      piece = continuationOf(layout, piece)
    ) {
      taken.add(piece);
      paragraph.push(wholePiece(piece));
    }
    const text = paragraph.map(({ piece }) => piece.text).join(" ");
    const isSentence = isRunning(text);
    const ends = isSentence ? allMatches(text, SENTENCE_END).map((end) => end.index + end[0].length) : [];
    for (const [at, from] of [0, ...ends].entries()) {
      const to = (ends[at] ?? text.length + 1) - 1;
      const match = matchIn(paragraph, from, to);
      if (!match) continue;
      const { rest = [], ...part } = match;
      const passage: Passage = {
        id: passages.length,
        text: text.slice(from, to),
        parts: [part, ...rest],
        isSentence,
        heading,
      };
      passages.push(passage);
      if (isHeading(passage)) heading = passage;
    }
  }
  return passages;
}
