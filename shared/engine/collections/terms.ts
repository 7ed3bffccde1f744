import type { Json } from "../../core/json.ts";
import { isNumber, unitOf, withPlainAmounts } from "./amounts.ts";
import { exactItemTerms } from "./exact.ts";
import { fieldsOf } from "./item-text.ts";
import { isMeasure } from "./packaging.ts";

/** What stands between spaces, such as `Apples`, `88-count` or `KDL-52XBR6`. */
export interface Token {
  /** Its words and numbers. */
  pieces: string[];
  /** Its letters and digits run together, when it may be a model or part number. */
  code?: string;
}

export interface Amount {
  number: string;
  /** The word after it. */
  unit: string;
}

const MOST_TOKENS = 300;
const MOST_ITEM_TERMS = 2000;
const MOST_QUERY_TERMS = 150;
const LONGEST_TERM = 32;
const CHUNK = /[\p{L}\p{M}\p{N}]+(?:[-_./][\p{L}\p{M}\p{N}]+)*/gu;
const PIECE = /\p{N}+(?:\.\p{N}+)?|[\p{L}\p{M}]+/gu;
const WORD = /^[a-z]{3}/;
const CONTRACTION = /^[a-z][^aeiou]{2,}$/;
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+/gu;

function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .replace(/(?<=\d)[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKD")
    .replace(/[’′]/g, "'")
    .replaceAll("”", '"')
    .replaceAll("×", "x")
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("\u2044", "/")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(UNSPACED_SCRIPT, (run) => ` ${(run.length > 1 ? gramsOf(run, 2) : [run]).join(" ")} `);
}

/** Only plurals, which is what differs between an order and a catalog. */
function stem(word: string): string {
  if (word.length < 4) return word;
  return word
    .replace(/ies$/, "y")
    .replace(/(?<=ss|x|o|[cs]h)es$|(?<=[^s])s$/, "")
    .slice(0, LONGEST_TERM);
}

/** A lone letter is a size only at the end of a phrase or after "size", and never after a number, as in `2 L`. */
const SIZE_LETTER = /(?<=\bsize:? |\p{L}{2}(?:, ?| - | \(| ))[sml](?=\)|,|$)|(?<=\bsize:? )[sml](?= )/gu;
const SIZE_WORDS: Record<string, string> = { s: "small", m: "medium", l: "large" };

function withSizesSpelt(text: string): string {
  return text
    .replace(/\b(?:extra|x)[ -]?(small|large)\b/g, (_, size: string) => `x${size[0]}`)
    .replace(SIZE_LETTER, (letter) => `${letter} ${SIZE_WORDS[letter]}`);
}

export function tokensOf(text: string): Token[] {
  const plain = withPlainAmounts(withSizesSpelt(fold(text.slice(0, MOST_TOKENS * 20))));
  let isAfterNumber = false;
  function pieceOf(written: string): string {
    const unit = isAfterNumber ? unitOf(written) : undefined;
    isAfterNumber = isNumber(written);
    if (!isAfterNumber) return unit ?? stem(written);
    const number = written.slice(0, LONGEST_TERM);
    return number.includes(".") ? number.replace(/\.?0*$/, "") : number;
  }
  return (plain.match(CHUNK) ?? []).slice(0, MOST_TOKENS).flatMap((chunk): Token[] => {
    if (/^[a-z]+$/.test(chunk)) return [{ pieces: [pieceOf(chunk)] }];
    const written = chunk.replace(/(?<=\d)x(?=\d)/g, " ").match(PIECE) ?? [];
    const pieces = written.slice(0, LONGEST_TERM).map(pieceOf);
    if (isMeasure(chunk)) return pieces.map((piece) => ({ pieces: [piece] }));
    const joined = chunk.replace(/[-_./]/g, "").slice(0, LONGEST_TERM);
    const isCode = joined.length >= (/^\d+$/.test(joined) ? 5 : 4) && /\d|-.*-/.test(chunk);
    return [{ pieces, code: isCode ? joined : undefined }];
  });
}

export function amountsOf(tokens: Token[]): Amount[] {
  const pieces = tokens.flatMap((token) => (token.code ? [""] : token.pieces));
  return pieces.flatMap((number, index) => {
    const unit = pieces[index + 1];
    return unit && isNumber(number) && !isNumber(unit) ? [{ number, unit }] : [];
  });
}

function gramsOf(text: string, size: number): string[] {
  return Array.from({ length: text.length - size + 1 }, (_, start) => text.slice(start, start + size));
}

/** A code is also found by its parts, and a word by its start, since either may be written short or wrong. */
function termsOf({ pieces, code }: Token): string[] {
  if (code) return [...pieces, code, ...gramsOf(code, 4).map((gram) => `#${gram}`)];
  const starts = pieces.filter((piece) => /^\D{4}/.test(piece)).map((word) => `~${word.slice(0, 4)}`);
  return [...pieces, pieces.join("").slice(0, LONGEST_TERM), ...starts];
}

/** The first letter and the next two consonants of each word, which `breast` and `brst` have in common. */
function outlinesOf({ pieces, code }: Token, word: RegExp): string[] {
  const words = code ? [] : pieces.filter((piece) => word.test(piece));
  return words.map((each) => `^${each.replace(/(?<=.)(?:[aeiou]|c(?=k)|(.)(?=\1))/g, "").slice(0, 3)}`);
}

/** Among many sizes of one product, only a number together with its unit is rare. */
function amountTermsOf(tokens: Token[]): string[] {
  return amountsOf(tokens).map(({ number, unit }) => `${number}+${unit}`);
}

export function queryTerms(text: string): string[] {
  const tokens = tokensOf(text);
  const terms = tokens.flatMap((token) => [...termsOf(token), ...outlinesOf(token, CONTRACTION)]);
  return [...new Set([...terms, ...amountTermsOf(tokens)])].slice(0, MOST_QUERY_TERMS);
}

export function itemTerms(data: Json): string[] {
  const fields = fieldsOf(data).map(({ text }) => tokensOf(text));
  const keywords = new Set([
    ...fields.flat().flatMap(termsOf),
    ...fields.flatMap(amountTermsOf),
    ...fields.flat().flatMap((token) => outlinesOf(token, WORD)),
  ]);
  // `exact` promises every value, so its terms are not capped.
  return [...new Set([...[...keywords].slice(0, MOST_ITEM_TERMS), ...exactItemTerms(data)])];
}
