import { labelsOf, namingOf } from "../page/labels.ts";
import { isRecognised, isWhole, type Match, overlaps, textOf, wordsOf } from "../page/match.ts";
import type { Vote } from "../ranking/ballot.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { Claim, List } from "./claim.ts";
import { type Finding, findingOf, type Inquiry } from "./finding.ts";
import type { Rivals } from "./rivals.ts";
import { tickBefore } from "./ticks.ts";

const MOST_RANKED_ITEMS = 12;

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

/** The best of a value's places outside any row, by its label. `ranked` is where the ranker finds it. */
export function placeValue(
  inquiry: Inquiry,
  claim: Claim,
  matches: Match[],
  ranked?: Vote,
): Finding | undefined {
  const { layout } = inquiry.finder;
  const isSum = conceptOf(claim.field)?.kind === "money";
  let best: Finding | undefined;
  let most = -Infinity;
  for (const match of matches) {
    if (match.splitFrom) continue;
    const naming = namingOf(claim.field, labelsOf(layout, match));
    const place = match.piece.id / layout.pieces.length;
    const score =
      naming.affinity * (naming.label?.side === "column" ? 0.7 : 1) +
      qualityOf(match, claim, inquiry) +
      (naming.contrary ? -0.2 : 0) +
      (typeof claim.value === "string" && tickBefore(layout, match) ? 2.5 : 0) +
      (ranked && overlaps(match, ranked.best.sighting.match) ? 0.1 + 0.5 * Math.sqrt(ranked.chance) : 0) +
      (!isRecognised(match.piece) && textOf(match) === claim.value ? 0.04 : 0) +
      // Sums close a document, and everything else opens it.
      (isSum ? 0.02 : -0.05) * place;
    if (score > most) [best, most] = [{ match, ...naming, repeats: matches.length }, score];
  }
  return best;
}

/** Places the values that belong to no row by their labels, and by where the ranker finds them. */
export function placeValues(inquiry: Inquiry, claims: Claim[], rivals: Rivals): void {
  for (const claim of claims) {
    if (claim.wanted.length === 0) continue;
    const matches = inquiry.finder.matchesOf(claim);
    const standing = rivals.standingOf(claim, matches);
    const finding = placeValue(inquiry, claim, matches, standing?.own);
    if (finding) inquiry.findings.set(claim, { ...finding, repeats: matches.length, standing });
  }
}

/** Lets the ranker judge the items of short lists of plain values too, such as a contract's parties. */
export function rankItems(inquiry: Inquiry, lists: List[], rivals: Rivals): void {
  for (const { field, rows } of lists) {
    if (rows.length > MOST_RANKED_ITEMS) continue;
    for (const claim of rows.flatMap(({ claims }) => claims)) {
      const finding = findingOf(inquiry, claim);
      if (finding && claim.field === field.items && !finding.match.piece.cell)
        finding.standing = rivals.standingOf(claim, inquiry.finder.matchesOf(claim));
    }
  }
}
