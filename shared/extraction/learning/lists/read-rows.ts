import type { Word } from "../../../core/document.ts";
import { valueAt } from "../../../core/json.ts";
import type { ListLesson, ListRule } from "../lesson.ts";
import { isAmong } from "../surface/label-key.ts";
import { readByLineRule } from "./line-rule.ts";
import { type Cell, type LessonRow, type ListTask, nameOf, proposedRows, rowOf } from "./rows.ts";
import { readByTableRule } from "./table-rule.ts";

export type RowReading = Pick<ListLesson, "skippedRows" | "absent"> & { rule?: ListRule };

/** Rows by a rule, each with whatever else `builtin` found in it. Without a rule, `builtin`'s rows. */
function rowsBy(task: ListTask, { rule }: RowReading): LessonRow[] {
  const proposed = proposedRows(task);
  if (!rule) return proposed;
  const owners = new Map<Word, LessonRow | undefined>();
  for (const row of proposed)
    for (const word of new Set([...row.sources.values()].flat()))
      owners.set(word, owners.has(word) ? undefined : row);
  return (rule.kind === "table" ? readByTableRule(task, rule) : readByLineRule(task, rule)).map((row) => {
    const own = [...row.sources.values()].flat().find((word) => owners.get(word));
    const cells = rule.columns.map(({ path }): [string, Cell | undefined] => {
      const words = row.sources.get(path);
      return [path, words && { value: valueAt(row.content, path) as Cell["value"], words }];
    });
    return rowOf(cells, own && owners.get(own));
  });
}

export function readRows(task: ListTask, reading: RowReading): LessonRow[] {
  const { skippedRows, absent } = reading;
  return rowsBy(task, reading)
    .filter((row) => skippedRows.length === 0 || !isAmong(nameOf(row), skippedRows))
    .map((row) =>
      rowOf(
        absent.map((path) => [path, undefined]),
        row,
      ),
    );
}
