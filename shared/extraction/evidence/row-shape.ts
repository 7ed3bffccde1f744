import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import { isFigure, readingsOf } from "../page/readings.ts";
import { AMOUNT_TERMS } from "../vocabulary/amount-terms.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import type { Claim } from "./claim.ts";
import { significantDigits } from "./derivation.ts";
import type { Finder } from "./finder.ts";
import { keyOfPrinted } from "./match-text.ts";

export const figuresOf = (strip: Strip): Piece[] => strip.pieces.filter(({ text }) => isFigure(text));

/** Totals, taxes and sums carried forward look like rows and are not. */
export function isSummary({ pieces }: Strip): boolean {
  return pieces.some(({ text }) => {
    if (text.length > 60 || isFigure(text)) return false;
    const { senses, exact } = meaningOf(text);
    return senses.some(({ id, strength }) => id in AMOUNT_TERMS && strength >= (exact ? 0.5 : 0.72));
  });
}

/** The label that a line such as "Quantity: 3" opens with. Records that are written so take several lines each. */
export function openingLabelOf({ pieces: [first] }: Strip): string | undefined {
  const label =
    first && !first.cell?.table.header
      ? /^([^:：\d]{2,40})\d{0,4}[:：](?!\d)/.exec(first.text)?.[1]
      : undefined;
  return label && keyOfPrinted(label);
}

/** The share of a row's figures, or else of its texts, that have their like in the same column of another strip. */
export function likeness(row: Strip, other: Strip, { conventions }: Finder): number {
  const figures = figuresOf(row);
  if (figures.length > 0 && row.pieces.length > 1) {
    const others = figuresOf(other);
    return (
      figures.filter((figure) => others.some((piece) => inOneColumn(figure, piece))).length / figures.length
    );
  }
  if (row.pieces.length > 1) {
    const aligned = other.pieces.filter((piece) => row.pieces.some((own) => inOneColumn(own, piece)));
    return aligned.length < 2 ? 0 : Math.min(1, aligned.length / row.pieces.length);
  }
  // A line of running text, such as "2 x Widget at 3.50".
  const count = ({ pieces }: Strip) =>
    pieces.reduce((sum, { text }) => sum + readingsOf(text, conventions).numbers.length, 0);
  return count(row) === 0 ? 0 : Math.min(1, count(other) / count(row));
}

/** Whether a strip is another row of the same list. */
export function isPeer(row: Strip, other: Strip, finder: Finder): boolean {
  const label = openingLabelOf(row);
  return label ? label === openingLabelOf(other) : likeness(row, other, finder) >= 0.5;
}

/** How much finding a value says about which row it is. Small counts and currencies are in every row. */
export function weightOf({ value, wanted: [wanted], field }: Claim): number {
  if (!wanted) return 0;
  if (wanted.kind === "currency" || field.enum || conceptOf(field)?.id === "unit") return 0.2;
  if (typeof value === "number") {
    if (Number.isInteger(value) && Math.abs(value) < 20) return 0.6;
    // Names recur down a column, and a figure of four digits seldom does.
    return significantDigits(value) >= 4 ? 1.8 : 1;
  }
  return "key" in wanted && wanted.key.length > 3 ? 1.7 : 0.8;
}
