import { isCurrencyPrefix } from "./currencies.ts";

/** What multiplies the digits before it by ten to the `power`. */
export interface Scale {
  power: number;
  length: number;
  isWord: boolean;
}

const EXPONENT = /^e([-+]\d\d?)(?![\w-])/i;
const WORDS: [power: number, word: RegExp][] = [
  [3, /^\s?(?:thousand|tsd)(?!\p{L})/iu],
  [6, /^\s?(?:million(?:s|en)?|mill[oó]n(?:es)?|milion[ei]|miljoen|mio|mln)(?!\p{L})/iu],
  [9, /^\s?(?:billion|milliard(?:s|en?)?|miliard[oi]|miljard|mrd|mld)(?!\p{L})/iu],
  [4, /^\s?[万萬](?![\d向能])/],
  [8, /^\s?[亿億](?!\d)/],
];
/** These also stand for metres, kelvins and sizes, so they count only on an amount of money. */
const LETTERS: [power: number, word: RegExp][] = [
  [3, /^[kK](?![\p{L}\d])/u],
  [6, /^(?:mn?|MM?)(?![\p{L}\p{N}])/u],
  [9, /^\s?bn(?![\p{L}\d])/u],
];
const CURRENCY_BEFORE = /(\p{Sc}|\b[A-Z]{2,3}) ?$/u;
/** In `5m EUR 30.00` the currency is the next amount's. */
const CURRENCY_AFTER = /^\s?\p{L}{1,2} ?(\p{Sc}|[A-Z]{3}\b)(?! ?[-\d])/u;

function isMoney(after: string, before: string): boolean {
  return [CURRENCY_BEFORE.exec(before)?.[1], CURRENCY_AFTER.exec(after)?.[1]].some(
    (currency) => currency && (currency.length === 1 || isCurrencyPrefix(currency)),
  );
}

/** @example scaleAfter(" million a year", "$", 0) // { power: 6, length: 8, isWord: true } */
export function scaleAfter(after: string, before: string, decimals: number): Scale | undefined {
  if (!/^\s?\p{L}/u.test(after)) return undefined;
  const exponent = EXPONENT.exec(after);
  if (exponent) return { power: Number(exponent[1]), length: exponent[0].length, isWord: false };
  // After an amount with cents, a receipt's B is a tax code.
  if (/^B(?![\p{L}\d])/u.test(after) && decimals !== 2 && isMoney(after, before))
    return { power: 9, length: 1, isWord: true };
  for (const [power, word] of isMoney(after, before) ? [...WORDS, ...LETTERS] : WORDS) {
    const length = word.exec(after)?.[0].length;
    if (length) return { power, length, isWord: true };
  }
  return undefined;
}
