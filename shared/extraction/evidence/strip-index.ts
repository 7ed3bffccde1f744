import { memoByText } from "../../core/memo.ts";
import type { Conventions } from "../../reading/values/conventions.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { findTimes } from "../../reading/values/times.ts";
import type { Layout } from "../page/layout.ts";
import { numberKey, readingsOf } from "../page/readings.ts";
import type { Wanted } from "./claim.ts";
import { sidesOf } from "./match-number.ts";
import { keyTokensOf } from "./text-key.ts";

type Term = string | number;

function termsIn(text: string, conventions: Conventions): Term[] {
  const { numbers, dates } = readingsOf(text, conventions);
  const terms: Term[] = keyTokensOf(text);
  for (const number of numbers) {
    terms.push(numberKey(number.value));
    if (number.alternative) terms.push(numberKey(number.alternative));
    if (number.unscaled) terms.push(numberKey(number.unscaled));
    if (number.percent) terms.push(numberKey(number.value / 100));
    if (number.spaced)
      for (const side of sidesOf(text, number, conventions)) terms.push(numberKey(side.value));
  }
  for (const { value, alternative } of dates) terms.push(value, alternative ?? value);
  if (/[^\d.,]/.test(text)) {
    for (const { value } of findTimes(text)) terms.push(value);
    for (const { codes } of findCurrencies(text)) terms.push(...codes);
  }
  return terms;
}

/** Which strips print which words, numbers and dates, so that a long document is read once for all its values. */
export class StripIndex {
  /** Most terms are in one strip, which then needs no list. */
  private readonly strips = new Map<Term, number | number[]>();

  constructor(layout: Layout, conventions: Conventions) {
    const termsOf = memoByText((text) => termsIn(text, conventions));
    for (const { text, strip } of layout.pieces) {
      for (const term of termsOf(text)) {
        const known = this.strips.get(term);
        if (known === undefined) this.strips.set(term, strip.id);
        else if (typeof known === "number")
          this.strips.set(term, known === strip.id ? known : [known, strip.id]);
        else if (known.at(-1) !== strip.id) known.push(strip.id);
      }
    }
  }

  /** The strips that may print one of the spellings, in order. For a text, those with its rarest word. */
  placesOf(spellings: Wanted[]): number[] {
    for (const wanted of spellings) {
      const lists = this.termsOf(wanted).map((term) => this.listOf(term));
      // A word that is not in the index may be one that was printed with other spacing.
      const [rarest] = lists.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length);
      if (rarest) return rarest;
    }
    return [];
  }

  private listOf(term: Term): number[] {
    const known = this.strips.get(term) ?? [];
    return typeof known === "number" ? [known] : known;
  }

  private termsOf(wanted: Wanted): Term[] {
    if (wanted.kind === "number") return [numberKey(wanted.number)];
    if (wanted.kind === "date") return [wanted.date, wanted.date.replaceAll("-", "")];
    if (wanted.kind === "duration") return [];
    if (wanted.kind === "time") return [wanted.time];
    return wanted.kind === "currency" ? [wanted.code] : keyTokensOf(wanted.text).slice(0, 12);
  }
}
