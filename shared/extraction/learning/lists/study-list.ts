import { type Json, leavesOf, valueAt } from "../../../core/json.ts";
import { pairRows } from "../../scoring/score-rows.ts";
import type { ListLesson, ListRule, Wording } from "../lesson.ts";
import { isFigureField, isSame } from "../surface/figures.ts";
import { isAmong } from "../surface/label-key.ts";

import { addsNoNumber, resembles, wordingKey } from "../wording.ts";
import { readRows } from "./read-rows.ts";
import { columnsOf, type LessonRow, type ListTask, nameOf, proposedRows } from "./rows.ts";
import { lineRulesFor } from "./study-lines.ts";
import { tableRulesFor } from "./table-rule.ts";

const LEAST_FIT = 0.5;
const MOST_SKIPPED = 20;
const MOST_WORDINGS = 300;

const labelled = (item: Json) => [...leavesOf(item)].filter(([, value]) => value !== null);
const sharedValues = (item: Json, read: Json) =>
  labelled(item).filter(([pointer, value]) => isSame(value, valueAt(read, pointer))).length;

interface Comparison {
  pairs: [item: Json, row: LessonRow][];
  extra: LessonRow[];
  /** F1 over the columns that have labels. */
  fit: number;
}

function compare(items: Json[], rows: LessonRow[]): Comparison {
  const partners = pairRows(
    items,
    rows.map(({ content }) => content),
    sharedValues,
  );
  const pairs = [...partners].map(([item, row]) => [items[item], rows[row]] as [Json, LessonRow]);
  const paired = new Set(partners.values());
  const columns = new Set(items.flatMap((item) => [...leavesOf(item)].map(([pointer]) => pointer)));
  const right = pairs.reduce((sum, [item, row]) => sum + sharedValues(item, row.content), 0);
  const read = rows
    .flatMap((row) => labelled(row.content))
    .filter(([pointer]) => items.length === 0 || columns.has(pointer));
  const all = items.flatMap(labelled).length + read.length;
  return {
    pairs,
    extra: rows.filter((_, index) => !paired.has(index)),
    fit: all === 0 ? 1 : (2 * right) / all,
  };
}

function wordingsIn(task: ListTask, pairs: Comparison["pairs"]): Wording[] {
  const wordings = new Map<string, Wording>();

  for (const [path, field] of columnsOf(task.list)) {
    const texts = (isFigureField(field) ? [] : pairs).flatMap(([item, row]) => {
      const [value, printed] = [valueAt(item, path), valueAt(row.content, path)];
      return typeof value === "string" && typeof printed === "string" ? [{ value, printed }] : [];
    });
    // Where hardly a text is like its correction, the column was misread, not reworded.
    const alike = texts.filter(({ value, printed }) => isSame(value, printed) || resembles(printed, value));
    for (const { value, printed } of alike.length < texts.length / 2 ? alike : texts) {
      const key = wordingKey(printed, value);
      if (!isSame(value, printed) && key && addsNoNumber(printed, value))
        wordings.set(`${path} ${key}`, { path: field.path, printed: key, value });
    }
  }
  return [...wordings.values()].slice(0, MOST_WORDINGS);
}

/** Tries each way to read the list on the corrected document itself, and keeps the one that comes nearest. */
export function studyList(task: ListTask, items: Json[]): ListLesson {
  const absent = [...columnsOf(task.list).keys()].filter(
    (path) => path && items.length > 0 && items.every((item) => valueAt(item, path) === null),
  );
  const tryRule = (rule: ListRule | undefined) => {
    const { pairs, extra } = compare(items, readRows(task, { rule, absent, skippedRows: [] }));
    const kept = pairs.slice(0, 200).map(([, row]) => nameOf(row));
    const names = [...new Set(extra.slice(0, MOST_SKIPPED).map(nameOf))];
    const skippedRows = names.filter((name) => name && !isAmong(name, kept));
    // A rule that needs rows struck out by name would let the next document's strays in.
    const fit = compare(items, readRows(task, { rule, absent, skippedRows })).fit - 0.002 * names.length;
    return { rule, skippedRows, pairs, fit: Math.round(fit * 1000) / 1000 };
  };
  const rules = items.length > 0 ? [...tableRulesFor(task, items), ...lineRulesFor(task, items)] : [];
  const [plain, proposed] = [tryRule(undefined), compare(items, proposedRows(task))];
  const tried = rules.map(tryRule).sort((a, b) => b.fit - a.fit);
  const best = tried[0] && tried[0].fit >= plain.fit ? tried[0] : plain;
  const kept = ["table", "lines"]
    .flatMap((kind) => tried.find(({ rule }) => rule?.kind === kind) ?? [])
    .filter(({ fit }) => fit >= Math.max(LEAST_FIT, plain.fit, best.fit - 0.1));
  return {
    path: task.list.path,
    wasRight: proposed.fit === 1,
    hadRows: proposed.pairs.length === items.length,
    rules: kept.flatMap(({ rule, fit }) => (rule ? [{ rule, fit }] : [])),
    rowCount: items.length,
    skippedRows: [...new Set([best, ...kept].flatMap(({ skippedRows }) => skippedRows))],
    absent,
    wordings: wordingsIn(task, best.pairs),
  };
}
