import type { Box, Page } from "../../core/document.ts";
import { overlapX, widthOf } from "../../reading/layout/geometry.ts";
import { Rules } from "../../reading/layout/rules.ts";
import { unionBox } from "../../reading/layout/span.ts";
import { isPlaceholder, isValue } from "../../reading/layout/tables/cell-text.ts";
import { gapBetween, type TextLine, toTextLines } from "../../reading/layout/tables/text-line.ts";
import { captionOver, type Grid, nameColumnOf } from "./grid.ts";
import { mended } from "./misreadings.ts";
import { before, heightOf, join, NOTHING, overlapOf, type Phrase, phraseOf } from "./phrase.ts";
import { tablesIn } from "./side-by-side.ts";

/** Headings of sections, wrapped text and the lines of a side bar may come between two rows. */
const MOST_LINES_BETWEEN = 5;
const MOST_HEADING_LINES = 4;
const [MOST_COLUMNS, LONGEST_LINE] = [40, 1000];
/** In line heights: the most white space inside a cell. */
const WRAP_GAP = 0.7;

const isFigure = (text: string) =>
  isValue(text) ||
  (/^\W?\d.{0,28}$/.test(text) && text.replace(/\D/g, "").length > 2 * text.replace(/\P{L}/gu, "").length);
const figuresOf = ({ segments }: TextLine) => segments.filter(({ text }) => isFigure(text));

/** Its only figures are years, or dates with little beside them. */
function isHeadingLine(line: TextLine): boolean {
  const { values, segments } = line;
  if (values === 0) return segments.every(({ text, words }) => words.length <= 9 && !/: \S/.test(text));
  const period =
    values > 1 && segments.length <= values + 2
      ? /(?:^|^\S.{3,}[^\d,])(?:19|20)\d\d(?:[/–-]\d\d)?$/
      : /^(?:19|20)\d\d$/;
  return figuresOf(line).every(({ text }) => period.test(text));
}

/** Dots that lead the eye to a figure are a gap, and so is a space between two long figures. */
function withFigures(line: TextLine): TextLine {
  const segments = line.segments.flatMap((segment) => {
    if (segment.words.every(({ text }) => /^\W{0,2}\d+[.,–]\d[\d.,]+\)?$/.test(text)))
      return segment.words.map((word) => phraseOf([word]));
    if (!/(?:\. ?){4}/.test(segment.text)) return segment;
    const end = segment.words.findLastIndex(({ text }) => /^\.$|\.\.$/.test(text)) + 1;
    const name = phraseOf(segment.words.slice(0, end).filter(({ text }) => !/^\.+$/.test(text)));
    return [before(name, /\.{2,}$/), phraseOf(segment.words.slice(end))].filter(({ text }) => text);
  });
  return { ...line, segments, values: segments.filter(({ text }) => isFigure(text)).length };
}

/** The runs of lines whose figures stand under each other, or whose every cell does, as positions in `lines`. */
function runsOf(lines: TextLine[]): number[][] {
  const runs: number[][] = [];
  let open: number[] | undefined;
  for (const [at, line] of lines.entries()) {
    const { segments, values } = line;
    const above = lines[at - 1] ?? line;
    const recent = open?.slice(-4).flatMap((index) => figuresOf(lines[index] as TextLine)) ?? [];
    const isUnder = (cell: Phrase) => recent.some((figure) => overlapOf(figure, cell) > 0);
    const isNear = at - (open?.at(-1) ?? 0) <= MOST_LINES_BETWEEN + 1;
    const isLabels = values === 0 || isHeadingLine(line);
    const standsOut = line.bold || values > 0 || gapBetween(above, line) > WRAP_GAP;
    const edges = [above, lines[(open?.[0] ?? 0) - 1]].flatMap((other) =>
      other === line ? [] : (other?.segments ?? []),
    );
    const isFlush =
      (segments.length > 2 ||
        (segments.length === 2 &&
          isLabels &&
          (above.bold || (open?.at(-1) === at - 1 && recent.length === 0)))) &&
      segments.every(({ box }) => edges.some((edge) => Math.abs(box[0] - edge.box[0]) < heightOf(line) / 4));
    const headsAnother =
      standsOut && isHeadingLine(line) && segments.length + values > 1 && segments.slice(-2).some(isUnder);
    const fits =
      (isFlush && !(line.bold && isLabels)) ||
      (isLabels ? segments.length > 2 && segments.some(isUnder) : figuresOf(line).some(isUnder));
    const mayOpen = isLabels ? isFlush && !line.bold : segments.length > 1;
    if (headsAnother) open = undefined;
    else if (open && isNear && fits) open.push(at);
    else if (mayOpen && segments.length <= MOST_COLUMNS) {
      open = [at];
      runs.push(open);
    }
  }
  return runs.filter((run) => run.length > 1);
}

/** The fullest lines set the columns. Text that bridges two of them widens neither. */
function columnsOf(body: TextLine[]): Box[] {
  const columns: Box[] = [];
  for (const { segments } of body.toSorted((a, b) => b.segments.length - a.segments.length)) {
    // A dash may be centred where the figures are set to the right.
    for (const { box } of segments.filter(
      ({ text }) => segments.length > columns.length || !isPlaceholder(text),
    )) {
      const [own, another] = columns.filter((column) => overlapX(column, box) > 0);
      if (!own && columns.length < MOST_COLUMNS) columns.push(box);
      else if (own && !another) columns[columns.indexOf(own)] = unionBox([own, box]);
    }
  }
  return columns.sort((a, b) => a[0] - b[0]);
}

