import { type Json, mapLeaves, starred } from "../../../core/json.ts";
import { memoByObject } from "../../../core/memo.ts";
import { keyOf } from "../../evidence/text-key.ts";
import type { Lesson, Wording } from "../lesson.ts";
import { isSame } from "../surface/figures.ts";
import { addsNoNumber, resembles, wordingKey } from "../wording.ts";
import type { Notes } from "./notes.ts";

/** Those of values outside lists have the printed `words` too. */
const wordingsOf = memoByObject(({ values, lists }: Lesson): (Wording & { words?: string })[] => [
  ...lists.flatMap(({ wordings }) => wordings),
  ...values.flatMap(({ path, value, printed, mistake }) => {
    const words = printed ?? mistake?.value;
    if (typeof value !== "string" || typeof words !== "string") return [];
    // A value from the wrong place is a mistake, and says nothing of how those words are to be written.
    if (!printed && !keyOf(words).includes(keyOf(value))) return [];
    return resembles(words, value) ? [{ path, printed: wordingKey(words, value), value, words }] : [];
  }),
]);

/**
 * Writes texts as people corrected them, whoever sent the document: "Amzn Mktp" is the same shop on any statement.
 * `lessons` has the newest first, and that one holds.
 */
export function reword(
  content: Json,
  { lessons, notes, prints }: { lessons: Lesson[]; notes: Notes; prints(text: string): boolean },
): Json {
  const known = new Map<string, Wording[]>();
  const byValue = new Map<string, string[]>();
  for (const wording of lessons.flatMap(wordingsOf)) {
    const { path, printed, value, words } = wording;
    known.set(`${path} ${printed}`, [...(known.get(`${path} ${printed}`) ?? []), wording]);
    if (words) byValue.set(`${path} ${value}`, [...(byValue.get(`${path} ${value}`) ?? []), words]);
  }
  if (known.size === 0) return content;
  return mapLeaves(content, (pointer, text) => {
    if (typeof text !== "string" || notes.get(pointer)?.printed || notes.get(pointer)?.kind === "unprinted")
      return text;
    const path = starred(pointer);
    const all = [wordingKey(text, ""), keyOf(text)].flatMap((key) => known.get(`${path} ${key}`) ?? []);
    const value = all.find((wording) => addsNoNumber(text, wording.value))?.value;
    if (value !== undefined && !isSame(value, text)) {
      const support = new Set(all.filter((wording) => wording.value === value)).size;
      notes.set(pointer, { kind: "reworded", support, printed: text });
      return value;
    }
    // A language model may have taken the wording from its example.
    const printed = byValue
      .get(`${path} ${text}`)
      ?.find((words) => addsNoNumber(words, text) && prints(words));
    if (printed && !notes.has(pointer)) notes.set(pointer, { kind: "reworded", support: 1, printed });
    return text;
  });
}
