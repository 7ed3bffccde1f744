import { beside, heightOf, type Layout, overleaf, type Piece, stacked } from "../page/layout.ts";

/** How many line heights a wrapped value may leave between its lines. */
const WRAP_REACH = 2.6;

const hasAmount = (piece: Piece) =>
  piece.strip.pieces.some((other) => other !== piece && /^\W*\d[\d.,]*\W*$/.test(other.text));

function isInAnotherRow(from: Piece, to: Piece): boolean {
  return (
    from.cell !== undefined &&
    from.cell.table === to.cell?.table &&
    from.strip !== to.strip &&
    hasAmount(from) &&
    hasAmount(to)
  );
}

/** Where the text may go on after a piece, likeliest first: under it, beside it, or at the start of the next line. */
export function continuationsOf(layout: Layout, piece: Piece): Piece[] {
  const carried = overleaf(layout, piece);
  if (carried) return [carried];
  const found = new Set<Piece>();
  const under = stacked(layout, piece, 1, WRAP_REACH);
  const [right, next] = [beside(layout, piece, 1), layout.pieces[piece.id + 1]];
  if (right && right.box[0] - piece.box[2] < 2 * heightOf(piece) && right.cell === piece.cell)
    found.add(right);
  for (const other of under) found.add(other);
  if (next) found.add(next);
  // A line that was read in several pieces wraps to the left of its last one.
  let left = beside(layout, piece, -1);
  for (let steps = 0; left && !piece.cell && steps < 3; steps++, left = beside(layout, left, -1)) {
    const [first] = stacked(layout, left, 1, 1.2);
    if (first && !right) found.add(first);
  }
  return [...found].filter((other) => !isInAnotherRow(piece, other));
}
