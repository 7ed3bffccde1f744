import type { Line, Span, Table, Word } from "../../core/document.ts";
import { heightOf, overlapX } from "./geometry.ts";
import { spanOf } from "./span.ts";
import { isValue, namesTotal } from "./tables/cell-text.ts";

/** In font sizes: two spaces of a fixed-width font, and one of a proportional font. */
const [WIDEST_GAP, SPACE] = [1.25, 0.34];
const FIRST_GROUPS = /(?:^|[\s\p{Sc}(-])[1-9]\d{0,2}(?: \d{3})*$/u;
const MORE_GROUPS = /^\d{3}(?: \d{3})*(?:[.,]\d\d)?(?![\d.,])/;

/**
 * Settles whether `720 780.00` in a line of totals is one sum or two, by the columns above it, however wide its gap.
 * On other lines the same print may be a count and a price, so they stay as they are.
 */
export function settleDigitGroups(line: Line, tables: Table[]): void {
  if (!/\d \d{3}/.test(line.text) || namesTotal(line.segments[0]?.text ?? "") !== "surely") return;
  const row = tables.findLast(({ box }) => box[1] < line.box[1])?.rows.at(-1) ?? [];
  line.segments = line.segments.flatMap((segment) => partedByColumns(segment, row));
  if (/qty|quantity|items/i.test(line.text)) return;
  const joined: Span[] = [];
  for (const segment of line.segments) {
    const last = joined.at(-1);
    if (last && areGroups(last, segment) && !areInTwoColumns(last.words.at(-1), segment.words[0], row))
      joined[joined.length - 1] = spanOf([...last.words, ...segment.words]);
    else joined.push(segment);
  }
  // Several totals in a line belong to columns, even where no table was found.
  if (joined.filter(({ text }) => /\d/.test(text)).length === 1) line.segments = joined;
}

function partedByColumns(segment: Span, row: Span[]): Span[] {
  const { words } = segment;
  const at = words.findIndex((word, index) => areInTwoColumns(words[index - 1], word, row));
  return at < 0 ? [segment] : [spanOf(words.slice(0, at)), ...partedByColumns(spanOf(words.slice(at)), row)];
}

function areGroups(left: Span, right: Span): boolean {
  const isNear = right.box[0] - left.box[2] <= WIDEST_GAP * heightOf(right.box);
  return isNear && FIRST_GROUPS.test(left.text) && MORE_GROUPS.test(right.text);
}

function areInTwoColumns(left: Word | undefined, right: Word | undefined, row: Span[]): boolean {
  if (!left || !right || right.box[0] - left.box[2] < SPACE * heightOf(right.box)) return false;
  const columnOf = ({ text, box }: Word) =>
    isValue(text) ? row.findIndex((cell) => isValue(cell.text) && overlapX(cell.box, box) > 0) : -1;
  return columnOf(left) >= 0 && columnOf(right) > columnOf(left);
}
