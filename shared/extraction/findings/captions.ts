import { memoByObject } from "../../core/memo.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { heightOf, isBold, isScanned, type Phrase } from "./phrase.ts";
import { below, type PageLine, type Piece } from "./pieces.ts";

/** How a page's boxes are captioned: in small print, over or under what is filled in. */
interface CaptionStyle {
  height: number;
  isUnderValue: boolean;
}

/** Fewer known labels in one small print may be chance. */
const LEAST_CAPTIONS = 3;

const isLarger = (value: Phrase, caption: Phrase) => heightOf(caption) < 0.88 * heightOf(value);

/** The larger text on the line before or after a caption that starts where it does, and the space between them. */
function gapToValue(caption: Piece, row: PageLine | undefined): number {
  const height = heightOf(caption);
  const value = row?.pieces.find(
    (other) => Math.abs(other.box[0] - caption.box[0]) < height && isLarger(other, caption),
  );
  const gap = value ? Math.max(value.box[1] - caption.box[3], caption.box[1] - value.box[3]) : Infinity;
  return gap < 1.2 * height ? gap : Infinity;
}

const styleFrom = memoByObject((first: PageLine): CaptionStyle | undefined => {
  // The size of recognised words depends on their letters.
  if (!first.page.printed || isScanned(first.line)) return undefined;
  const found: CaptionStyle[] = [];
  for (let row: PageLine | undefined = first; row; row = row.next) {
    for (const piece of row.pieces) {
      const [over, under] = [gapToValue(piece, row.previous), gapToValue(piece, row.next)];
      if (Math.min(over, under) < Infinity && !/[:：]./.test(piece.text) && meaningOf(piece.text).exact)
        found.push({ height: heightOf(piece), isUnderValue: over < under });
    }
  }
  const alike = (one: CaptionStyle) =>
    found.filter(
      ({ height, isUnderValue }) => isUnderValue === one.isUnderValue && Math.abs(height - one.height) < 0.1,
    );
  return found.find((one) => alike(one).length >= Math.max(LEAST_CAPTIONS, found.length / 2));
});

/** The style of a form's captions, if this piece is set in it. */
export function captionStyleOf(piece: Piece): CaptionStyle | undefined {
  const style = styleFrom(piece.row.top ?? piece.row);
  return style && Math.abs(style.height - heightOf(piece)) < 0.1 ? style : undefined;
}

/** Whether a label is set off from the text by it, by small print or by bold type. */
export function standsOut(label: Piece, text: Piece): boolean {
  return (isBold(label) && !isBold(text)) || (captionStyleOf(label) !== undefined && isLarger(text, label));
}

/** The further lines of a label that wraps: the end of its bracket or its phrase, or more small print over the value. */
export function restOfLabel(label: Piece): Piece[] {
  const rest: Piece[] = [];
  for (let last = label; rest.length < 2; ) {
    const next = below(last, 0.5);
    if (!next || isBold(next) !== isBold(label) || Math.abs(heightOf(next) - heightOf(label)) > 0.1) break;
    const goesOn =
      /\([^)]*$/.test(last.text) ||
      /^\(\D*\)$|^(?:or|of|and) \D+$/.test(next.text) ||
      (captionStyleOf(label) && !/\d/.test(next.text) && gapToValue(next, next.row.next) < Infinity);
    if (!goesOn) break;
    rest.push(next);
    last = next;
  }
  return rest;
}

/** What is written on the line that a caption stands under. */
export function valueOver(caption: Piece): Piece | undefined {
  const { previous } = caption.row;
  if (gapToValue(caption, previous) === Infinity) return undefined;
  return previous?.pieces.find(({ box }) => Math.abs(box[0] - caption.box[0]) < heightOf(caption));
}

/** A title centred on its box does not reach the short lines at the box's left. Boxes in a row pair off in order. */
export function underCentred(title: Piece): Piece | undefined {
  const { row, column } = title;
  const { next } = row;
  const isTitle =
    isBold(title) ||
    meaningOf(title.text).senses.some(({ id, strength }) => id === "party" && strength === 1);
  if (!next || !isTitle || next.line.box[1] - title.box[3] > 1.2 * heightOf(title)) return undefined;
  const from = row.pieces[column - 1]?.box[2] ?? 0;
  const text = next.pieces.findLast(({ box }) => box[0] > from && box[0] < title.box[0]);
  const isInBox = text && title.box[0] - text.box[0] < 0.25 * row.page.width && !isBold(text);
  return isInBox && !row.pieces.some((other) => other !== title && Math.abs(other.box[0] - text.box[0]) < 2)
    ? text
    : undefined;
}
