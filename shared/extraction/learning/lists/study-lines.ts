import type { Field } from "../../../core/field.ts";
import { type Json, valueAt } from "../../../core/json.ts";
import { conventionsOf } from "../../../reading/values/conventions.ts";
import type { LineColumn, LineRule } from "../lesson.ts";
import { isFigureField, isSame, wordsAt } from "../surface/figures.ts";
import { firstLabelIn } from "../surface/label-key.ts";
import { searchText } from "../surface/search-text.ts";
import { surfaceOf } from "../surface/surface.ts";
import { DRIFT, edgesOf, figuresOnLine, keyOfLine, offsetOf } from "./line-rule.ts";
import { columnsOf, type ListTask, leaningOf } from "./rows.ts";

const MOST_ROWS = 20;
/** A row's values are at most this many lines from its figures. */
const OFFSETS = [0, -1, 1, -2, 2];

type Spot = Omit<LineColumn, "path" | "isAlways" | "isGuessed">;

const isNear = (a: Spot, b: Spot) => a.lineOffset === b.lineOffset && offsetOf(a, b) < DRIFT / 2;

/** A rule from where the corrected values stand on their lines, for rows that are in no table. */
export function lineRulesFor({ document, list }: ListTask, items: Json[]): LineRule[] {
  const [surface, conventions, fields] = [surfaceOf(document), conventionsOf(document), [...columnsOf(list)]];
  const { lines } = surface;
  const figuresAt = (index: number, field: Field, value: Json | undefined) =>
    figuresOnLine(lines[index], field, conventions).filter((cell) => isSame(cell.value, value));
  const figureFields = fields.filter(([, field]) => isFigureField(field));
  const agreement = (item: Json, index: number) =>
    figureFields.filter(([path, field]) => figuresAt(index, field, valueAt(item, path)).length > 0).length;
  const lineOf = (item: Json, from: number) => {
    let [best, most] = [-1, 0];
    for (let index = from; index < lines.length && most < figureFields.length; index++)
      if (agreement(item, index) > most) [best, most] = [index, agreement(item, index)];
    return best;
  };

  const rows: { item: Json; index: number }[] = [];
  for (const item of items.slice(0, MOST_ROWS)) {
    const index = lineOf(item, (rows.at(-1)?.index ?? -1) + 1);
    if (index >= 0) rows.push({ item, index });
  }
  const [first, last] = [rows[0]?.index, lineOf(items.at(-1) ?? null, rows.at(-1)?.index ?? 0)];
  if (first === undefined || last < 0) return [];

  const spotsOf = (field: Field, value: Json, index: number): Spot[] => {
    if (isFigureField(field))
      return OFFSETS.flatMap((lineOffset) =>
        figuresAt(index + lineOffset, field, value).map(({ words }) => ({
          lineOffset,
          ...edgesOf(surface, words),
          isWord: false,
          wraps: false,
        })),
      );
    return searchText(surface, String(value), 0.25)
      .map((match) => ({
        lineOffset: surface.lineNumber(match.piece.line) - index,
        ...edgesOf(surface, wordsAt(match)),
        isWord: wordsAt(match).length === 1 && /\d/.test(String(value)),
        wraps: match.rest?.some(({ piece }) => piece.line !== match.piece.line) ?? false,
      }))
      .filter(({ lineOffset }) => OFFSETS.includes(lineOffset));
  };

  const columns: LineColumn[] = [];
  for (const [path, field] of fields) {
    const byRow = rows.flatMap(({ item, index }) => {
      const value = valueAt(item, path) ?? null;
      return value === null ? [] : [spotsOf(field, value, index)];
    });
    const count = (spot: Spot) => byRow.filter((spots) => spots.some((other) => isNear(spot, other))).length;
    const votes = (spot: Spot) =>
      count(spot) +
      leaningOf(field) * spot.left -
      0.1 * Math.abs(spot.lineOffset) -
      (columns.some((column) => isNear(spot, column)) ? 0.15 : 0);
    const [best] = byRow.flat().sort((a, b) => votes(b) - votes(a));
    if (!best || votes(best) < byRow.length / 3) continue;
    const near = byRow.flat().filter((spot) => isNear(spot, best));
    const [isWord, wraps] = [near.every((spot) => spot.isWord), near.some((spot) => spot.wraps)];
    const isGuessed = byRow
      .flat()
      .some(
        (spot) => spot.lineOffset === best.lineOffset && !isNear(spot, best) && count(spot) === count(best),
      );
    columns.push({ ...best, isWord, wraps, path, isAlways: byRow.length === rows.length, isGuessed });
  }

  const offsets = columns.map(({ lineOffset }) => lineOffset);
  const [top, bottom] = [first + Math.min(0, ...offsets), last + Math.max(0, ...offsets)];
  const opening = lines.slice(0, Math.max(0, top)).map(keyOfLine).filter(Boolean).slice(-2).reverse();
  const closing = lines
    .slice(bottom + 1)
    .filter(({ text }) => /\d/.test(text))
    .map(({ text }) => firstLabelIn(text));
  const rule: LineRule = { kind: "lines", opening, closing: closing.filter(Boolean).slice(0, 4), columns };
  // A text that happened not to wrap may do so next time. That rule comes first, unless this document refutes it.
  return [{ ...rule, columns: columns.map((column) => ({ ...column, wraps: !column.isWord })) }, rule];
}
