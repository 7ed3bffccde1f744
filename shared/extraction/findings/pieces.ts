import type { Line, Page, Table, Word } from "../../core/document.ts";
import { overlapY } from "../../reading/layout/geometry.ts";
import { joinWideSpaces, mended } from "./misreadings.ts";
import { centreOf, heightOf, join, overlapOf, type Phrase, phraseOf } from "./phrase.ts";

/** A segment of a line that knows its neighbours. */
export interface Piece extends Phrase {
  row: PageLine;
  column: number;
}

export interface PageLine {
  line: Line;
  page: Page;
  pieces: Piece[];
  /** Position among all the rows of the document. */
  order: number;
  /** The line was too long, and some of its words were left out. */
  isCut: boolean;
  /** On the same page. */
  next?: PageLine;
  previous?: PageLine;
  /** The top row of the page, where that is another. */
  top?: PageLine;
}

/** A table of a sheet or data file with more rows than this is a list, never a form. */
const MOST_FORM_ROWS = 60;
const [LONGEST_WORD, LONGEST_LINE, MOST_SEGMENTS] = [300, 4000, 80];

function isDataTable(table: Table): boolean {
  return table.header !== undefined && (table.rows.length > MOST_FORM_ROWS || table.continued === true);
}

/** Patterns are tried at every place in a line, so a line of any length could take any time. Table cells are not cut. */
function shortened(line: Line): Line {
  if (line.text.length <= LONGEST_WORD) return line;
  let room = LONGEST_LINE;
  const fits = ({ text }: Word) => {
    room -= text.length > LONGEST_WORD ? 0 : text.length + 1;
    return text.length <= LONGEST_WORD && room >= 0;
  };
  const segments = line.segments
    .slice(0, MOST_SEGMENTS)
    .map(({ words }) => phraseOf(words.filter(fits)))
    .filter(({ text }) => text);
  return { ...join(segments), box: line.box, segments };
}

/** The lines in reading order, without the bodies of long data tables, which need no layout work. */
export function rowsOf(pages: Page[]): PageLine[] {
  const rows: PageLine[] = [];
  for (const page of pages) {
    const skipped = page.printed ? [] : page.tables.filter(isDataTable);
    let previous: PageLine | undefined;
    for (const whole of page.lines) {
      if (skipped.some(({ box }) => whole.box[1] >= box[1] && whole.box[1] < box[3])) continue;
      const line = shortened(whole);
      const row: PageLine = {
        line,
        page,
        pieces: [],
        order: rows.length,
        isCut: line.words.length < whole.words.length,
        previous,
        top: previous?.top ?? previous,
      };
      row.pieces = segmentsOf(line).map(({ words, text, box }, column) => ({
        words,
        text,
        box,
        row,
        column,
      }));
      if (previous) previous.next = row;
      rows.push(row);
      previous = row;
    }
  }
  return rows;
}

function segmentsOf({ segments, words }: Line): Phrase[] {
  if (words[0]?.confidence === undefined) return withColons(segments);
  return withColons(joinWideSpaces(segments)).map(mended);
}

/** Colons in a column of their own, a currency sign set apart and words a mere space away belong to their neighbour. */
function withColons(segments: Phrase[]): Phrase[] {
  const joined: Phrase[] = [];
  for (const segment of segments) {
    const last = joined.at(-1);
    const isOneSpaceOn =
      last &&
      /\p{L}$/u.test(last.text) &&
      segment.box[0] - last.box[2] < (1.1 * (last.box[2] - last.box[0])) / last.text.length;
    const belongs =
      last &&
      (isOneSpaceOn ||
        /^[:：]/.test(segment.text) ||
        (/^\p{Sc}$/u.test(last.text) && /^[-(]?\d/.test(segment.text)));
    if (belongs) joined[joined.length - 1] = join([last, segment]);
    else joined.push(segment);
  }
  return joined;
}

/** On a skewed scan, or in type of another size, a value can fall on a line of its own beside its label. */
export function rightOf(piece: Piece): Piece | undefined {
  const next = piece.row.pieces[piece.column + 1];
  if (next) return next;
  const shared = (other: Piece) =>
    overlapY(piece.box, other.box) / Math.min(heightOf(piece), heightOf(other));
  const nearby = [piece.row.next?.pieces[0], piece.row.previous?.pieces[0]];
  return nearby
    .filter(
      (other): other is Piece => other !== undefined && other.box[0] > piece.box[2] && shared(other) > 0.2,
    )
    .sort((a, b) => shared(b) - shared(a))[0];
}

export const leftOf = (piece: Piece): Piece | undefined => piece.row.pieces[piece.column - 1];

/** How far two phrases are from sharing a left edge, a centre or a right edge, in line heights. */
export function misalignment(a: Phrase, b: Phrase): number {
  const distances = [a.box[0] - b.box[0], centreOf(a) - centreOf(b), a.box[2] - b.box[2]];
  return Math.min(...distances.map(Math.abs)) / Math.max(1, heightOf(a));
}

/** The nearest piece under `part` of a piece, at most `reach` line heights of white space away. */
export function below(piece: Piece, reach: number, part: Phrase = piece): Piece | undefined {
  const height = heightOf(piece);
  for (let row = piece.row.next; row && row.line.box[1] - piece.box[3] <= reach * height; row = row.next) {
    let best: Piece | undefined;
    for (const other of row.pieces) {
      if (overlapOf(part, other) <= 0 || other.box[1] - piece.box[3] > reach * height) continue;
      if (!best || misalignment(part, other) < misalignment(part, best)) best = other;
    }
    if (best) return best;
  }
  return undefined;
}

/** The pieces that follow one under another with no blank line between them. */
export function blockUnder(first: Piece, most = 10): Piece[] {
  const block: Piece[] = [];
  let last = first;
  let reach = 1.15;
  while (block.length < most) {
    const next = below(last, reach) ?? below(last, reach, first);
    if (!next) break;
    // Once the block's own spacing is known, a clearly wider gap ends it.
    if (block.length > 0)
      reach = Math.min(1.15, Math.max(0.3, (next.box[1] - last.box[3]) / heightOf(last)) + 0.55);
    block.push(next);
    last = next;
  }
  return block;
}
