import { memoByObject } from "../../core/memo.ts";
import { withDigitsRestored } from "../../reading/values/misreadings.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { labelsOf } from "./labels.ts";
import type { Piece } from "./layout.ts";
import { isRecognised } from "./match.ts";
import type { PageGraph } from "./page-graph.ts";
import { readingsOf } from "./readings.ts";

/** A printed number that looks like money. */
export interface Amount {
  cents: number;
  piece: Piece;
  start: number;
  /** The terms that its label may mean, such as `tax` or `paid`. */
  terms(): string[];
}

export interface Amounts {
  all: Amount[];
  /** The percentages that could be a rate of tax. */
  rates: number[];
  /** The distinct amounts, the largest first. */
  ranked: number[];
}

/** Sums stand among this many pieces at the start or the end of a document. */
const PIECES_AT_EACH_END = 900;

export const centsOf = (amount: number): number => Math.round(Math.abs(amount) * 100);

export const amountsOf = memoByObject(({ pieces, layout, conventions }: PageGraph): Amounts => {
  const all: Amount[] = [];
  const rates = new Set<number>();
  for (const [at, piece] of pieces.entries()) {
    if ((at >= PIECES_AT_EACH_END && at < pieces.length - PIECES_AT_EACH_END) || piece.text.length > 120)
      continue;
    const text = isRecognised(piece) ? withDigitsRestored(piece.text) : piece.text;
    for (const { value, decimals, percent, start, end } of readingsOf(text, conventions).numbers) {
      if (percent && value > 0 && value < 30) rates.add(value);
      const isMoney =
        decimals === 2 ||
        /\d[,.' ]\d{3}/.test(text.slice(start, end)) ||
        /\p{Sc} ?$/u.test(text.slice(0, start));
      if (percent || !isMoney) continue;
      let known: string[] | undefined;
      const terms = () => {
        known ??= meaningOf(labelsOf(layout, { piece, start, end })[0]?.text ?? "").senses.flatMap(
          ({ id, strength }) => (strength > 0.56 ? id : []),
        );
        return known;
      };
      all.push({ cents: centsOf(value), piece, start, terms });
    }
  }
  const ranked = [...new Set(all.map(({ cents }) => cents))].sort((a, b) => b - a);
  return { all, rates: [...rates].slice(0, 8), ranked };
});
