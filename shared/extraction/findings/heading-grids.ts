import { cellsOf, cutsFor } from "./column-cuts.ts";
import { withColumnsApart } from "./compound-columns.ts";
import { captionOver, type Grid } from "./grid.ts";
import { type HeadingBand, headingsAt, type IsHeading } from "./headings.ts";
import { hasLetters, heightOf, join, type Phrase } from "./phrase.ts";
import type { PageLine } from "./pieces.ts";
import { tablesIn } from "./side-by-side.ts";
import { isSumRow } from "./sums.ts";

interface BodyLine {
  row: PageLine;
  cells: Phrase[];
  /** It has the figures of an item, as opposed to the rest of a wrapped cell. */
  isItem: boolean;
}

/** More lines than this with no item among them, and the table is over. */
const MOST_LOOSE_LINES = 14;
const FIGURE =
  /^[^\p{L}\d]{0,3}(?:[A-Z]{2,3} ?)?-?\d[\d.,'’/ -]*(?: ?[^\d\s]{1,12}){0,2}$|^\p{L}{3,9}\.? \d\d?(?:,? \d{4})?$|^\d\d?[ -]\p{L}{3,9}[ -]\d{2,4}$/u;

const gapBetween = (upper: PageLine, lower: PageLine) =>
  (lower.line.box[1] - upper.line.box[3]) / heightOf(upper.pieces[0] ?? upper.line);
const filledIn = (cells: Phrase[]) => cells.flatMap((cell, column) => (cell.text ? [column] : []));
const figuresIn = (cells: Phrase[]) =>
  cells.flatMap((cell, column) => (FIGURE.test(cell.text) ? [column] : []));

/** The lines that belong to the table, which may run on over pages that do not repeat its headings. */
function bodyOf(rows: PageLine[], band: HeadingBand, cuts: number[], isHeading: IsHeading): BodyLine[] {
  const body: BodyLine[] = [];
  let model: Phrase[] | undefined;

  let [loose, isInterrupted, previous] = [0, false, band.last];
  for (let at = band.last.order + 1; at < rows.length && loose <= MOST_LOOSE_LINES; at++) {
    const row = rows[at] as PageLine;
    const cells = cellsOf(row, cuts);
    const [filled, figures] = [filledIn(cells), figuresIn(cells)];
    if (figures.length === 0 && filled.length > 1 && headingsAt(row, isHeading)) break;
    const usual = model ? figuresIn(model) : [];
    const isSum = isSumRow(cells, model ? filledIn(model).length : cuts.length);
    if (row.page !== previous.page) [loose, isInterrupted] = [0, true];
    else if (model && (isSum || gapBetween(previous, row) > 3)) isInterrupted = true;
    previous = row;

    const shared = figures.filter((column) => usual.includes(column)).length;
    const hasText = cells.some((cell, column) => hasLetters(cell.text) && !figures.includes(column));
    const isLabelled = cells.some((cell) => /[:：]$/.test(cell.text));
    const isAlike = isInterrupted
      ? hasText &&
        !isLabelled &&
        row.pieces.length > 1 &&
        shared >= Math.max(usual.length > 1 ? 2 : 1, usual.length - 1) &&
        filled.length >= filledIn(model ?? []).length - 1
      : shared > 0 &&
        filled.length > 1 &&
        (shared > 1 || usual.length < 3 || cells[0]?.text !== "" || figures.includes(usual.at(-1) ?? 0));
    // A row may have words, such as "TBD", wherever the others have figures.
    const isWordy =
      !isInterrupted &&
      filled[0] === 0 &&
      usual.every((column) => filled.includes(column)) &&
      filled.length > (cuts.length + 1) * 0.6;
    const isItem = !isSum && (isWordy || (model ? isAlike : figures.length > 0 && filled.length > 1));
    if (isItem) {
      if (!model || figures.length > usual.length) model = cells;
      [loose, isInterrupted] = [0, false];
    } else loose += model ? 1 : 3;
    if (isItem || (!isInterrupted && !isSum)) body.push({ row, cells, isItem });
  }
  return body;
}

/** How many of the lines between two items belong to the upper one. */
function shareOfUpper(upper: BodyLine, between: BodyLine[], lower: BodyLine, hangsFromTop: boolean): number {
  const lines = [upper, ...between, lower];
  const gaps = lines.slice(1).map(({ row }, at) => {
    const above = (lines[at] as BodyLine).row;
    return above.page === row.page ? gapBetween(above, row) : Number.POSITIVE_INFINITY;
  });
  const widest = Math.max(...gaps);
  if (widest - Math.min(...gaps) > 0.2) return gaps.findIndex((gap) => gap > widest - 0.1);
  return hangsFromTop ? between.length : 0;
}

/** Those of `lines` that follow `from` closely, as the rest of its wrapped cells do. */
function closeTo(from: BodyLine, lines: BodyLine[]): BodyLine[] {
  const end = lines.findIndex(({ row }, at) => {
    const above = (lines[at - 1] ?? from).row;
    return above.page !== row.page || gapBetween(above, row) > 0.9;
  });
  return end < 0 ? lines : lines.slice(0, end);
}

function itemsOf(body: BodyLine[]): Phrase[][] {
  const items = body.flatMap((line, at) => (line.isItem ? [at] : []));
  const hasOwnText = ({ cells }: BodyLine) =>
    cells.some((cell) => /\p{L}{4}/u.test(cell.text) && !FIGURE.test(cell.text));
  const hangsFromTop = items[0] === 0 || items.every((at) => hasOwnText(body[at] as BodyLine));
  let start = 0;
  return items.map((at, index) => {
    const [item, next] = [body[at] as BodyLine, items[index + 1]];
    const between = body.slice(at + 1, next);
    const own =
      next === undefined ? between.length : shareOfUpper(item, between, body[next] as BodyLine, hangsFromTop);
    const above = body.slice(start, at);
    // A line above an item that has text of its own is a group's heading, unless the two are set as one cell.
    const isWrapped =
      !hasOwnText(item) || (!hangsFromTop && gapBetween((above.at(-1) ?? item).row, item.row) < 0.5);
    const lines = [...(isWrapped ? above : []), item, ...closeTo(item, between.slice(0, own))];
    start = at + 1 + own;
    return item.cells.map((_, column) => join(lines.flatMap(({ cells }) => cells[column] ?? [])));
  });
}

/** Tables found from their headings, so that they need neither rules nor even gaps between their columns. */
export function findHeadingGrids(rows: PageLine[], isHeading: IsHeading): Grid[] {
  const grids: Grid[] = [];
  for (let at = 0; at < rows.length; at++) {
    const band = headingsAt(rows[at] as PageLine, isHeading);
    if (!band) continue;
    const near = rows
      .slice(band.last.order + 1, band.last.order + 9)
      .filter((row) => row.pieces.length > 1 && row.page === band.last.page);
    const rough = bodyOf(rows, band, cutsFor(band.headings, near.slice(0, 3)), isHeading).filter(
      ({ isItem }) => isItem,
    );
    const body =
      rough.length > 0
        ? bodyOf(
            rows,
            band,
            cutsFor(
              band.headings,
              rough.map(({ row }) => row),
            ),
            isHeading,
          )
        : [];
    const last = body.findLast(({ isItem }) => isItem);
    if (!last) continue;
    grids.push({
      origin: "headings",
      headings: band.headings.map(({ text }) => text),
      rows: itemsOf(body),
      ...captionOver(band.first.line.box[1], band.first.page),
      exact: false,
    });
    at = last.row.order;
  }
  return grids.flatMap(tablesIn).map(withColumnsApart);
}
