import { isPlaceholder, namesSum, namesTotal } from "./cell-text.ts";
import type { Column } from "./columns.ts";
import { couldBeHeader } from "./header.ts";
import { type Piece, piecesOf } from "./pieces.ts";
import type { TextLine } from "./text-line.ts";

/** Which columns a typical row fills, and which of them with values. */
export interface Pattern {
  filled: Set<number>;
  values: Set<number>;
}

/**
 * `full` and `partial` lines begin a row. An `extra` has a number in a column of numbers but is no row itself,
 * like a discount under its item. `text` may be part of a wrapped cell.
 */
export type LineKind = "full" | "partial" | "extra" | "text" | "total" | "header";

export function patternOf(pieces: Pick<Piece, "column" | "isValue">[]): Pattern {
  const texts = new Set(pieces.filter((piece) => !piece.isValue).map((piece) => piece.column));
  const filled = new Set(pieces.map((piece) => piece.column));
  const values = pieces.filter(
    (piece, index) =>
      piece.isValue && (!texts.has(piece.column) || pieces[index - 1]?.column !== piece.column),
  );
  return { filled, values: new Set(values.map((piece) => piece.column)) };
}

export function lineKindOf(line: TextLine, columns: Column[], model: Pattern): LineKind {
  const pieces = piecesOf(line, columns);
  const { filled, values } = patternOf(pieces);
  const lead = Math.min(...model.filled);
  const fill = filled.size / model.filled.size;
  const matched = [...values].filter((column) => model.values.has(column));
  // Codes are numbers in one row and have letters in the next.
  const mayBeCode = ({ column, text }: Piece) =>
    column === lead || (column < columns.length / 2 && /^\S*\d\S*$/.test(text));
  const misfits = pieces.filter(
    (piece) =>
      model.values.has(piece.column) &&
      !values.has(piece.column) &&
      !mayBeCode(piece) &&
      !isPlaceholder(piece.text),
  ).length;
  const isFull =
    filled.size >= 2 &&
    pieces.length <= 1.5 * filled.size + 1 &&
    fill >= 0.75 &&
    2 * matched.length >= model.values.size &&
    misfits <= (fill >= 1 ? Math.max(1, matched.length / 2) : 0);

  const labels = pieces.filter((piece) => !piece.isValue);
  const totals = labels.map((piece) => namesTotal(piece.text));
  const hasNumber =
    pieces.some((piece) => piece.isValue) ||
    labels.some(({ text, column }) => /: ?\D{0,4}\d/.test(text) && (column > 1 || namesSum(text)));
  const standsAlone = labels.length === 1 && (fill < 1 || model.filled.size <= 3 || !pieces[0]?.isValue);
  if (hasNumber && totals.includes("surely") && (!isFull || standsAlone)) return "total";
  if (hasNumber && totals.includes("perhaps") && (!isFull || (line.bold && standsAlone))) return "total";

  if (model.values.size === 0) return filled.size >= 2 && fill >= 0.6 && filled.has(lead) ? "full" : "text";
  if (isFull && values.size > 0) return "full";
  if (filled.size >= 2 && misfits >= Math.min(2, model.values.size) && couldBeHeader(line)) return "header";
  const firstNumbers = Math.min(...[...model.values].filter((column) => column !== lead));
  const hasFigure = [...values].some((column) => column >= firstNumbers);
  const hasLast = [...values].some((column) => column >= Math.max(...model.values));
  const hasLabel = [...filled].some((column) => column < firstNumbers || column === lead);
  const opensLikeRow = values.has(lead) && model.values.has(lead);
  if (
    misfits === 0 &&
    filled.size >= 2 &&
    hasLabel &&
    (hasLast || (fill >= 0.5 && (opensLikeRow || (hasFigure && filled.has(lead)))))
  )
    return "partial";
  return line.values > 0 && matched.some((column) => column !== lead) ? "extra" : "text";
}
