import { valueAt } from "../../../core/json.ts";
import type { Lesson, ListLesson, ListRule, TriedRule } from "../lesson.ts";
import { readRows } from "../lists/read-rows.ts";
import { type LessonRow, type ListTask, proposedRows } from "../lists/rows.ts";
import { surfaceOf } from "../surface/surface.ts";
import type { Recognition } from "./recognise.ts";

const FAULTLESS = 0.99;

export interface RecalledList {
  rows: LessonRow[];
  /** The columns that the corrections leave no doubt about. */
  certain: string[];
  support: number;
}

/** A rule that had to guess a column is the worse for it, and a table follows columns that move. */
function meritOf({ rule, fit }: TriedRule): number {
  return (
    fit - 0.02 * rule.columns.filter(({ isGuessed }) => isGuessed).length + (rule.kind === "table" ? 0.01 : 0)
  );
}

const wordsOf = ({ sources }: LessonRow) => [...sources.values()].flat();

function fullRows(rows: LessonRow[], { columns }: ListRule): number {
  const isFull = ({ content }: LessonRow) =>
    columns.every(({ path, isAlways }) => !isAlways || (valueAt(content, path) ?? null) !== null);
  return rows.filter(isFull).length;
}

/** Whether several senders with this template were all corrected, to columns that their headings tell apart. */
function isOfTemplate(lessons: Lesson[], taught: ListLesson[]): boolean {
  const hasHeadings = ({ rule, fit }: TriedRule) =>
    rule.kind === "table" && rule.headings.some(Boolean) && fit > FAULTLESS;
  const senders = new Set(lessons.map(({ marks }) => marks[0]?.key));
  return (
    senders.size > 1 &&
    taught.length > 1 &&
    taught.every(({ wasRight, rules }) => !wasRight && rules.some(hasHeadings))
  );
}

/** A list's rows as the lessons would read them. One other sender's lessons serve only where no rows were found. */
export function recallList(task: ListTask, { lessons, isOwnSender }: Recognition): RecalledList | undefined {
  const taught = lessons.flatMap(({ lists }) => lists.filter(({ path }) => path === task.list.path));
  const isBorrowed = !isOwnSender && proposedRows(task).length > 0;
  if (taught.length === 0 || (isBorrowed && !isOfTemplate(lessons, taught))) return undefined;
  const support = isOwnSender ? taught.length : 0;
  const wasWrong = taught.some(({ wasRight }) => !wasRight);
  const filled = taught.filter(({ rowCount }) => rowCount > 0);
  if (filled.length === 0 && support > 1 && wasWrong) return { rows: [], certain: [], support };

  const skippedRows = taught.flatMap((list) => list.skippedRows);
  const absent = (filled[0]?.absent ?? []).filter(
    (path) => wasWrong && filled.every((list) => list.absent.includes(path)),
  );
  const proposed = readRows(task, { skippedRows, absent });
  // A rule that is less than faultless does not get to add rows, where `builtin` missed none.
  const proposedWords = new Set(proposed.flatMap(wordsOf));
  const rules = filled.flatMap((list) =>
    list.rules.filter(({ rule }) => !isBorrowed || rule.kind === "table"),
  );
  const readings: (TriedRule & { rows: LessonRow[]; full: number })[] = [];
  for (const tried of rules.sort((a, b) => meritOf(b) - meritOf(a))) {
    const isBound = tried.fit < FAULTLESS && proposed.length > 0 && taught.every(({ hadRows }) => hadRows);
    const rows = readRows(task, { rule: tried.rule, skippedRows, absent }).filter(
      (row) => !isBound || wordsOf(row).some((word) => proposedWords.has(word)),
    );
    const full = fullRows(rows, tried.rule);
    if (rows.length > 0) readings.push({ ...tried, rows, full });
    if (tried.rule.kind === "table" && full > 0 && full === proposed.length) break;
  }
  // A rule may lose its way in this document, as where only a part of the list was found as a table.
  // On a scan a row that lost a cell is still a row.
  const { isScan } = surfaceOf(task.document);
  const sizes = readings.map(({ rows, full }) => (isScan ? rows.length : full));
  const best = readings[sizes.findIndex((size) => size >= 0.85 * Math.max(...sizes))];
  if (best) {
    const { rule, fit, rows, full } = best;
    const proposedFull = fullRows(proposed, rule);
    const certain = rule.columns
      .filter(({ isGuessed }) => fit > FAULTLESS && !isGuessed)
      .map(({ path }) => path);
    if (wasWrong ? rows.length >= proposedFull / 2 : fit > FAULTLESS && full > proposedFull)
      return { rows, certain, support };
  }
  return { rows: proposed, certain: [], support };
}
