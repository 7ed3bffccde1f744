import { memoByText } from "../../core/memo.ts";
import { isCurrencyPrefix } from "./currencies.ts";

// The usual slips of OCR. Every repair keeps a text's length, so that offsets still lead to its words.

const LOOK_ALIKES = new Set(
  "0o 0d 0q 0c 0u 1l 1i 1t 1j 2z 3j 4a 5s 6g 6b 7t 8b 8s 9g il it oq od oc uv hn mn mh nw ce ef cg kx"
    .split(" ")
    .flatMap((pair) => [pair, [...pair].reverse().join("")]),
);

/** Whether OCR takes one for the other. Both are small letters or digits. */
export const looksAlike = (a: string, b: string): boolean => LOOK_ALIKES.has(a + b);

/** No other word differs from one of these by a look-alike. */
const LABEL_WORDS = "total subtotal invoice rounding receipt payable inclusive rechnung summe".split(" ");
const AS_LETTER: Record<string, string> = { "0": "O", "1": "I", "5": "S" };
const AS_DIGIT: Record<string, string> = { O: "0", o: "0", I: "1", l: "1", "|": "1", S: "5", B: "8" };

function isMisreadingOf(known: string, word: string): boolean {
  const slips =
    known.length === word.length ? [...known].flatMap((letter, at) => (letter === word[at] ? [] : at)) : [];
  return slips.length === 1 && slips.every((at) => looksAlike(known.charAt(at), word.charAt(at)));
}

function restoreWord(word: string): string {
  const label = LABEL_WORDS.find((known) => isMisreadingOf(known, word.toLowerCase()));
  if (label) return /\p{Ll}{2}/u.test(word) ? label : label.toUpperCase();
  if (/^N0\d{0,3}$/.test(word)) return `NO${word.slice(2)}`;
  if (/^bi[l1]{2}$/i.test(word)) return word.replaceAll("1", word[1] === "I" ? "L" : "l");
  if (/^l[bcdfgmnpstv]\p{Ll}{2,}$/u.test(word)) return `I${word.slice(1)}`;
  if (/^\p{Lu}?\p{Ll}+[01]+\p{Ll}+$/u.test(word)) return word.replaceAll("0", "o").replaceAll("1", "l");
  const isCapitals =
    /^[A-Z]{2,}[015][A-Z]{2,}$|^[A-Z]0[A-Z]{3,}$|^[A-Z]{3,}0$|^[A-Z]{2,}00[A-Z]$/.test(word) &&
    /[AEIOU]|00/.test(word);
  return isCapitals ? word.replace(/\d/g, (digit) => AS_LETTER[digit] ?? digit) : word;
}

/** "Tota1" as "total", and "C0MPANY" as "COMPANY". A word never becomes another word. */
export const withLettersRestored = memoByText((text) => text.replace(/[\p{L}\d]{2,}/gu, restoreWord));

/** "72. 00" as "72.00 ", and "$O.40" as "$0.40": repairs that are safe in any text. */
export function withAmountsRestored(text: string): string {
  return text
    .replace(/(?<![\p{L}\d])\d[\dO]{3,}(?![\p{L}\d])/gu, (number) => number.replaceAll("O", "0"))
    .replace(/(?<!\p{L})(\p{L}{0,3})O(?=[.,]\d\d\b)/gu, (all, letters: string) =>
      !letters || isCurrencyPrefix(letters) ? `${letters}0` : all,
    )
    .replace(/(\d)(?:([.,]) | ([.,]))(\d\d)(?![\d/-]|[.,]\d| ?\p{L}{4})/gu, "$1$2$3$4 ");
}

/** Also "1S.O3.2024" as "15.03.2024". It would spoil an identifier, so it serves only to look for a known number or date. */
export const withDigitsRestored = memoByText((text) =>
  withAmountsRestored(text).replace(
    /(?<![A-Za-z])([A-Za-z]{0,3}?)([\dOoIl|SB]+(?:[.,/-][\dOoIl|SB]+)+)(?![A-Za-z\d])/g,
    (all, letters: string, run: string) =>
      (letters && !isCurrencyPrefix(letters)) ||
      run.replace(/\D/g, "").length < run.replace(/[\d.,/-]/g, "").length
        ? all
        : letters + run.replace(/[OoIl|SB]/g, (letter) => AS_DIGIT[letter] ?? letter),
  ),
);
