import type { Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import type { Anchored } from "./anchor-rows.ts";
import type { Finder } from "./finder.ts";

/** Rows on one line that are compared with each other. */
const MOST_ROWS = 100;

/** Characters between two matches, where a comma counts as a phrase and a full stop as two. */
function distance(a: Match, b: Match): number {
  if (a.piece !== b.piece) return 50 * Math.abs(a.piece.id - b.piece.id);
  const between = a.piece.text.slice(Math.min(a.end, b.end), Math.max(a.start, b.start));
  const count = (marks: RegExp) => between.match(marks)?.length ?? 0;
  return (
    between.length + 40 * count(/, |[，、&+]| (?:and|und|et|y|e|en|plus) /g) + 80 * count(/[;；。]|\. /g)
  );
}

const nameOf = ({ row, matches }: Anchored) =>
  matches.find((own, at) => own[0] && row.claims[at]?.wanted[0]?.kind === "text")?.[0];

/** In "5 apples and 12 plums" the rows share a line, and each number belongs to the name that is nearest to it. */
export function divideSharedLines(finder: Finder, rows: Anchored[]): void {
  const first = new Map<Strip, Anchored>();
  const shared = new Map<Strip, Anchored[]>();
  for (const row of rows) {
    const other = first.get(row.strip);
    if (!other) first.set(row.strip, row);
    else if (!shared.get(row.strip)?.push(row)) shared.set(row.strip, [other, row]);
  }
  for (const [strip, sharing] of shared) {
    const names = sharing.map(nameOf);
    if (sharing.length > MOST_ROWS) continue;
    sharing.forEach(({ row, matches }, index) => {
      const name = names[index];
      row.claims.forEach((claim, at) => {
        if (!name || typeof claim.value !== "number") return;
        const isOwn = (match: Match) =>
          match.piece !== name.piece ||
          names.every((other) => !other || distance(match, other) >= distance(match, name));
        const all = finder.matchesIn(claim, strip);
        if (all.some(({ piece }) => piece === name.piece))
          matches[at] = all.filter((match) => !match.splitFrom && isOwn(match));
      });
    });
  }
}
