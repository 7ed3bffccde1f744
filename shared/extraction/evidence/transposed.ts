import type { Field } from "../../core/field.ts";
import { labelsOf, namingOf } from "../page/labels.ts";
import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import type { Claim, Group } from "./claim.ts";
import { type Inquiry, isProved } from "./finding.ts";

/** A page is no wider than this many columns. */
const MOST_COLUMNS = 40;
const MOST_FIELDS = 100;

const mostOf = <T>(all: T[], countOf: (one: T) => number): T | undefined =>
  all.map((one) => ({ one, count: countOf(one) })).sort((a, b) => b.count - a.count)[0]?.one;

/** The matches of each value on its field's line: the one that prints the field for the most items, side by side. */
function matchesOnFieldLines({ finder }: Inquiry, claims: Claim[]): Map<Claim, Match[]> {
  const onLines = new Map<Claim, Match[]>();
  const taken = new Set<Strip>();
  for (const field of new Set<Field>(claims.map((claim) => claim.field))) {
    const own = claims
      .filter((claim) => claim.field === field)
      .map((claim) => ({ claim, matches: finder.matchesOf(claim) }));
    const lines = new Map<Strip, { claims: Set<Claim>; pieces: Set<Piece>; affinity: number }>();
    for (const { claim, matches } of own) {
      for (const match of matches) {
        const { piece } = match;
        const line = lines.get(piece.strip) ?? {
          claims: new Set(),
          pieces: new Set(),
          affinity: namingOf(field, labelsOf(finder.layout, match)).affinity,
        };
        line.claims.add(claim);
        line.pieces.add(piece);
        lines.set(piece.strip, line);
      }
    }
    const [strip] =
      mostOf(
        [...lines],
        ([one, line]) =>
          Math.min(line.claims.size, line.pieces.size) + line.affinity / 2 - (taken.has(one) ? 0.25 : 0),
      ) ?? [];
    if (strip) taken.add(strip);
    for (const { claim, matches } of own)
      onLines.set(
        claim,
        matches.filter(({ piece }) => piece.strip === strip),
      );
  }
  return onLines;
}

/**
 * Reads a list whose items are a table's columns and whose fields are its lines, if that proves more than
 * reading it by rows did. Says whether it did so.
 */
export function placeTransposed(inquiry: Inquiry, rows: Group[]): boolean {
  if (rows.length < 2 || rows.length > MOST_COLUMNS || rows.some((row) => row.claims.length > MOST_FIELDS))
    return false;
  const claims = rows.flatMap((row) => row.claims.filter(({ wanted }) => wanted.length > 0));
  const provedByRows = claims.filter((claim) => isProved(inquiry, claim)).length;
  if (provedByRows === claims.length) return false;

  const onLines = matchesOnFieldLines(inquiry, claims);
  const placed = new Map<Claim, Match>();
  const tops: Piece[] = [];
  for (const row of rows) {
    const cellsUnder = (top: Piece) =>
      row.claims.flatMap((claim) => {
        const match = onLines.get(claim)?.find(({ piece }) => inOneColumn(top, piece));
        return match ? { claim, match } : [];
      });
    const free = row.claims
      .flatMap((claim) => onLines.get(claim)?.slice(0, MOST_COLUMNS) ?? [])
      .flatMap(({ piece }) => (tops.some((other) => inOneColumn(other, piece)) ? [] : piece));
    const top = mostOf(free, (piece) => cellsUnder(piece).length);
    const cells = top ? cellsUnder(top) : [];
    if (!top || new Set(cells.map(({ match }) => match.piece.line)).size < 2) continue;
    tops.push(top);
    for (const { claim, match } of cells) placed.set(claim, match);
  }
  const isOutside = (claim: Claim) => {
    const found = inquiry.findings.get(claim);
    return found && "match" in found && found.isShared && !onLines.get(claim)?.length;
  };
  const kept = new Set(claims.filter((claim) => !placed.has(claim) && isOutside(claim)));
  if (tops.length < 2 || placed.size + kept.size <= provedByRows) return false;

  for (const claim of claims) {
    const match = placed.get(claim);
    if (match) {
      const naming = namingOf(
        claim.field,
        labelsOf(inquiry.finder.layout, match)
          .filter(({ side }) => side !== "column")
          .map((label) => ({ ...label, weight: 1 })),
      );
      inquiry.findings.set(claim, {
        match,
        ...naming,
        isInColumn: true,
        rowSupport: placed.size / claims.length,
      });
    } else if (!kept.has(claim) && inquiry.findings.has(claim))
      inquiry.findings.set(claim, { refusal: "Printed, but not in this item's column." });
  }
  return true;
}
