import type { Span, Word } from "../../../core/document.ts";
import { heightOf, overlapX, widthOf } from "../geometry.ts";
import type { Rules } from "../rules.ts";
import { spanOf } from "../span.ts";
import { isSign, isValue } from "./cell-text.ts";
import { gapBetween, type TextLine } from "./text-line.ts";

/** Lines `from` to `to`, both included. */
export interface Band {
  from: number;
  to: number;
}

/** Notes and section titles that may stand between a header and the first row. */
const MOST_LINES_BETWEEN = 4;
const MOST_HEADER_LINES = 6;
const TIGHT = 0.55;

/** Years and sizes can head columns too, but not amounts, sentences or "label: value" pairs. */
export function couldBeHeader({ segments }: TextLine): boolean {
  const numbered = segments.filter(({ text }) => /\d\d/.test(text) && !/^(?:\D* )?20\d\d$|\d ?%/.test(text));
  const labels = segments.filter(({ text }) => /[\p{L}\p{Sc}%#]|^20\d\d$/u.test(text));
  return (
    labels.length > 0 &&
    !segments.some(({ text }) => text.endsWith(",") || text.includes("@")) &&
    numbered.length <= segments.length / 4 &&
    segments.every(
      ({ text, words }) =>
        words.length <= 9 && !/: .*[^:]$/.test(text) && (!isValue(text) || /^20\d\d$/.test(text)),
    )
  );
}

/** The runs of lines above `row` that may be its header, nearest first. None starts before `floor`. */
export function* headerBands(
  lines: TextLine[],
  { row, floor, rules }: { row: number; floor: number; rules: Rules },
): Generator<Band> {
  for (let index = row - 1; index >= Math.max(floor, row - 1 - MOST_LINES_BETWEEN); index--) {
    const [line, below] = [lines[index], lines[index + 1]];
    if (!line || !below || gapBetween(line, below) > 5) return;
    if (line.segments.length < 2 && !isCrowdedHeader(line, lines[row])) continue;
    if (line.values > 1 && !couldBeHeader(line)) return;
    if (!couldBeHeader(line)) continue;
    const band = { from: index, to: index };
    while (
      band.from > floor &&
      index - band.from < MOST_HEADER_LINES &&
      stacks(lines, band, band.from - 1, rules)
    )
      band.from--;
    while (band.to + 1 < row && stacks(lines, band, band.to + 1, rules)) band.to++;
    yield band;
    if (line.segments.length >= (lines[row]?.segments.length ?? 0) && index < row - 1) return;
    index = band.from;
  }
}

/** Headings that are only a space apart, as on a till roll. */
function isCrowdedHeader(line: TextLine, row: TextLine | undefined): boolean {
  const words = line.segments[0]?.words.length ?? 0;
  const cells = row?.segments.length ?? 0;
  return (
    cells >= 3 &&
    words >= cells &&
    words <= cells + 2 &&
    !!row &&
    overlapX(line.box, row.box) > 0.85 * widthOf(row.box)
  );
}

function stacks(lines: TextLine[], band: Band, index: number, rules: Rules): boolean {
  const isAbove = index < band.from;
  const [line, edge, beyond] = isAbove
    ? [lines[index], lines[band.from], undefined]
    : [lines[index], lines[band.to], lines[index + 1]];
  if (!line || !edge || !couldBeHeader(line)) return false;
  const [upper, lower] = isAbove ? [line, edge] : [edge, line];
  const gap = gapBetween(upper, lower);
  const isUnits = line.segments.every(({ text }) => /^[([].*[)\]]$/.test(text) || isSign(text));
  if (gap > TIGHT || rules.separate(upper.box, lower.box) || (line.bold !== edge.bold && !isUnits))
    return false;
  if (line.segments.length > 1 || gap < 0) return true;
  // A lone phrase may instead be a title above, or the first line of the first row.
  if (beyond && !line.bold && !isUnits && gapBetween(line, beyond) <= gap + 0.1) return false;
  const beneath = lines
    .slice(band.from, band.to + 1)
    .map(({ segments }) => segments.filter(({ box }) => overlapX(box, line.box) > 0));
  const widest = Math.max(0, ...beneath.flat().map(({ box }) => widthOf(box)));
  return beneath.every((segments) => segments.length <= 1) && widthOf(line.box) < 3 * widest;
}

/** One heading per column, from left to right. `rows` show where headings that touch have to be parted. */
export function headingsOf(band: TextLine[], rows: TextLine[]): Span[] {
  const sample = rows.slice(0, 30);
  const parts = band.map((line) => line.segments.flatMap((segment) => partHeading(segment, sample)));
  const stacks: Span[][] = [];
  // The fullest line sets the columns; a heading over several of them is shared by none.
  for (const part of parts.toSorted((a, b) => b.length - a.length).flat()) {
    const over = stacks.filter((stack) =>
      stack.some(({ box }) => overlapX(box, part.box) > 0.2 * Math.min(widthOf(box), widthOf(part.box))),
    );
    if (over.length === 0) stacks.push([part]);
    else if (over.length === 1) over[0]?.push(part);
  }
  return stacks
    .map((stack) => spanOf(stack.sort((a, b) => a.box[1] - b.box[1]).flatMap((part) => part.words)))
    .sort((a, b) => a.box[0] - b.box[0]);
}

function partHeading(heading: Span, rows: TextLine[]): Span[] {
  const parts: Word[][] = [];
  heading.words.forEach((word, index) => {
    const part = parts.at(-1);
    if (part && !headsTwoColumns(spanOf(part), heading.words.slice(index), rows)) part.push(word);
    else parts.push([word]);
  });
  return parts.map(spanOf);
}

/** True when most rows have one cell under `left` and begin or end another in line with the words of `rest`. */
function headsTwoColumns(left: Span, rest: Word[], rows: TextLine[]): boolean {
  const [first] = rest;
  if (!first || /^[([/%#&]/.test(first.text) || isSign(first.text)) return false;
  const right = spanOf(rest);
  const tolerance = (first.confidence === undefined ? 0.08 : 0.4) * heightOf(first.box);
  const parted = rows.filter(({ segments }) =>
    segments.some((segment, index) => {
      const next = segments[index + 1];
      if (next && overlapX(segment.box, left.box) > 0 && overlapX(next.box, right.box) > 0) {
        return (
          segment.box[2] < first.box[0] + heightOf(first.box) &&
          next.box[0] > left.box[2] - heightOf(first.box)
        );
      }
      return segment.words.some((word, at) => {
        const before = segment.words[at - 1];
        if (
          !before ||
          overlapX(before.box, left.box) <= 0 ||
          before.box[2] > first.box[0] ||
          isSign(before.text) ||
          isSign(word.text)
        )
          return false;
        const startsInLine = Math.abs(word.box[0] - first.box[0]) < tolerance;
        const endsInLine =
          isValue(word.text) && rest.some(({ box }) => Math.abs(word.box[2] - box[2]) < tolerance);
        return (
          /\d/.test(before.text) && (startsInLine || (endsInLine && /[.,]/.test(before.text + word.text)))
        );
      });
    }),
  );
  return parted.length > rows.length / 2;
}
