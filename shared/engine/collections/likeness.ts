import { distance } from "fastest-levenshtein";
import { inAmount, isNumber } from "./amounts.ts";
import { isSlight } from "./packaging.ts";

/** Codes of one product tend to differ by a prefix for the brand, or a suffix for the colour or the market. */
export function codeLikeness(a: string, b: string): number {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (long.includes(short)) return Math.sqrt(short.length / long.length);
  const likeness = 1 - distance(a, b) / long.length;
  if (likeness < 0.5) return 0;
  // Another number is another product, where another letter may be just another finish.
  return longestNumberOf(a) === longestNumberOf(b) ? likeness ** 2 : 0.4 * likeness ** 3;
}

function longestNumberOf(code: string): string {
  return (code.match(/\d+/g) ?? [""]).reduce((best, each) => (each.length > best.length ? each : best));
}

/** How surely two words or numbers are the same, from 0 to 1. */
export function pieceLikeness(a: string, b: string): number {
  if (a === b) return 1;
  if (inAmount(a) === b || inAmount(b) === a) return 0.9;
  // In `elbow 90 1/2` and `2 1/2" elbows`, what was read as the whole part may be something else.
  if (isNumber(a) || isNumber(b)) return isFractionOf(a, b) || isFractionOf(b, a) ? 0.3 : 0;
  return a[0] === b[0] ? wordLikeness(a, b) : 0;
}

function isFractionOf(fraction: string, number: string): boolean {
  return fraction.startsWith("0.") && number.endsWith(fraction.slice(1));
}

/** A word may be cut short, contracted or misspelt. */
function wordLikeness(a: string, b: string): number {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length === 1) return long.length > 2 ? 0.45 : 0;
  if (isSlight(short)) return 0;
  if (long.startsWith(short)) return short.length > 2 ? 0.8 : long.length > 3 ? 0.6 : 0;
  const slips = short.length >= 8 ? 2 : short.length >= 5 ? 1 : 0;
  if (slips > 0 && long.length - short.length <= slips && distance(a, b) <= slips) return 0.75;
  if (!isSpeltWithin(short, long)) return 0;
  const vowels = short.slice(1).match(/[aeiou]/g)?.length ?? 0;
  if (vowels === 0) return short.length > 2 ? 0.75 : 0.6;
  return vowels === 1 && short.length > 2 ? 0.45 : 0;
}

function isSpeltWithin(short: string, long: string): boolean {
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return matched === short.length;
}
