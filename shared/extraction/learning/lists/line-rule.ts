import type { Line, Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { unionBox } from "../../../reading/layout/span.ts";
import { type Conventions, conventionsOf } from "../../../reading/values/conventions.ts";
import type { LineColumn, LineRule } from "../lesson.ts";
import { figuresIn, isFigureField } from "../surface/figures.ts";
import { firstLabelIn, isAmong, labelsIn } from "../surface/label-key.ts";
import { type Surface, surfaceOf } from "../surface/surface.ts";
import { type Cell, columnsOf, isFullEnough, type LessonRow, type ListTask, rowOf } from "./rows.ts";

/** How far a figure may stand from its column, as a share of the width. */
export const DRIFT = 0.06;
const TEXT_DRIFT = 0.025;

type Edges = Pick<LineColumn, "left" | "right">;

export const edgesOf = (surface: Surface, words: Word[]): Edges =>
  surface.across(unionBox(words.map(({ box }) => box)));
/** Columns are aligned left, right or centre. */
export const offsetOf = (a: Edges, b: Edges): number =>
  Math.min(
    Math.abs(a.left - b.left),
    Math.abs(a.right - b.right),
    Math.abs(a.left + a.right - b.left - b.right) / 2,
  );
export const keyOfLine = ({ text }: Line): string => labelsIn(text).join(" ");

export function figuresOnLine(line: Line | undefined, field: Field, conventions: Conventions): Cell[] {
  return (line?.segments ?? []).flatMap((segment) =>
    figuresIn(segment.text, field, conventions).map(({ value, start, end }) => {
      let at = 0;
      const words = segment.words.filter(({ text }) => {
        const from = at;
        at += text.length + 1;
        return from < end && from + text.length > start;
      });
      return { value, words };
    }),
  );
}

/** The lines between the rule's opening and its closing, wherever these come. */
function bodyOf(lines: Line[], { opening, closing }: LineRule): Line[] {
  const body: Line[] = [];
  let isOpen = opening.length === 0;
  for (const line of lines) {
    if (isAmong(keyOfLine(line), opening)) isOpen = true;
    else if (isOpen && isAmong(firstLabelIn(line.text), closing)) isOpen = false;
    else if (isOpen) body.push(line);
  }
  return body;
}

/** The words of one run that start in a text's column, up to the next value. */
function textOnLine(surface: Surface, line: Line | undefined, column: LineColumn, used: Set<Word>): Word[] {
  const isInColumn = (word: Word) =>
    surface.across(word.box).left >= column.left - TEXT_DRIFT && !used.has(word);
  const run = line?.segments.find(({ words }) => words.some(isInColumn))?.words ?? [];
  const words = run.slice(run.findIndex(isInColumn));
  if (!words[0] || surface.across(words[0].box).left > column.right) return [];
  const end = column.isWord ? 1 : words.findIndex((word) => used.has(word));
  return end < 0 ? words : words.slice(0, end);
}

export function readByLineRule({ document, list }: ListTask, rule: LineRule): LessonRow[] {
  const [surface, conventions, fields] = [surfaceOf(document), conventionsOf(document), columnsOf(list)];
  const body = bodyOf(
    document.pages.flatMap(({ lines }) => lines),
    rule,
  );
  const figureColumns = rule.columns.flatMap((column) => {
    const field = fields.get(column.path);
    return field && isFigureField(field) ? [{ column, field }] : [];
  });
  const textColumns = rule.columns
    .filter(
      (column) => fields.has(column.path) && !figureColumns.some((figures) => figures.column === column),
    )
    .sort((a, b) => b.left - a.left);

  const figuresAt = (index: number) => {
    const options = figureColumns.flatMap(({ column, field }) =>
      figuresOnLine(body[index + column.lineOffset], field, conventions).map((cell) => ({
        column,
        cell,
        offset: offsetOf(column, edgesOf(surface, cell.words)),
      })),
    );
    const [cells, used] = [new Map<LineColumn, Cell>(), new Set<Word>()];
    for (const { column, cell, offset } of options.sort((a, b) => a.offset - b.offset)) {
      if (offset > DRIFT || cells.has(column) || cell.words.some((word) => used.has(word))) continue;
      cells.set(column, cell);
      for (const word of cell.words) used.add(word);
    }
    const own = figureColumns.filter(({ column }) => column.isAlways && column.lineOffset === 0);
    // OCR often loses a lone digit, so on a scan the last figure is enough.
    const last = own.toSorted((a, b) => b.column.right - a.column.right)[0]?.column;
    const filled = own.filter(({ column }) => cells.has(column)).length;
    const isRow =
      filled > 0.6 * own.length || (surface.isScan && last && cells.has(last) && 2 * filled >= own.length);
    return isRow ? { cells, used } : undefined;
  };

  const found = body.map((_, index) => figuresAt(index));
  return found.flatMap((row, index) => {
    if (!row) return [];
    for (const column of textColumns) {
      const first = index + column.lineOffset;
      const words = textOnLine(surface, body[first], column, row.used);
      for (
        let next = first + 1;
        column.wraps && isRunOn(body, next) && !found[next] && !found[next - column.lineOffset];
        next++
      )
        words.push(...textOnLine(surface, body[next], column, row.used));
      for (const word of words) row.used.add(word);
      if (words.length > 0) row.cells.set(column, { value: words.map(({ text }) => text).join(" "), words });
    }
    const cells = rule.columns.map((column): [string, Cell | undefined] => [
      column.path,
      row.cells.get(column),
    ]);
    return isFullEnough(rule.columns, cells, surface.isScan) ? [rowOf(cells)] : [];
  });
}

function isRunOn(lines: Line[], index: number): boolean {
  const [over, under] = [lines[index - 1]?.box, lines[index]?.box];
  return (
    over !== undefined &&
    under !== undefined &&
    lines[index]?.segments.length === 1 &&
    under[1] > over[1] &&
    under[1] - over[3] < under[3] - under[1]
  );
}
