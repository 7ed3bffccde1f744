import type { Document, Word } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { memoByObject } from "../../core/memo.ts";
import { once } from "../../core/once.ts";
import { type Conventions, conventionsOf } from "../../reading/values/conventions.ts";
import { stemsOf } from "../vocabulary/stems.ts";
import { heightOf, type Layout, layoutOf, type Piece } from "./layout.ts";
import type { Match, Part } from "./match.ts";
import { type Passage, passagesOf } from "./passages.ts";

/** A value that is stated once stands among this many pieces at the start of a document, or at its end. */
const [FIRST_PIECES, LAST_PIECES] = [6000, 1500];

/** A match's place in the passage where it begins. `end` may lie beyond the passage. */
export interface InPassage {
  passage: Passage;
  start: number;
  end: number;
}

/** What a document offers, whatever is asked of it. Each part is worked out when it is first needed. */
export class PageGraph {
  readonly document: Document;
  readonly conventions: Conventions;
  readonly layout: Layout;
  /** The pieces where single values are looked for. */
  readonly pieces: Piece[];

  constructor(document: Document) {
    this.document = document;
    this.conventions = conventionsOf(document);
    this.layout = layoutOf(document);
    const { pieces } = this.layout;
    this.pieces =
      pieces.length > FIRST_PIECES + LAST_PIECES
        ? [...pieces.slice(0, FIRST_PIECES), ...pieces.slice(-LAST_PIECES)]
        : pieces;
  }

  readonly passages = once(() => passagesOf(this.layout, this.pieces));

  /** By stem, the passages that have it. */
  readonly passagesWith = once(() => {
    const index = new Map<string, Passage[]>();
    for (const passage of this.passages())
      for (const stem of /\p{L}/u.test(passage.text) ? stemsOf(passage.text) : []) {
        const having = index.get(stem);
        if (!having) index.set(stem, [passage]);
        else if (having.at(-1) !== passage) having.push(passage);
      }
    return index;
  });

  /** The share of the text that is in sentences. */
  readonly proseShare = once(() => {
    const length = (passages: Passage[]) => passages.reduce((sum, { text }) => sum + text.length, 0);
    return length(this.passages().filter(({ isSentence }) => isSentence)) / (length(this.passages()) || 1);
  });

  readonly usualHeight = once(() => median(this.pieces.slice(0, 300).map(heightOf)) || 1);

  private readonly passagesOfPiece = once(() => {
    const index = new Map<Piece, Passage[]>();
    for (const passage of this.passages())
      for (const { piece } of passage.parts) index.set(piece, [...(index.get(piece) ?? []), passage]);
    return index;
  });

  private readonly pieceOfWord = once(() => {
    const index = new Map<Word, Piece>();
    for (const piece of this.pieces) for (const word of piece.words) index.set(word, piece);
    return index;
  });

  locate(match: Match): InPassage {
    const length = [match, ...(match.rest ?? [])].reduce((sum, { start, end }) => sum + end - start + 1, -1);
    for (const passage of this.passagesOfPiece().get(match.piece) ?? []) {
      let at = 0;
      for (const { piece, start, end } of passage.parts) {
        const offset = at + Math.max(0, match.start - start);
        if (piece === match.piece && match.start < end)
          return { passage, start: offset, end: offset + length };
        at += end - start + 1;
      }
    }
    const { piece, start } = match;
    const parts: [Part] = [{ piece, start: 0, end: piece.text.length }];
    const passage = { id: -1, text: piece.text, parts, isSentence: false, heading: undefined };
    return { passage, start, end: start + length };
  }

  /** The place of some words, which need not be in one piece. */
  matchOf(words: Word[]): Match | undefined {
    const parts: Part[] = [];
    for (const word of words) {
      const piece = this.pieceOfWord().get(word);
      if (!piece) continue;
      const start = piece.words
        .slice(0, piece.words.indexOf(word))
        .reduce((at, { text }) => at + text.length + 1, 0);
      const last = parts.at(-1);
      if (last?.piece === piece) last.end = Math.max(last.end, start + word.text.length);
      else parts.push({ piece, start, end: start + word.text.length });
    }
    const [first, ...rest] = parts;
    return first && rest.length > 0 ? { ...first, rest } : first;
  }
}

/** One graph for each document, which the extractor and the verifier share. */
export const graphOf = memoByObject((document: Document) => new PageGraph(document));
