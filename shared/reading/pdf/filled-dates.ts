import { heightOf } from "../layout/geometry.ts";
import { unionBox } from "../layout/span.ts";
import type { TextRun } from "./text-runs.ts";

/** In font sizes: a blank for two digits that holds only one. */
const WIDEST_BLANK = 1.6;
const DATE = /(?:(?:令和|平成|昭和|民國) ?)?\p{Nd}{1,4} ?年 ?\p{Nd}{1,2} ?月(?: ?\p{Nd}{1,2} ?日)?/gu;

/** Makes one word of a date whose numbers were printed into the blanks of `年 月 日`. `runs` go from left to right. */
export function joinDates(runs: TextRun[]): TextRun[] {
  if (!runs.some(({ text }) => text.includes("年"))) return runs;
  const absorbed = new Set<TextRun>();
  for (const phrase of phrasesOf(runs)) {
    const text = phrase.map((run) => run.text).join(" ");
    for (const { 0: date, index } of text.matchAll(DATE)) {
      const first = text.slice(0, index).split(" ").length - 1;
      const [head, ...rest] = phrase.slice(first, first + date.split(" ").length);
      if (!head || absorbed.has(head)) continue;
      head.text += rest.map((run) => run.text).join("");
      head.box = unionBox([head, ...rest].map((run) => run.box));
      for (const run of rest) absorbed.add(run);
    }
  }
  return runs.filter((run) => !absorbed.has(run));
}

function phrasesOf(runs: TextRun[]): TextRun[][] {
  const phrases: TextRun[][] = [];
  const latestAt = new Map<number, TextRun[]>();
  for (const run of runs) {
    const level = Math.round(run.box[3]);
    const isNear = (phrase?: TextRun[]) =>
      run.box[0] - (phrase?.at(-1)?.box[2] ?? -Infinity) < WIDEST_BLANK * heightOf(run.box);
    const phrase = [0, -1, 1, -2, 2].map((step) => latestAt.get(level + step)).find(isNear) ?? [];
    if (phrase.length === 0) phrases.push(phrase);
    phrase.push(run);
    latestAt.set(level, phrase);
  }
  return phrases;
}
