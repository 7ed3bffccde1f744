import { isNumber } from "./amounts.ts";
import { isSlight } from "./packaging.ts";
import { type Token, tokensOf } from "./terms.ts";
import { type Wording, wordingOf } from "./wording.ts";

export interface QueryWords extends Wording {
  /** Each token's share of the query. They add up to 1. */
  weights: number[];
  /** The positions of the tokens that are more than numbers and packaging. */
  substance: number[];
  /** The positions of the pieces that, with the next, say something such as `15 A`, `class 2` or `12 x 6`. */
  numberPairs: number[];
}

// Chosen as the weights in overlap.ts were.
const CODE_WEIGHT = 4.5;
/** For a word such as `XKRTB`, which may be a code or a contraction. */
const UNSPEAKABLE_WEIGHT = 2;
/** For `semi-integrated` and `G10`, whose parts run together are nearly always rare. */
const COMPOUND_WEIGHT = 0.75;
const SLIGHT_WORD_WEIGHT = 0.25;
const MOST_TOKENS = 60;
const MOST_PIECES = 120;

export function queryWordsOf(text: string, rarityOf: (term: string) => number): QueryWords {
  let pieceCount = 0;
  const wording = wordingOf(
    tokensOf(text)
      .slice(0, MOST_TOKENS)
      .filter(({ pieces }) => {
        pieceCount += pieces.length;
        return pieceCount <= MOST_PIECES;
      }),
  );
  const { tokens, pieces } = wording;
  const weights = tokens.map(
    (token) =>
      weightOf(token, rarityOf) / tokens.filter(({ spelling }) => spelling === token.spelling).length,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const outsideCodes = tokens.flatMap(({ code, start, pieces }) =>
    code ? [] : pieces.map((_, at) => start + at),
  );
  return {
    ...wording,
    weights: weights.map((weight) => weight / total),
    substance: tokens.flatMap((token, index) => (hasSubstance(token) ? [index] : [])),
    numberPairs: outsideCodes.filter(
      (at) => outsideCodes.includes(at + 1) && pieces.slice(at, at + 2).some(isNumber),
    ),
  };
}

function hasSubstance({ pieces, code }: Token): boolean {
  return code !== undefined || pieces.some((piece) => !isNumber(piece) && !isSlight(piece));
}

function weightOf({ pieces, code }: Token, rarityOf: (term: string) => number): number {
  if (code) return CODE_WEIGHT * rarityOf(code);
  const word = pieces.join("");
  if (pieces.length > 1) return COMPOUND_WEIGHT * rarityOf(word);
  if (/^[b-df-hj-np-tv-xz]{4}./.test(word)) return UNSPEAKABLE_WEIGHT * rarityOf(word);
  return rarityOf(word) * (isSlight(word) ? SLIGHT_WORD_WEIGHT : 1);
}
