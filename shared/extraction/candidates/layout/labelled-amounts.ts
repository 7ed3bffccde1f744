import type { Field } from "../../../core/field.ts";
import { best, type FieldValue } from "../../field-values/choice.ts";
import type { Pair } from "../../findings/pairs.ts";
import { overlapOf, type Phrase } from "../../findings/phrase.ts";
import { below, type Piece, rightOf } from "../../findings/pieces.ts";
import { conceptOf } from "../../vocabulary/concept.ts";

/** With at most a currency or a code beside them, never a word such as "Was". */
const FIGURES_ONLY = /^[^\p{L}]*(?:(?!\p{Lu}\p{Ll}{2} )\p{L}{1,3}[^\p{L}]*)?$/u;

/** In "VAT | 20% | 100.00 | 20.00" the amount that the label names is the last. */
function figuresBeside(pair: Pair): Phrase[] {
  const figures: Phrase[] = [pair.value];
  const isOpen = pair.relation === "beside" || /%\W*$/.test(pair.value.text);
  let next: Piece | undefined =
    isOpen && FIGURES_ONLY.test(pair.value.text) ? rightOf(pair.valuePiece) : undefined;
  for (; next && FIGURES_ONLY.test(next.text); next = rightOf(next))
    if (!isYearToDate(next)) figures.push(next);
  return figures;
}

function isYearToDate(figure: Piece): boolean {
  let row = figure.row.previous;
  for (let steps = 0; row && steps < 20; steps++, row = row.previous)
    if (row.pieces.some((above) => overlapOf(above, figure) > 0 && /^(?:ytd|year.to.date)/i.test(above.text)))
      return true;
  return false;
}

/** A small whole number after an amount is a tax rate or a code. */
function lastAmount(readings: FieldValue[]): FieldValue | undefined {
  return readings.findLast(
    ({ fit, value }, at) => at === 0 || fit > 0.8 || Number(value) > Number(readings[at - 1]?.value),
  );
}

/** "Net 30" is a term of payment, and "Total $25.00" is not the label of "Was $30.00". */
function isOthersAmount({ label, value }: Pair): boolean {
  if (/\bnet$/i.test(label.text) && /^\d\d?(?:$| \p{L})/u.test(value.text)) return true;
  return /\d[.,]\d\d$/.test(label.text) && !FIGURES_ONLY.test(value.text);
}

/** A summary with a row for each tax rate has the document's own figure at the foot of its column. */
function sumUnder(first: Piece, read: (phrase: Phrase) => FieldValue | undefined): FieldValue | undefined {
  let sum = 0;
  for (
    let piece: Piece | undefined = first, count = 0;
    piece && count < 6;
    piece = below(piece, 2), count++
  ) {
    const reading = FIGURES_ONLY.test(piece.text) ? read(piece) : undefined;
    if (typeof reading?.value !== "number") return undefined;
    if (count > 1 && Math.abs(reading.value - sum) < 0.005) return reading;
    sum += reading.value;
  }
  return undefined;
}

/** Of the figures that stand by a label, the amount that it names. */
export function readAmount(
  field: Field,
  pair: Pair,
  read: (phrase: Phrase) => FieldValue | undefined,
): FieldValue | undefined {
  if (isOthersAmount(pair)) return undefined;
  const summed = pair.relation === "below" ? sumUnder(pair.valuePiece, read) : undefined;
  if (summed) return summed;
  const amounts = figuresBeside(pair).flatMap((figure) => read(figure) ?? []);
  const [last, largest] = [lastAmount(amounts), best(amounts, ({ value }) => Math.abs(Number(value)))];
  // A total that a smaller amount follows is most often the net of a tax summary.
  return conceptOf(field)?.id === "total" && largest && largest !== last && largest.fit > 0.8
    ? { ...largest, fit: 0.7 }
    : last;
}