function cellsIn({ segments }: TextLine, columns: Box[]): Phrase[] {
  const cells = columns.map(() => NOTHING);
  for (const segment of segments) {
    const overlaps = columns.map((column) => overlapX(column, segment.box));
    const at = overlaps.indexOf(Math.max(...overlaps));
    cells[at] = join([cells[at] ?? NOTHING, mended(segment)]);
  }
  return cells;
}

/** A heading on a line with fewer of them than the one below spans every column that it reaches. */
function headingsOf(band: TextLine[], columns: Box[]): string[] {
  const stacked = band.map((line, at) => {
    if (line.segments.length >= (band[at + 1]?.segments.length ?? 0)) return cellsIn(line, columns);
    const own = cellsIn(band[at + 1] as TextLine, columns);
    return own.map((cell) => {
      const [nearest] = line.segments.toSorted((a, b) => overlapOf(b, cell) - overlapOf(a, cell));
      return cell.text && nearest && overlapOf(nearest, cell) > cell.box[0] - cell.box[2] ? nearest : NOTHING;
    });
  });
  return columns.map((_, column) => join(stacked.map((cells) => cells[column] ?? NOTHING)).text);
}

/** Joins wrapped text to its row. Any other line of text over the names stays, as a row of one cell. */
function rowsIn(lines: TextLine[], columns: Box[], named: number): Phrase[][] {
  const rows: Phrase[][] = [];
  const merged = (upper: Phrase[], lower: Phrase[]) =>
    upper.map((cell, at) => join([cell, lower[at] ?? NOTHING]));
  const [left = 0, , right = 0] = columns[named] ?? [];
  const runsOn = (upper: Phrase, lower: Phrase) =>
    !lower.text ||
    (!upper.text.endsWith(":") &&
      ((/^[\p{Ll}(&]/u.test(lower.text) && /\p{Lu}/u.test(upper.text)) ||
        /[,&/-]$|\s\p{Ll}{1,3}$/u.test(upper.text)));
  let pending: Phrase[] | undefined;
  for (const [at, line] of lines.entries()) {
    const own = cellsIn(line, columns);
    const cells = pending ? merged(pending, own) : own;
    const [above, below, last] = [lines[at - 1], lines[at + 1], rows.at(-1)];
    // A section's heading may start further left than the names do.
    const name =
      own[named]?.text || line.segments.length > 1
        ? (own[named] ?? NOTHING)
        : (own.slice(0, named).find(({ text }) => text) ?? NOTHING);

    const filled = own.filter(({ text }) => text);
    pending = undefined;
    const isRow =
      (line.values > 0 && (filled.length > 1 || !name.text)) ||
      (name.text &&
        (filled.length > Math.max(1, columns.length / 2) || filled.some(({ text }) => isPlaceholder(text))));
    const [over, under] = [above ? gapBetween(above, line) : 9, below ? gapBetween(line, below) : 9];
    const lastName = last?.[named] ?? NOTHING;
    const followsFullLine =
      right - left > 20 * heightOf(name) && lastName.box[2] + widthOf(name.words[0]?.box ?? name.box) > right;
    const isNearerAbove = own[named] === name && over < WRAP_GAP && over < under + 0.2 && !line.bold;
    if (isRow) rows.push(cells);
    else if (!name.text) continue;
    else if (last && isNearerAbove && (runsOn(lastName, name) || over < under - 0.2 || followsFullLine))
      rows[rows.length - 1] = merged(
        last,
        own.map((cell, column) => (isValue(last[column]?.text ?? "") ? NOTHING : cell)),
      );
    else if (below && under < WRAP_GAP && runsOn(name, cellsIn(below, columns)[named] ?? NOTHING))
      pending = cells;
    else rows.push(cells.map((cell, column) => (column === own.indexOf(name) ? cell : NOTHING)));
  }
  return rows;
}

function gridsOn(page: Page): Grid[] {
  const lines = toTextLines(
    page.lines.filter(({ text }) => text.length < LONGEST_LINE),
    new Rules([]),
  ).lines.map(withFigures);
  let floor = 0;
  return runsOf(lines).flatMap((run) => {
    const [first = 0, last = 0] = [run[0], run.at(-1)];
    const body = run.map((at) => lines[at] as TextLine);
    const columns = columnsOf(body);
    const named = nameColumnOf(body.map((line) => cellsIn(line, columns)));
    const isOverNames = (line: TextLine) =>
      line.segments.length === 1 && cellsIn(line, columns).findIndex(({ text }) => text) <= named;
    let start = first;
    while (start > Math.max(floor, first - 3) && isOverNames(lines[start - 1] as TextLine)) start--;
    let top = start;
    for (; top > Math.max(floor, start - MOST_HEADING_LINES); top--) {
      const [line, below] = [lines[top - 1], lines[top]] as [TextLine, TextLine];
      if (isOverNames(line) || !isHeadingLine(line) || gapBetween(line, below) > (top === start ? 4 : 1.2))
        break;
    }
    // With no headings over them, only the nearest line is taken for a section's; the others are the caption.
    if (top === start) top = start = Math.max(start, first - 1);
    floor = last + 1;
    const next = lines[floor];
    const tail = next && isOverNames(next) && /^[\p{Ll}(]/u.test(next.segments[0]?.text ?? "") ? 1 : 0;
    return tablesIn({
      origin: "aligned",
      headings: headingsOf(lines.slice(top, start), columns),
      rows: rowsIn(lines.slice(start, floor + tail), columns, named),
      ...captionOver(lines[top]?.box[1] ?? 0, page),
      exact: false,
    });
  });
}

/** Tables found only from figures that line up, so that they need no known heading, and go on past sums and sections. */
export const findAlignedGrids = (pages: Page[]): Grid[] => pages.flatMap(gridsOn);
