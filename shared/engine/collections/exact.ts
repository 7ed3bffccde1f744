import { hashOf } from "../../core/ids.ts";
import { type Json, leavesOf } from "../../core/json.ts";
import type { Candidate, Ranked } from "./rank.ts";

/** Letters and digits, with the signs that hold a code together: `AB-100/2` is one, so `AB-100` is not in it. */
const CODE = /[\p{L}\p{M}\p{N}]+(?:[-_./+@][\p{L}\p{M}\p{N}]+)*/gu;
const CODE_BEFORE = /[\p{L}\p{M}\p{N}][-_./+@]?$/u;
const CODE_AFTER = /^[-_./+@]?[\p{L}\p{M}\p{N}]/u;
const LONGEST_PLAIN_TERM = 32;
const MOST_QUERY_TERMS = 50;

function normalise(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

function valuesOf(data: Json): string[] {
  return [...leavesOf(data)].flatMap(([, value]) => (value === null ? [] : [normalise(String(value))]));
}

function termsOf(value: string): string[] {
  const short = (text: string) => (text.length > LONGEST_PLAIN_TERM ? hashOf(text).slice(0, 12) : text);
  return [`=${short(value).replaceAll(" ", "_")}`, ...(value.match(CODE) ?? []).map(short)];
}

/** One term for each whole value, and one for each code or word in it. */
export function exactItemTerms(data: Json): string[] {
  return valuesOf(data).flatMap(termsOf);
}

export function exactQueryTerms(text: string): string[] {
  return [...new Set(termsOf(normalise(text)))].slice(0, MOST_QUERY_TERMS);
}

function containsWhole(value: string, wanted: string): boolean {
  for (let at = value.indexOf(wanted); at >= 0; at = value.indexOf(wanted, at + 1)) {
    const end = at + wanted.length;
    const runsOn =
      CODE_BEFORE.test(value.slice(Math.max(at - 3, 0), at)) || CODE_AFTER.test(value.slice(end, end + 3));
    if (!runsOn) return true;
  }
  return false;
}

/** Items with a value that is the text, apart from case and spacing; then those with a value that contains it. */
export function rankExact<Item extends Candidate>(text: string, candidates: Item[]): Ranked<Item>[] {
  const wanted = normalise(text);
  if (!wanted) return [];
  return candidates
    .flatMap((candidate) => {
      const holders = valuesOf(candidate.data).filter((value) => containsWhole(value, wanted));
      const shortest = holders.reduce(
        (least, value) => Math.min(least, value.length),
        Number.POSITIVE_INFINITY,
      );
      return holders.length > 0 ? [{ candidate, shortest }] : [];
    })
    .sort((a, b) => a.shortest - b.shortest)
    .map(({ candidate }) => ({ candidate, scores: { score: 0, scoreType: "exact", cosineDistance: 0 } }));
}
