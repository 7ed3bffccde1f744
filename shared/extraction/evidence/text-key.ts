import { memoByText } from "../../core/memo.ts";
import { bareWord, plainForms } from "../../reading/values/plain-forms.ts";

const ASCII = /^[ -~]*$/;
/** Scripts that put no space between words. */
export const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Hangul}ー]/u;

const keyOfCharacter = memoByText((character) => {
  // Marks are accents in European scripts, and vowels or other sounds elsewhere.
  if (/[\u0900-\u0eff\u3040-\u30ff\uac00-\ud7af]/.test(character))
    return plainForms(character).replace(/\p{P}/u, "");
  if (/[™®©℠]/.test(character)) return "";
  return bareWord(plainForms(character))
    .replace("ß", "ss")
    .replace(/[^\p{L}\p{N}]/gu, "");
});

/** A text without its case, accents, spaces and punctuation. */
export function keyOf(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase().replace(/[^a-z0-9]+/g, "");
  let key = "";
  for (const character of text) key += keyOfCharacter(character);
  return key;
}

/** For each UTF-16 unit of a text's key, the offset of the character that it came from. */
export const keyOffsetsOf = memoByText((text): number[] => {
  const offsets: number[] = [];
  let at = 0;
  for (const character of text) {
    for (let left = keyOfCharacter(character).length; left > 0; left--) offsets.push(at);
    at += character.length;
  }
  return offsets;
});

const TOKEN = new RegExp(`\\d+|${UNSPACED.source}|(?:(?!${UNSPACED.source})[\\p{L}\\p{M}])+`, "gu");

/** The keys of a text's runs of letters and of digits. */
export function keyTokensOf(text: string): string[] {
  if (ASCII.test(text)) return text.toLowerCase().match(/\d+|[a-z]+/g) ?? [];
  return (plainForms(text).match(TOKEN) ?? []).map(keyOf);
}
