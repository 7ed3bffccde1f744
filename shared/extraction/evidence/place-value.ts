import { conceptOf } from "../vocabulary/concept.ts";
import type { Claim } from "./claim.ts";
import type { Finding, Inquiry } from "./finding.ts";
import { labelsOf, namingOf } from "./labels.ts";
import { isRecognised, type Match, overlaps, partsOf, textOf, wordsOf } from "./match.ts";
import { namingInBlock } from "./party-block.ts";
import { tickBefore } from "./ticks.ts";

/** Whether a match leaves no words of its pieces out, apart from a label before it. */
export function isWhole(match: Match): boolean {
  const last = partsOf(match).at(-1) ?? match;
  const [before, after] = [
    match.piece.text.slice(Math.max(0, match.start - 40), match.start),
    last.piece.text.slice(last.end, last.end + 40),
  ];
  return !/[\p{L}\d]/u.test(after) && !/[\p{L}\d][^:：]*$/u.test(before);
}

/** How cleanly a match shows its value, about 0 at best. */
export function qualityOf(match: Match, claim: Claim, { sources }: Inquiry): number {
  const flaws =
    (match.noise ? 0.3 + 6 * match.noise : 0) +
    (match.caveat ? 0.5 : 0) +
    (match.otherReading === undefined ? 0 : 0.3);
  const source = sources?.get(claim.pointer);
  const isSource = source && wordsOf(match).some(({ word }) => source.includes(word));
  return (isSource ? 0.25 : 0) + (isWhole(match) ? 0.12 : 0) - (match.rest ? 0.03 : 0) - flaws;
}

/** The best of a value's places outside any row, by its label. `taken` holds the places of the values beside it. */
export function placeValue(
  inquiry: Inquiry,
  claim: Claim,
  matches: Match[],
  taken: Match[] = [],
): Finding | undefined {
  const { layout } = inquiry.finder;
  const isSum = conceptOf(claim.field)?.kind === "money";
  let best: Finding | undefined;
  let most = -Infinity;
  for (const match of matches) {
    if (match.splitFrom) continue;
    const naming = namingInBlock(layout, claim.field, match, namingOf(claim.field, labelsOf(layout, match)));
    const place = match.piece.id / layout.pieces.length;
    const score =
      naming.affinity * (naming.label?.side === "column" ? 0.7 : 1) +
      qualityOf(match, claim, inquiry) +
      (naming.contrary ? -0.2 : 0) +
      (typeof claim.value === "string" && tickBefore(layout, match) ? 1.5 : 0) +
      (taken.some((other) => overlaps(match, other)) ? -0.2 : 0) +
      (!isRecognised(match.piece) && textOf(match) === claim.value ? 0.04 : 0) +
      // Sums close a document, and everything else opens it.
      (isSum ? 0.02 : -0.05) * place;
    if (score > most) [best, most] = [{ match, ...naming, repeats: matches.length }, score];
  }
  return best;
}

/** Places the values that belong to no row. */
export function placeValues(inquiry: Inquiry, claims: Claim[]): void {
  const taken: Match[] = [];
  for (const claim of claims) {
    if (claim.wanted.length === 0) continue;
    const finding = placeValue(inquiry, claim, inquiry.finder.matchesOf(claim), taken.slice(-20));
    if (!finding) continue;
    inquiry.findings.set(claim, finding);
    taken.push(finding.match);
  }
}
