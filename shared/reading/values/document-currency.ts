import { countriesIn } from "./countries.ts";
import { findCurrencies } from "./currencies.ts";

export interface DocumentCurrency {
  /** ISO 4217. */
  code: string;
  /** False for a sign such as `$` where no code or country, or more than one, says which currency it is. */
  isCertain: boolean;
}

/**
 * The currency that a document's texts print most often, of all or `among` some codes.
 * A shared sign stands for the currency that the document names, or else for that of its country.
 *
 * @example documentCurrency(["Toronto ON M5V 2T6", "Total $12.00"]) // { code: "CAD", isCertain: true }
 */
export function documentCurrency(texts: string[], among?: readonly unknown[]): DocumentCurrency | undefined {
  const worded = texts.filter((text) => !/^[\d.,]+$/.test(text));
  const matches = worded.flatMap((text) => findCurrencies(text));
  const named = new Set(matches.flatMap(({ ambiguous, value }) => (ambiguous ? [] : value)));
  const isShared = matches.some(({ ambiguous }) => ambiguous);
  const local = new Set(isShared ? countriesIn(worded.join("\n")).map(({ currency }) => currency) : []);
  const votes = new Map<string, DocumentCurrency & { count: number }>();
  for (const { codes } of matches) {
    const allowed = codes.filter((code) => !among || among.includes(code));
    const [code, another] =
      [named, local]
        .map((known) => allowed.filter((one) => known.has(one)))
        .find(({ length }) => length > 0) ?? allowed;
    if (!code) continue;
    const { count = 0, isCertain = false } = votes.get(code) ?? {};
    votes.set(code, { code, isCertain: isCertain || !another, count: count + 1 });
  }
  const [winner] = [...votes.values()].sort((a, b) => b.count - a.count);
  // Two dollars that are both named leave a bare sign open.
  const isRivalled = among !== undefined && votes.size > 1;
  return winner && { code: winner.code, isCertain: winner.isCertain && !isRivalled };
}
