import type { Field } from "../../core/field.ts";
import { memoByObject, memoByText } from "../../core/memo.ts";
import { labelsOf, meansOtherThan, type Naming, namingOf } from "../page/labels.ts";
import type { Piece } from "../page/layout.ts";
import { type Match, overlaps } from "../page/match.ts";
import { isFigure } from "../page/readings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import type { Anchored } from "./anchor-rows.ts";
import type { Claim } from "./claim.ts";
import type { Columns } from "./columns.ts";
import type { Finding, Inquiry, Refusal } from "./finding.ts";
import { qualityOf } from "./place-value.ts";

import { answerIn } from "./ticks.ts";

/** Where nothing else tells equal figures apart, they stand in this order. */
const USUAL_ORDER: (string | undefined)[] = [
  "position",
  "quantity",
  "unitPrice",
  undefined,
  "lineTotal",
  "balance",
];

function orderOf({ field }: Claim): number {
  const order = USUAL_ORDER.indexOf(conceptOf(field)?.id);
  return order < 0 ? USUAL_ORDER.indexOf(undefined) : order;
}

const namingByHeading = memoByObject((field: Field) =>
  memoByText((text) => namingOf(field, [{ text, side: "column", weight: 1 }])),
);

function namingInRow(inquiry: Inquiry, claim: Claim, match: Match, columns: Columns): Naming {
  const heading = columns.headingOf(match.piece);
  if (heading && match.start === 0) return namingByHeading(claim.field)(heading);
  // What stands beside or above a cell is another cell, unless it ends like a label.
  const own = labelsOf(inquiry.finder.layout, match).filter(
    ({ side, text }) => side === "inline" || (side === "left" && /[:：]$/.test(text)),
  );
  const inline = own.find(({ side, text }) => side === "inline" && /[:：]$/.test(text));
  if (heading && inline && typeof claim.value === "number" && labelAffinity(claim.field, inline.text) < 0.3)
    return { label: inline, affinity: 0, contrary: inline.text };
  const naming = namingOf(
    claim.field,
    heading ? [...own, { text: heading, side: "column", weight: 1 }] : own,
  );
  return naming.affinity < 0.5 && naming.label?.side !== "column"
    ? { label: undefined, affinity: naming.affinity }
    : naming;
}

/** The piece in the field's own column, where that shows another figure than the one that was found. */
function ownCell(claim: Claim, finding: Finding, columns: Columns): Piece | undefined {
  const { piece } = finding.match;
  if (finding.affinity >= 0.5 || (typeof claim.value !== "number" && !isFigure(String(claim.value))))
    return undefined;
  const heading = columns.headingOf(piece);
  const isStray = (columns.agreement(claim.field, piece, 2) ?? 1) < 0.25;
  const isMisplaced =
    !isFigure(piece.text) || (heading !== undefined && meansOtherThan(claim.field, heading));
  if (!isStray && !isMisplaced) return undefined;
  return piece.strip.pieces.find((other) => {
    if (other === piece || !isFigure(other.text)) return false;
    const isNamed = labelAffinity(claim.field, columns.headingOf(other) ?? "") >= 0.75;
    return isNamed || (isStray && (columns.agreement(claim.field, other, 2) ?? 0) > 0.6);
  });
}

/** Gives each value of a row its own cell in the row's strip: by heading, by the other rows, and from left to right. */
export function placeCells(inquiry: Inquiry, { row, strip, matches }: Anchored, columns: Columns): void {
  const options = row.claims.flatMap((claim, at) => {
    const own = matches[at] ?? [];

    return own.map((match, rank) => {
      const agreement = columns.agreement(claim.field, match.piece);
      const { label, affinity, contrary } = namingInRow(inquiry, claim, match, columns);
      const finding: Finding = {
        match,
        label,
        affinity,
        contrary,
        isInColumn: (agreement ?? 0) > 0.6,
        rowGaps: 0,
        rowSupport: undefined,
      };
      if (
        agreement === 0 &&
        finding.affinity < 0.5 &&
        row.claims.length > 1 &&
        columns.isSettled(claim.field)
      )
        finding.doubt = "The other rows have it in another column.";

      const fit =
        finding.affinity +
        0.6 * (agreement ?? 0) +
        (finding.contrary ? -0.3 : 0) +
        qualityOf(match, claim, inquiry);
      const isLast = orderOf(claim) > USUAL_ORDER.indexOf(undefined);
      const order = 0.001 * (isLast ? rank - own.length : -rank) - 0.00001 * orderOf(claim);
      // A value with one place has no choice, so it goes first.
      return { claim, finding, score: own.length === 1 ? 10 + fit : fit + order };
    });
  });
  options.sort((a, b) => b.score - a.score);

  const placed = new Map<Claim, Finding>();
  const holderOf = ({ match }: Finding) => [...placed].find(([, other]) => overlaps(match, other.match))?.[0];
  for (const { claim, finding } of options)
    if (!placed.has(claim) && !holderOf(finding)) placed.set(claim, finding);
  for (const { claim, finding } of options) {
    if (placed.has(claim)) continue;
    const holder = holderOf(finding);
    const isShared = typeof claim.value === "number" && holder;
    placed.set(
      claim,
      isShared ? { ...finding, doubt: `The same print also stands for ${holder.field.name}.` } : finding,
    );
  }
  for (const claim of row.claims) {
    const piece =
      typeof claim.value === "boolean" &&
      strip.pieces.find((cell) => labelAffinity(claim.field, columns.headingOf(cell) ?? "") >= 0.6);
    const answer = piece ? answerIn(piece.text) : undefined;
    if (piece && answer !== undefined) inquiry.findings.set(claim, { answer, piece });
  }
  const rowGaps = columns.gapsIn(
    [...placed].map(([{ field }, { match }]) => ({ field, piece: match.piece })),
  );
  for (const [claim, finding] of placed) {
    finding.rowGaps = rowGaps;
    const cell = ownCell(claim, finding, columns);
    const refusal: Refusal | undefined = cell && {
      refusal: `Printed in another column; its own shows "${cell.text}".`,
    };
    inquiry.findings.set(claim, refusal ?? finding);
  }
}
