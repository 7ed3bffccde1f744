import type { Word } from "../../core/document.ts";
import { mended } from "./misreadings.ts";
import { centreOf, NOTHING, type Phrase, phraseOf } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";

/** Enough rows to see where the white space runs. */
const SAMPLE_ROWS = 40;

function crossings(x: number, rows: PageLine[]): number {
  let cost = 0;
  for (const { pieces } of rows) {
    const piece = pieces.find(({ box }) => box[0] < x && x < box[2]);
    if (piece) cost += piece.words.some(({ box }) => box[0] < x && x < box[2]) ? 3 : 1;
  }
  return cost;
}

/** Between two headings, the place that cuts through the fewest words of the rows under them. */
function cutBetween(left: Phrase, right: Phrase, rows: PageLine[]): number {
  const [from, to] = [left.box[2], right.box[0]];
  if (to <= from) return (from + to) / 2;
  const edges = rows.flatMap((row) => row.line.words.flatMap(({ box }) => [box[0] - 0.3, box[2] + 0.3]));
  const places = [from, ...new Set(edges.filter((x) => x > from && x < to).sort((a, b) => a - b)), to - 0.3];
  const costs = places.map((x) => crossings(x, rows));
  const least = Math.min(...costs);
  return places[costs.lastIndexOf(least)] ?? from;
}

/** The x positions that divide the columns. */
export function cutsFor(headings: Phrase[], rows: PageLine[]): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return headings.slice(1).map((right, at) => cutBetween(headings[at] ?? right, right, sample));
}

/** A line's words by column. A line of one piece is text that may run across the cuts. */
export function cellsOf(row: PageLine, cuts: number[]): Phrase[] {
  const columns: Word[][] = [[], ...cuts.map(() => [])];
  const columnAt = (x: number) => {
    const at = cuts.findIndex((cut) => x < cut);
    return at < 0 ? cuts.length : at;
  };
  const isRunning = row.pieces.length === 1 && !/\d[.,]\d\d\S{0,2}$|^\d+ /.test(row.line.text);
  for (const piece of row.pieces) {
    for (const word of piece.words)
      columns[columnAt(centreOf(isRunning ? (piece.words[0] ?? word) : word))]?.push(word);
  }
  return columns.map((words) => (words.length > 0 ? mended(phraseOf(words)) : NOTHING));
}
