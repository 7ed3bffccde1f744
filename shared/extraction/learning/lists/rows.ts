import type { Document, Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import { type Json, leavesOf, type Scalar, valueAt } from "../../../core/json.ts";
import { memoByObject } from "../../../core/memo.ts";
import type { Draft } from "../../drafts/draft.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { scalarsOf, withValue } from "../fields.ts";
import { firstLabelIn } from "../surface/label-key.ts";

/** A list of a document, and what `builtin` made of that document. */
export interface ListTask {
  document: Document;
  list: Field;
  proposal: Draft;
}

/** One item, with the words behind its values by their pointers within it. */
export interface LessonRow {
  content: Json;
  sources: Map<string, Word[]>;
}

export interface Cell {
  value: Scalar;
  words: Word[];
}

/** The scalars of a list's items, by their pointers within an item. */
export function columnsOf(list: Field): Map<string, Field> {
  const { items } = list;
  return new Map(items ? scalarsOf(items).map((field) => [field.path.slice(items.path.length), field]) : []);
}

export function rowOf(cells: [pointer: string, cell: Cell | undefined][], start?: LessonRow): LessonRow {
  const row: LessonRow = { content: start?.content ?? {}, sources: new Map(start?.sources) };
  for (const [pointer, cell] of cells) {
    row.content = withValue(row.content, pointer, cell?.value ?? null);
    if (cell) row.sources.set(pointer, cell.words);
    else row.sources.delete(pointer);
  }
  return row;
}

export const proposedRows = memoByObject(({ list, proposal }: ListTask): LessonRow[] => {
  const items = valueAt(proposal.content, list.path);
  return (Array.isArray(items) ? items : []).map((content, index) => {
    const sources = new Map<string, Word[]>();
    for (const [pointer] of leavesOf(content)) {
      const words = proposal.sources.get(`${list.path}/${index}${pointer}`);
      if (words) sources.set(pointer, words);
    }
    return { content, sources };
  });
});

/** Breaks a tie between columns with the same figures: a line's total is the last of them. */
export const leaningOf = (field: Field): number => (conceptOf(field)?.id === "lineTotal" ? 0.01 : -0.01);

/** The first words of a row, which name it if it is a charge or a sum. */
export function nameOf({ content }: LessonRow): string {
  for (const [, value] of leavesOf(content))
    if (typeof value === "string" && firstLabelIn(value)) return firstLabelIn(value);
  return "";
}

/** Whether a row has most of the values that every corrected row had. */
export function isFullEnough(
  columns: { isAlways: boolean }[],
  cells: [string, Cell | undefined][],
  isScan: boolean,
): boolean {
  const wanted = cells.filter((_, index) => columns[index]?.isAlways);
  return (
    cells.some(([, cell]) => cell) &&
    wanted.filter(([, cell]) => cell).length >= (isScan ? 0.6 : 0.7) * wanted.length
  );
}
