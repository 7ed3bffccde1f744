import { memoByObject } from "../../core/memo.ts";
import { beside, heightOf, type Layout, type Piece, stacked } from "./layout.ts";
import { isFigure } from "./readings.ts";

/** The texts around a piece that are too far to be its label, and may still say what it is. */
export interface Surroundings {
  /** The lines over it with no blank one between, the nearest first, and the labels to their left. */
  block: Piece[];
  /** The first words over the column of figures that it is in. */
  columnHead: Piece | undefined;
  /** The worded pieces further left on its line, past the nearest. */
  rowHeads: Piece[];
  /** Words to its left that are a little higher or lower, with how far in line heights. A photo's lines bend. */
  offLine: { piece: Piece; offset: number }[];
  over: Piece | undefined;
  under: Piece | undefined;
  right: Piece | undefined;
}

const [LONGEST_BLOCK, LONGEST_COLUMN, NEIGHBOURS] = [6, 10, 5];

const isWorded = ({ text }: Piece) => /\p{L}{2}|\p{sc=Han}/u.test(text) && !isFigure(text);
const middleOf = ({ box }: Piece) => (box[1] + box[3]) / 2;

function surroundingsIn(layout: Layout, piece: Piece): Surroundings {
  const block: Piece[] = [];
  for (let line = stacked(layout, piece, -1, 1.2)[0], count = 0; line && count < LONGEST_BLOCK; count++) {
    const left = beside(layout, line, -1);
    block.push(line, ...(left && /[:：]$/.test(left.text) ? [left] : []));
    line = stacked(layout, line, -1, 1.2)[0];
  }
  const over = stacked(layout, piece, -1, 3)[0];
  let columnHead = over;
  for (let count = 0; columnHead && !isWorded(columnHead); count++)
    columnHead = count < LONGEST_COLUMN ? stacked(layout, columnHead, -1, 3)[0] : undefined;
  const near = layout.pieces.slice(Math.max(0, piece.id - NEIGHBOURS), piece.id + NEIGHBOURS);
  const toLeft = near.filter(
    (other) => other.box[2] <= piece.box[0] && other.strip.page === piece.strip.page && isWorded(other),
  );
  return {
    block,
    columnHead,
    rowHeads: toLeft.filter(({ line }) => line === piece.line).slice(0, -1),
    offLine: toLeft
      .filter(({ line }) => line !== piece.line)
      .map((other) => ({ piece: other, offset: (middleOf(piece) - middleOf(other)) / heightOf(piece) }))
      .filter(({ offset }) => Math.abs(offset) < 1.6),
    over,
    under: stacked(layout, piece, 1, 2)[0],
    right: beside(layout, piece, 1),
  };
}

export const surroundingsOf = memoByObject((layout: Layout) =>
  memoByObject((piece: Piece) => surroundingsIn(layout, piece)),
);
