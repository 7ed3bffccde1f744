import { allMatches } from "../../core/all-matches.ts";
import type { Field } from "../../core/field.ts";
import { memoByText } from "../../core/memo.ts";
import { findCurrencies } from "../../reading/values/currencies.ts";
import { withLettersRestored } from "../../reading/values/misreadings.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import { meaningOf, type Sense, TERMS } from "../vocabulary/senses.ts";
import { beside, heightOf, type Layout, type Piece, stacked } from "./layout.ts";
import { isRecognised, type Match } from "./match.ts";
import { isFigure } from "./readings.ts";

export interface Label {
  text: string;
  /** `inline` shares the value's piece; `column` is its table's heading. */
  side: "inline" | "left" | "above" | "column";
  /** The label's own piece. */
  piece?: Piece;
  /** How surely a label in this place belongs to the value. */
  weight: number;
}

/** The label that best names a field. */
export interface Naming {
  label: Label | undefined;
  /** From 0 to 1. */
  affinity: number;
  /** The value's label, where it is known to mean something else. */
  contrary?: string;
}

const LONGEST_LABEL = 80;

/** Whether a text has words, apart from a currency. */
const isWording = memoByText((text) => {
  const currencies = findCurrencies(`${text} 1`).reduce(
    (sum, { start, end }) => sum + text.slice(start, end).replace(/\P{L}/gu, "").length,
    0,
  );
  const letters = text.replace(/\P{L}/gu, "").length - currencies;
  return letters >= 2 || (letters === 1 && /\p{sc=Han}|[°º#]/u.test(text)) || text === "#";
});

/** What stands before a value in its piece, back to the value before. A rate, as in "VAT 19%", is part of a label. */
function leadIn(text: string): string {
  const tail = text.slice(-LONGEST_LABEL);
  const values = allMatches(tail, /\d[\d.,/-]*(?![\d.,]* ?%)(?=[\s,;，；]|$)|[;；，。|]/g);
  const last = values.at(-1);
  return tail.slice(last ? last.index + last[0].length : 0).trim();
}

/** A value and its label to the left are two lines where a scan is skewed or their baselines differ. */
function leftOnSkewedLine(layout: Layout, piece: Piece): Piece | undefined {
  const offset = ({ box }: Piece) => Math.abs(box[1] + box[3] - piece.box[1] - piece.box[3]) / 2;
  return [layout.pieces[piece.id - 1], layout.pieces[piece.id + 1]]
    .filter((other) => other !== undefined)
    .filter(
      (other) =>
        other.box[2] < piece.box[0] &&
        other.line.segments.length === 1 &&
        offset(other) < (isRecognised(piece) ? 1.1 : 0.8) * heightOf(piece),
    )
    .sort((a, b) => offset(a) - offset(b))[0];
}

/** A figure with another right under it is one of a column's, not the value of the heading. */
export function hasFigureUnder(layout: Layout, piece: Piece): boolean {
  return isFigure(piece.text) && isFigure(stacked(layout, piece, 1, 1)[0]?.text ?? "");
}

/** The texts that may be a value's label, nearest first. */
export function labelsOf(layout: Layout, { piece, start }: Match): Label[] {
  const labels: Label[] = [];
  const before = piece.text.slice(Math.max(0, start - LONGEST_LABEL), start);
  const inline = start > 0 ? leadIn(before) : "";
  if (inline && isWording(inline)) {
    labels.push({ text: inline, side: "inline", piece, weight: 1 });
    const lastWords = inline.split(" ").slice(-3).join(" ");
    if (lastWords !== inline) labels.push({ text: lastWords, side: "inline", piece, weight: 0.85 });
  } else if (start > 0 && isWording(before))
    labels.push({ text: before.trim(), side: "inline", piece, weight: 0.6 });

  const heading =
    piece.cell && piece.cell.row >= 0 ? piece.cell.table.header?.[piece.cell.column]?.text : undefined;
  let weight = labels.length > 0 ? 0.7 : 1;
  let left = beside(layout, piece, -1) ?? leftOnSkewedLine(layout, piece);
  for (let steps = 0; left && steps < 4; steps++, left = beside(layout, left, -1)) {
    // "VAT 19%" is a label, though it is as short as an amount with its currency.
    if (isWording(left.text) && (!isFigure(left.text) || left.text.endsWith("%"))) {
      labels.push({ text: left.text.slice(-LONGEST_LABEL), side: "left", piece: left, weight });
      break;
    }
    if (/\d(?!\S* ?%)/.test(left.text)) weight *= 0.75;
  }
  const isLabelled = labels.some((label) => label.side === "inline" || /[:：]$/.test(label.text));
  if (heading)
    labels.push({
      text: heading,
      side: "column",
      weight: piece.cell?.table.rows[piece.cell.row + 1] ? 0.45 : isLabelled ? 0.6 : 0.9,
    });
  else {
    const above = stacked(layout, piece, -1, 4);
    for (const over of above.filter(({ line }) => line === above[0]?.line)) {
      // "Bill to: Acme" has its value already.
      if (!isWording(over.text) || isFigure(over.text) || /[:：] ?\S|\d[.,]\d\d(?! ?%)/.test(over.text))
        continue;
      const isFar = piece.box[1] - over.box[3] > 2.5 * heightOf(piece);
      labels.push({
        text: over.text.slice(0, LONGEST_LABEL),
        side: "above",
        piece: over,
        weight: hasFigureUnder(layout, piece) ? 0.45 : isLabelled ? 0.6 : isFar ? 0.8 : 0.95,
      });
    }
  }
  return isRecognised(piece)
    ? labels.map((label) => ({ ...label, text: withLettersRestored(label.text) }))
    : labels;
}

/** Whether the vocabulary knows the label, and not as this field. */
export function meansOtherThan(field: Field, label: string): boolean {
  const meaning = meaningOf(label);
  // A title over a date is not its label.
  const isDate = field.format === "date" || conceptOf(field)?.kind === "date";
  const couldName = ({ id, strength }: Sense) =>
    strength >= 0.8 && (!isDate || (id !== "party" && TERMS[id].kind === "date"));
  // A statement's amounts stand under "Debit" and "Credit".
  if (
    conceptOf(field)?.id === "lineTotal" &&
    meaning.senses.some(({ id }) => id === "debit" || id === "credit")
  )
    return false;
  return meaning.exact && meaning.senses.some(couldName) && labelAffinity(field, label) < 0.25;
}

export function namingOf(field: Field, labels: Label[]): Naming {
  let best: Naming = { label: undefined, affinity: 0 };
  for (const label of labels) {
    const affinity = labelAffinity(field, label.text) * label.weight;
    if (affinity > best.affinity) best = { label, affinity };
  }
  const nearest = labels.find(({ weight }) => weight >= 0.9);
  if (best.affinity < 0.62 && nearest && meansOtherThan(field, nearest.text)) {
    return { label: nearest, affinity: best.affinity / 2, contrary: nearest.text };
  }
  if (best.affinity >= 0.3) return best;
  const isLabel =
    nearest && nearest.side !== "above" && (nearest.side === "column" || !/\d{3}/.test(nearest.text));
  return { label: isLabel ? nearest : undefined, affinity: best.affinity };
}
