import type { Span, Word } from "../../../core/document.ts";
import { heightOf, overlapX } from "../geometry.ts";
import type { Rules } from "../rules.ts";
import { spanOf, unionBox } from "../span.ts";
import { type BodyLine, beginsRow } from "./body.ts";
import type { Column } from "./columns.ts";
import { patternOf } from "./line-kind.ts";
import { piecesOf } from "./pieces.ts";
import { gapBetween, type TextLine } from "./text-line.ts";

/** A table row that may wrap over several lines. `main` is the one that carries its values. */
export interface WrappedRow {
  main: TextLine;
  lines: TextLine[];
}

/** In line heights: the most white space inside a cell, and the least difference between two gaps that counts. */
const WRAP_GAP = 0.85;
const TELLING = 0.12;

/** Gives each line without values to the row above or below it, or to none if it stands apart. */
export function groupRows(
  body: BodyLine[],
  { columns, rules }: { columns: Column[]; rules: Rules },
): WrappedRow[] {
  const last = body.findLastIndex(beginsRow);
  const rows: WrappedRow[] = [];
  const between: BodyLine[][] = [[]];
  body.forEach((entry, index) => {
    if (beginsRow(entry) || (entry.kind === "extra" && index < last && rows.length > 0)) {
      rows.push({ main: entry.line, lines: [entry.line] });
      between.push([]);
    } else between.at(-1)?.push(entry);
  });
  const ruled =
    rows.filter((row, index) => rules.separate(row.main.box, (rows[index + 1] ?? row).main.box)).length >
    (rows.length - 1) / 2;

  /** The lines of `run`, from its start, that hang together with `main`. */
  const chain = (main: TextLine, run: BodyLine[], { reach = WRAP_GAP, outer = false } = {}): TextLine[] => {
    const lines: TextLine[] = [];
    const figures = outer ? piecesOf(main, columns).filter((piece, index) => index > 1 && piece.isValue) : [];
    for (const { line, kind } of run) {
      const near = lines.at(-1) ?? main;
      const [upper, lower] = near.box[1] < line.box[1] ? [near, line] : [line, near];
      const wide = unionBox([main.box, upper.box]);
      if (
        kind !== "text" ||
        gapBetween(upper, lower) > reach ||
        rules.separate([wide[0], upper.box[1], wide[2], upper.box[3]], lower.box)
      )
        break;
      if (
        isSectionTitle(line, main, near === lower) ||
        line.segments.some(
          ({ box, words }) => words.length > 2 && figures.some((piece) => overlapX(piece.box, box) > 0),
        )
      )
        break;
      lines.push(line);
    }
    return lines;
  };

  const [first, final] = [rows[0], rows.at(-1)];
  if (!first || !final) return [];
  const leading = chain(first.main, (between[0] ?? []).toReversed(), { reach: 0.5, outer: true }).reverse();
  const trailing = chain(final.main, between.at(-1) ?? [], {
    reach: trailingReach(rows, between, ruled),
    outer: true,
  });
  // Some tables print a row's numbers on its last line. Others open with a title, which no later row repeats.
  const valuesLast = leading.length > 0 && trailing.length === 0;
  first.lines.unshift(...leading);
  final.lines.push(...trailing);
  rows.forEach((row, index) => {
    const [above, run = []] = [rows[index - 1], between[index]];
    if (!above || run.length === 0) return;
    const cut = findCut([above.main, ...run.map(({ line }) => line), row.main], { rules, valuesLast });
    above.lines.push(...chain(above.main, run.slice(0, cut)));
    row.lines.unshift(...chain(row.main, run.slice(cut).reverse(), { reach: 0.5 }).reverse());
  });
  return rows;
}

/** A bold line below plain cells opens the next section; above them it may be an item's name. */
function isSectionTitle(line: TextLine, main: TextLine, isAbove: boolean): boolean {
  if (!line.bold || main.segments.some(({ words }) => words[0]?.bold)) return false;
  return !isAbove || gapBetween(line, main) > 0.3;
}

/**
 * How far below the last row a line may be and still belong to it: less than the gap between rows,
 * or a little more when the line is indented or other rows wrap too.
 */
function trailingReach(rows: WrappedRow[], between: BodyLine[][], ruled: boolean): number {
  const [above, last] = [rows.at(-2), rows.at(-1)];
  if (!above || !last || ruled) return WRAP_GAP;
  const rowGap = gapBetween(between.at(-2)?.at(-1)?.line ?? above.main, last.main);
  const isIndented = (between.at(-1)?.[0]?.line.box[0] ?? 0) > last.main.box[0] + heightOf(last.main.box);
  const othersWrap = between.slice(1, -1).some((run) => run.length > 0);
  return Math.min(WRAP_GAP, Math.max(0.45, rowGap + (isIndented || othersWrap ? TELLING : -TELLING)));
}

/** How many of the lines between two rows lie on the upper row's side: up to a rule, or else the widest gap. */
function findCut(lines: TextLine[], { rules, valuesLast }: { rules: Rules; valuesLast: boolean }): number {
  const [left, , right] = unionBox(lines.map((line) => line.box));
  const gaps = lines.slice(1).map((lower, index) => {
    const upper = lines[index] ?? lower;
    return rules.separate([left, upper.box[1], right, upper.box[3]], lower.box)
      ? 100
      : gapBetween(upper, lower);
  });
  const widest = Math.max(...gaps);
  const isWidest = (gap: number) => gap >= widest - TELLING;
  return valuesLast ? gaps.findIndex(isWidest) : gaps.findLastIndex(isWidest);
}

/** One cell per column. Remarks that run under the numbers join the row's text instead of spoiling a number. */
export function cellsOf({ main, lines }: WrappedRow, columns: Column[]): Span[] {
  const cells: Word[][] = columns.map(() => []);
  const mainPieces = piecesOf(main, columns);
  const { values } = lines.length > 1 ? patternOf(mainPieces) : { values: new Set<number>() };
  const texts = mainPieces.filter((piece) => !piece.isValue).sort((a, b) => b.text.length - a.text.length);
  for (const line of lines) {
    const pieces = line === main ? mainPieces : piecesOf(line, columns, { wrapped: true });
    for (const { column, words, text } of pieces) {
      const isRemark =
        line !== main && column > 1 && values.has(column) && (words.length > 2 || text.includes(":"));
      const home = isRemark ? (texts.find((piece) => piece.column < column) ?? pieces[0]) : undefined;
      cells[home?.column ?? column]?.push(...words);
    }
  }
  return columns.map(({ core }, index) => {
    const words = cells[index] ?? [];
    return words.length > 0
      ? spanOf(words)
      : { words, text: "", box: [core[0], main.box[1], core[2], main.box[3]] };
  });
}
