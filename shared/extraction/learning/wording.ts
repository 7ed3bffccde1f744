import { keyOf, keyTokensOf } from "../evidence/text-key.ts";
import { digitsOf, labelsIn } from "./surface/label-key.ts";

function isShortFor(short: string, long: string): boolean {
  let at = 0;
  for (const character of long) if (character === short[at]) at++;
  return short.length >= 3 && short[0] === long[0] && at === short.length;
}

/** Whether one text could be another's abbreviation, initials or longer form: "Aldr Tls" and "Alder Tools". */
export function resembles(printed: string, value: string): boolean {
  const [words, wanted] = [keyTokensOf(printed), keyTokensOf(value)];
  const initials = wanted.map((word) => word[0]).join("");
  const [first = ""] = wanted;
  return words
    .slice(0, 3)
    .some(
      (word) =>
        (initials.length > 1 && word === initials) || isShortFor(word, first) || isShortFor(first, word),
    );
}

/** What a wording is remembered by. A reference number after a merchant's name differs every time, so it is left out. */
export function wordingKey(printed: string, value: string): string {
  return (digitsOf(value) ? "" : labelsIn(printed).join("").replaceAll(" ", "")) || keyOf(printed);
}

/** A remembered wording may not bring a number with it that this document does not print. */
export function addsNoNumber(printed: string, value: string): boolean {
  const numbers = new Set(printed.match(/\p{Nd}+/gu));
  return (value.match(/\p{Nd}+/gu) ?? []).every((number) => numbers.has(number));
}
