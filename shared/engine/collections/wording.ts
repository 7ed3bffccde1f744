import { isNumber } from "./amounts.ts";
import type { Token } from "./terms.ts";

export interface PlacedToken extends Token {
  /** The position of its first piece among the text's. */
  start: number;
  /** Its code, or its pieces run together. */
  spelling: string;
}

/** A text, ready to be compared with another. */
export interface Wording {
  tokens: PlacedToken[];
  pieces: string[];
  codes: string[];
  /** All tokens run together, where `lock nut` holds `locknut` and `AB 52` holds `ab52`. */
  run: string;
  /** The first letter of each word, with a space for a number or a part of a code. */
  initials: string;
  /** The position of the piece behind each initial. */
  initialled: number[];
}

const LINKING_WORDS = new Set(["and", "of", "with", "for"]);

export function wordingOf(tokens: Token[]): Wording {
  const wording: Wording = { tokens: [], pieces: [], codes: [], run: "", initials: "", initialled: [] };
  for (const { pieces, code } of tokens) {
    const spelling = code ?? pieces.join("");
    wording.tokens.push({ pieces, code, start: wording.pieces.length, spelling });
    wording.run += spelling;
    if (code) wording.codes.push(code);
    for (const piece of pieces) {
      const position = wording.pieces.push(piece) - 1;
      if (LINKING_WORDS.has(piece)) continue;
      wording.initials += code || isNumber(piece) ? " " : piece[0];
      wording.initialled.push(position);
    }
  }
  return wording;
}
