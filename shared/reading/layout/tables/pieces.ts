import type { Box, Span, Word } from "../../../core/document.ts";
import { heightOf, overlapX, widthOf } from "../geometry.ts";
import { spanOf } from "../span.ts";
import { isSign, isValue } from "./cell-text.ts";
import type { Column } from "./columns.ts";
import type { TextLine } from "./text-line.ts";

/** What a line puts into one column. */
export interface Piece extends Span {
  column: number;
  isValue: boolean;
}

/** Shares a line out among the columns, parting segments that hold more than one cell. */
export function piecesOf(line: TextLine, columns: Column[], { wrapped = false } = {}): Piece[] {
  const isProse = wrapped || (line.segments.length === 1 && line.values === 0);
  const pieces: Piece[] = [];
  for (const segment of line.segments) {
    for (const { words, text, box } of partSegment(segment, columns, isProse)) {
      const value = isValue(text);
      pieces.push({ words, text, box, isValue: value, column: columnOf(box, value, columns) });
    }
  }
  return pieces;
}

function columnOf(box: Box, isNumber: boolean, columns: Column[]): number {
  // Text that overflows belongs where it starts.
  const start = isNumber
    ? -1
    : columns.findIndex(({ core }) => overlapX(core, box) >= 0.5 * Math.min(widthOf(core), widthOf(box)));
  if (start >= 0) return start;
  const byCore = mostOverlapped(box, columns, "core");
  const core = columns[byCore]?.core;
  return core && overlapX(core, box) > 0 ? byCore : mostOverlapped(box, columns, "extent");
}

function mostOverlapped(box: Box, columns: Column[], part: "core" | "extent"): number {
  let best = 0;
  let most = -Infinity;
  columns.forEach((column, index) => {
    const overlap = overlapX(column[part], box);
    if (overlap <= most) return;
    best = index;
    most = overlap;
  });
  return best;
}

function partSegment(segment: Span, columns: Column[], isProse: boolean): Span[] {
  const first = segment.words[0];
  if (!first || segment.words.length < 2) return [segment];
  const under = columns.filter(({ core }) => overlapX(core, segment.box) > 0);
  if (under.length < 2 && !(under[0] && overlapX(under[0].core, first.box) <= 0 && isValue(first.text)))
    return [segment];
  const parts: Word[][] = [];
  segment.words.forEach((word, index) => {
    const part = parts.at(-1);
    if (part && !opensCell(spanOf(part), segment.words.slice(index, index + 8), { columns, isProse }))
      part.push(word);
    else parts.push([word]);
  });
  return parts.map(spanOf);
}

/** In prose only a word that starts exactly where a column does opens a cell; elsewhere a number may too. */
function opensCell(
  before: Span,
  rest: Word[],
  { columns, isProse }: { columns: Column[]; isProse: boolean },
): boolean {
  const [word, next] = rest;
  if (!word || isSign(before.text) || (isSign(word.text) && !(next && /^[$£]$/.test(word.text))))
    return false;
  const isMonospaced =
    Math.abs(word.box[0] - before.box[2] - widthOf(word.box) / word.text.length) < 0.05 * heightOf(word.box);
  const tolerance = (word.confidence === undefined ? 0.05 : 0.2) * heightOf(word.box);
  const afterValue = isValue(before.text);
  const own = columnOf(before.box, afterValue, columns);
  const reach = afterValue && !isValue(word.text) ? spanOf(rest).box : word.box;
  const core = columns.find(
    (column, index) => (index > own || column.core[0] > before.box[2]) && overlapX(column.core, reach) > 0,
  )?.core;
  const isThousands =
    /^\d{1,3}$/.test(before.text) &&
    /^\d{3}(?!\d)/.test(word.text) &&
    word.box[0] - before.box[2] < 0.34 * heightOf(word.box);
  if (!core || isThousands) return false;
  // In monospaced prose, words fall in line with a column by chance.
  if (Math.abs(word.box[0] - core[0]) < tolerance && !(isProse && isMonospaced))
    return /[\p{L}\d]/u.test(before.text);
  const isUnit =
    afterValue && rest.length === 1 && !isValue(word.text) && isValue(`${before.text} ${word.text}`);
  if (isProse || (isUnit && overlapX(core, word.box) < 0.8 * widthOf(word.box))) return false;
  const ownCore = columns[own]?.core ?? core;
  if (afterValue) return ownCore !== core && overlapX(ownCore, word.box) < 0.5 * widthOf(word.box);
  return isValue(word.text) && rest.every(({ text }) => text.length <= 4 || isValue(text));
}
