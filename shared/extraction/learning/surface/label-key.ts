import { distance } from "fastest-levenshtein";
import { memoByText } from "../../../core/memo.ts";
import { findCurrencies } from "../../../reading/values/currencies.ts";
import { findDates } from "../../../reading/values/dates.ts";
import { keyOf } from "../../evidence/text-key.ts";

const MOST_WORDS = 6;
/** Two label keys that are this alike are one label, read twice. */
export const SAME_LABEL = 0.75;
const LOOK_ALIKES: Record<string, string> = { 0: "o", 1: "l", i: "l", 5: "s", 8: "b" };

/** A key with the characters that OCR confuses made equal. */
export const folded = memoByText((key) =>
  key.replace(/[01i58]/g, (character) => LOOK_ALIKES[character] ?? ""),
);

function isFigure(token: string): boolean {
  const digits = token.replace(/\P{Nd}/gu, "").length;
  return digits > 2 || digits > token.replace(/\P{L}/gu, "").length;
}

const isCurrency = (token: string) =>
  findCurrencies(token).some(({ start, end }) => end - start === token.length);

/**
 * A text as its runs of words, with `undefined` for each figure or date between them. Words are keys, joined by spaces.
 *
 * @example chunksOf("Due date: 5 March 2026 Total EUR 12.00") // ["due date", undefined, "total", undefined]
 */
export const chunksOf = memoByText((text): (string | undefined)[] => {
  let masked = text;
  for (const { start, end } of findDates(text).reverse())
    masked = `${masked.slice(0, start)} 0 ${masked.slice(end)}`;
  const chunks: (string | undefined)[] = [];
  let words: string[] = [];
  const close = () => {
    if (words.length > 0) chunks.push(words.slice(-MOST_WORDS).join(" "));
    words = [];
  };
  for (const token of masked.replace(/[\d.,]+ ?%/g, " ").split(/[\s#[\]()]+|([:：])|(?<=\p{L}{2})\./u)) {
    if (!token || isCurrency(token)) continue;
    if (/[:：]/.test(token)) close();
    else if (isFigure(token)) {
      close();
      chunks.push(undefined);
    } else if (keyOf(token)) words.push(keyOf(token));
  }
  close();
  return chunks;
});

export const labelsIn = (text: string): string[] => chunksOf(text).filter((chunk) => chunk !== undefined);
export const firstLabelIn = (text = ""): string => labelsIn(text)[0] ?? "";

const packed = memoByText((label) => folded(label.replaceAll(" ", "")));

/** From 0 to 1. A misread letter or two cost little, and "total" is nothing like "subtotal". */
export function likeness(a: string, b: string): number {
  if (a === b) return 1;
  const [one, other] = [packed(a), packed(b)];
  const longest = Math.max(one.length, other.length);
  if (Math.abs(one.length - other.length) > 0.4 * longest) return 0;
  const edits = distance(one, other);
  if (edits === 1 && longest === 4) return SAME_LABEL;
  const share = edits / longest;
  return share <= 0.2 ? 1 - share : Math.max(0, 0.8 - 4 * (share - 0.2));
}

export const isAmong = (label: string, labels: string[]): boolean =>
  labels.some((other) => likeness(label, other) >= SAME_LABEL);

export function shapeOf(text: string): string {
  return text
    .replace(/\p{L}[\p{L}\p{M}]*(?:[ ,.]+\p{L}+)*/gu, "A")
    .replace(/\p{Nd}+/gu, "9")
    .slice(0, 12);
}

export const digitsOf = (text: string): string => text.replace(/\P{Nd}/gu, "");
