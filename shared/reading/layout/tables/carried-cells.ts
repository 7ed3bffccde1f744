import type { Line, Page, Span } from "../../../core/document.ts";
import { heightOf, overlapX, widthOf } from "../geometry.ts";
import { isValue } from "./cell-text.ts";

/** A row that a page break cuts reaches at least this far down its page. */
const FOOT = 0.75;
/** How many lines of letterhead, headings and carried text may come before a page's first row. */
const MOST_LINES = 40;
/** In line heights. */
const [ALIGNED, WIDEST_GAP] = [0.2, 2];

/**
 * Where the previous page's last row wraps onto this one, adds the words to its cells, which keep their boxes.
 * Returns the lines that were taken.
 */
export function rejoinCarriedCells(lines: Line[], previous: Page): Line[] {
  const table = previous.tables.at(-1);
  const row = table?.rows.at(-1);
  const figure = row?.findLast(({ text }) => isValue(text));
  if (!table || !row || !figure || table.box[3] < FOOT * previous.height) return [];
  // Where figures stand beside a cell's middle or last line, the text above them opens their own row.
  const opensEarlier = (cells: Span[]) => {
    const own = cells[row.indexOf(figure)] ?? figure;
    return cells.some(({ text, box }) => text && box[1] < own.box[1] - heightOf(own.box) / 3);
  };
  if (table.rows.some(opensEarlier)) return [];

  const roomOf = (column: number) =>
    Math.min(
      previous.width,
      ...table.rows.map(
        (cells) => (cells[column + 1]?.text ? cells[column + 1]?.box[0] : undefined) ?? Infinity,
      ),
    );
  const columnOf = ({ box, words: [word] }: Span) =>
    row.findIndex(({ text, words: [first], box: own }, column) => {
      if (!first || !word || isValue(text) || word.bold !== first.bold) return false;
      const slack = ALIGNED * heightOf(first.box);
      const isSameType = Math.abs(heightOf(word.box) - heightOf(first.box)) < slack;
      return isSameType && Math.abs(box[0] - own[0]) < slack && box[2] <= roomOf(column);
    });
  const headings = new Set(table.header?.flatMap(({ words }) => words.map(({ text }) => text)));
  const isCarried = ({ segments, words }: Line) =>
    segments.every((segment) => columnOf(segment) >= 0) && !words.every(({ text }) => headings.has(text));

  const firstRow = lines
    .slice(0, MOST_LINES)
    .findIndex(
      ({ segments }) =>
        segments.length > 1 &&
        segments.some(({ text, box }) => isValue(text) && overlapX(box, figure.box) > 0),
    );
  const carried: Line[] = [];
  for (let index = firstRow - 1; index >= 0; index--) {
    const [line, below] = [lines[index] as Line, lines[index + 1] as Line];
    if (!isCarried(line) || below.box[1] - line.box[3] > WIDEST_GAP * heightOf(line.box)) break;
    carried.unshift(line);
  }
  // A title over the next rows stands in the same place, but follows a line that had room for its first word.
  const hadNoRoom = (segment: Span) => {
    const column = columnOf(segment);
    const [last, next] = [row[column]?.words.at(-1), segment.words[0]];
    if (!last || !next || last.box[3] < table.box[3] - heightOf(last.box) / 2) return false;
    const wrapping = table.rows.flatMap(({ [column]: cell }) =>
      cell && heightOf(cell.box) > 1.5 * heightOf(last.box) ? cell.box[2] : [],
    );
    const edge = wrapping.length > 0 ? Math.max(...wrapping) : roomOf(column) - 3 * heightOf(last.box);
    return last.box[2] + heightOf(last.box) / 3 + widthOf(next.box) > edge;
  };
  if (!carried[0]?.segments.every(hadNoRoom)) return [];
  for (const segment of carried.flatMap(({ segments }) => segments)) {
    const column = columnOf(segment);
    const { words, text, box } = row[column] as Span;
    row[column] = { words: [...words, ...segment.words], text: `${text} ${segment.text}`, box };
  }
  return carried;
}
