import { LINE_TERMS } from "../vocabulary/line-terms.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { hasLetters, heightOf, isBold, overlapOf, type Phrase, phraseOf } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";

export interface HeadingBand {
  headings: Phrase[];
  first: PageLine;
  last: PageLine;
}

/** Tells headings that the vocabulary lacks, such as the names of a schema's own columns. */
export type IsHeading = (text: string) => boolean;

const hasFigures = (text: string) => /\d{3}|\d[.,]\d|^\d+$/.test(text.replace(/[\d.,]+ ?%/g, ""));

function namesColumn(text: string): boolean {
  return meaningOf(text).senses.some(({ id, strength }) => id in LINE_TERMS && strength > 0.5);
}

/** Whether a line just above or under the headings holds the rest of them. */
function extendsBand(row: PageLine | undefined, neighbour: PageLine, main: PageLine): row is PageLine {
  if (
    !row ||
    row.pieces.some(
      ({ text, words }) =>
        hasFigures(text) || /^\d+ ?\p{L}/u.test(text) || words.length > 4 || /[:：]./.test(text),
    )
  )
    return false;
  const gap = Math.max(row.line.box[1] - neighbour.line.box[3], neighbour.line.box[1] - row.line.box[3]);
  const [sample = row.line, model = main.line] = [row.pieces[0], main.pieces[0]];
  const reach = row.pieces.length > 1 || row.order > main.order ? 0.75 : 0.5;
  if (gap > reach * heightOf(model) || heightOf(sample) > 1.2 * heightOf(model)) return false;
  if (gap < -0.2 * heightOf(model)) return true;
  if (isBold(sample) !== isBold(model) && !/^\(/.test(sample.text)) return false;
  const isQualifier = ({ text }: Phrase) =>
    /^[(\p{Ll}%\p{Sc}]|-$|^[A-Z]{2,3}$/u.test(text) || meaningOf(text).senses.length > 0;
  return (
    row.pieces.filter(isQualifier).length >= row.pieces.length / 2 || (isBold(model) && row.pieces.length > 1)
  );
}

function stacked(lines: Phrase[][]): Phrase[] {
  const columns: Phrase[] = [];
  for (const part of lines.flat()) {
    const at = columns.findIndex((column) => overlapOf(column, part) > 0 && column.box[1] < part.box[1] - 1);
    const column = columns[at];
    if (!column) columns.push(part);
    else columns[at] = phraseOf([...column.words, ...part.words], `${column.text} ${part.text}`);
  }
  return columns.sort((a, b) => a.box[0] - b.box[0]);
}

/** The column headings on this line and those that it wraps onto, if it is the head of a table. */
export function headingsAt(row: PageLine, isHeading: IsHeading): HeadingBand | undefined {
  if (
    row.line.words.length > 30 ||
    row.pieces.some(({ text }) => hasFigures(text) || /[:：] ?\S*\d/.test(text))
  )
    return undefined;
  const own = row.pieces;
  const known = own.filter(({ text, words }) => words.length <= 6 && (namesColumn(text) || isHeading(text)));
  if (known.length < 2 || known.length < own.filter(({ text }) => hasLetters(text)).length * 0.34)
    return undefined;
  const lines = [own];
  let [first, last] = [row, row];
  while (lines.length < 3 && extendsBand(first.previous, first, row)) {
    first = first.previous;
    lines.unshift(first.pieces);
  }
  while (lines.length < 6 && extendsBand(last.next, last, row)) {
    last = last.next;
    lines.push(last.pieces);
  }
  return { headings: stacked(lines), first, last };
}
