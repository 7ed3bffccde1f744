import type { Document, Span, Table, Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { type Json, valueAt } from "../../../core/json.ts";
import { type Conventions, conventionsOf } from "../../../reading/values/conventions.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { labelAffinity } from "../../vocabulary/label-affinity.ts";
import type { CellPart, TableRule } from "../lesson.ts";
import { figuresIn, isFigureField } from "../surface/figures.ts";
import { labelsIn, likeness, SAME_LABEL } from "../surface/label-key.ts";
import { surfaceOf } from "../surface/surface.ts";
import { resembles } from "../wording.ts";
import {
  type Cell,
  columnsOf,
  isFullEnough,
  type LessonRow,
  type ListTask,
  leaningOf,
  rowOf,
} from "./rows.ts";

const TEXT_PARTS: CellPart[] = ["all", "firstLine", "laterLines", "firstWord", "laterWords"];
const FIGURE_PARTS: CellPart[] = ["all", "secondNumber", "lastNumber"];
/** A column is chosen by this many rows. */
const MOST_ROWS = 200;

function wordsIn({ words }: Span, part: CellPart): Word[] {
  if (part === "firstWord" || part === "laterWords")
    return part === "firstWord" ? words.slice(0, 1) : words.slice(1);
  if (part !== "firstLine" && part !== "laterLines") return words;
  const bottom = words[0]?.box[3] ?? 0;
  return words.filter(({ box }) => (box[1] + box[3]) / 2 <= bottom === (part === "firstLine"));
}

function readCell(
  span: Span | undefined,
  part: CellPart,
  field: Field,
  conventions: Conventions,
): Cell | undefined {
  const words = span ? wordsIn(span, part) : [];
  const text = words.map((word) => word.text).join(" ");
  if (!isFigureField(field)) return keyOf(text) ? { value: text, words } : undefined;
  const figure = figuresIn(text, field, conventions).at(
    part === "all" ? 0 : part === "secondNumber" ? 1 : -1,
  );
  return figure && { value: figure.value, words };
}

const tablesOf = ({ pages }: Document) => pages.flatMap((page) => page.tables);
const headingsOf = ({ header, rows }: Table) =>
  (header ?? rows[0] ?? []).map(({ text }) => (header ? labelsIn(text).join(" ") : ""));
const keyOfValue = (value: Json | undefined) => (typeof value === "string" ? keyOf(value) : String(value));

/** How many of the wanted values a column has. A reworded text counts for a little. */
function agreement(wanted: Json[], cells: (Cell | undefined)[]): number {
  const printed = cells.flatMap((cell) => (cell ? [cell.value] : []));
  const left = printed.map(keyOfValue);
  let count = 0;
  for (const value of wanted) {
    const at = left.indexOf(keyOfValue(value));
    if (at >= 0) left[at] = "\0";
    const isLike = (other: Json) => typeof other === "string" && resembles(other, String(value));
    count += at >= 0 ? 1 : typeof value === "string" && printed.some(isLike) ? 0.6 : 0;
  }
  return count;
}

/** A rule for each table that has the corrected values in its columns. */
export function tableRulesFor({ document, list }: ListTask, items: Json[]): TableRule[] {
  const conventions = conventionsOf(document);
  const sample = items.slice(0, MOST_ROWS);
  const byHeadings = new Map<string, Span[][]>();
  for (const table of tablesOf(document)) {
    const key = JSON.stringify(headingsOf(table));
    byHeadings.set(key, [...(byHeadings.get(key) ?? []), ...table.rows].slice(0, 2 * MOST_ROWS));
  }
  return [...byHeadings].flatMap(([key, rows]) => {
    const headings: string[] = JSON.parse(key);
    const columns: TableRule["columns"] = [];
    for (const [path, field] of columnsOf(list)) {
      const wanted = sample.flatMap((item) => valueAt(item, path) ?? []);
      const options = headings.flatMap((heading, index) =>
        (isFigureField(field) ? FIGURE_PARTS : TEXT_PARTS).map((part) => {
          const count = agreement(
            wanted,
            rows.map((row) => readCell(row[index], part, field, conventions)),
          );
          // Where every quantity is 1, a price and an amount differ only in their headings.
          const isTaken = columns.some((column) => column.index === index);
          return {
            index,
            part,
            count,
            score:
              count + 0.2 * labelAffinity(field, heading) + leaningOf(field) * index - (isTaken ? 0.1 : 0),
          };
        }),
      );
      const [best] = options.sort((a, b) => b.score - a.score);
      if (best && best.count > 0 && best.count >= wanted.length / 2)
        columns.push({
          path,
          index: best.index,
          part: best.part,
          isAlways: wanted.length === sample.length,
          isGuessed: options.some(({ index, count }) => index !== best.index && count === best.count),
        });
    }
    return columns.length > 0 ? [{ kind: "table" as const, headings, columns }] : [];
  });
}

/** Where each of the rule's columns is in a table, which may have gained or lost others. Undefined for another table. */
function indexesIn(table: Table, { headings, columns }: TableRule): number[] | undefined {
  const own = headingsOf(table);
  const isAlike = (index: number, at: number) => likeness(headings[index] ?? "", own[at] ?? "") >= SAME_LABEL;
  if (own.length === headings.length && own.filter((_, at) => isAlike(at, at)).length > 0.7 * own.length) {
    if (columns.every(({ index }) => isAlike(index, index) || !own.some((_, at) => isAlike(index, at))))
      return columns.map(({ index }) => index);
  }
  const indexes = columns.map(({ index }) =>
    headings[index] ? own.findIndex((_, at) => isAlike(index, at)) : -1,
  );
  const hasAll = columns.every(({ isAlways }, at) => !isAlways || indexes[at] !== -1);
  return hasAll && indexes.some((index) => index >= 0) ? indexes : undefined;
}

export function readByTableRule({ document, list }: ListTask, rule: TableRule): LessonRow[] {
  const [conventions, fields] = [conventionsOf(document), columnsOf(list)];
  return tablesOf(document).flatMap((table) => {
    const indexes = indexesIn(table, rule);
    return (indexes ? table.rows : []).flatMap((spans) => {
      const cells = rule.columns.map(({ path, part }, at): [string, Cell | undefined] => {
        const field = fields.get(path);
        return [path, field && readCell(spans[indexes?.[at] ?? -1], part, field, conventions)];
      });
      return isFullEnough(rule.columns, cells, surfaceOf(document).isScan && table.header !== undefined)
        ? [rowOf(cells)]
        : [];
    });
  });
}
