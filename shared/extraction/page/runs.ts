import type { Span, Word } from "../../core/document.ts";
import { spanOf } from "../../reading/layout/span.ts";

/** A paragraph that is longer is read in runs of about this many words, which keeps the work on each one small. */
export const LONGEST_RUN = 200;

/** Whether a gap in a table's cell only sets a number's thousands apart. */
const areGroups = (left: Span, right: Span) =>
  /^\D{0,4}[1-9]\d{0,2}(?: \d{3})*$/.test(left.text) && /^\d{3}(?!\d)/.test(right.text);

/** Accounting formats set an amount's brackets and minus apart from its digits. */
function isOneAmount(left: Span, right: Span): boolean {
  const isNear = right.box[0] - left.box[2] < 2 * (right.box[3] - right.box[1]);
  if (left.text.endsWith("(")) return /^\p{Sc}? ?\d/u.test(right.text);
  if (right.text === ")") return /\d$/.test(left.text);
  return (
    isNear &&
    left.text.length < 4 &&
    /^\p{Sc}? ?[-−] ?\p{Sc}?$/u.test(left.text) &&
    /^\d[\d,.' ]*[.,]\d\d$/.test(right.text)
  );
}

function cut(segment: Span, cellOf: (word: Word | undefined) => unknown): Span[] {
  const { words } = segment;
  const starts = [0];
  for (let at = 1; at < words.length; at++) {
    const length = at - (starts.at(-1) ?? 0);
    const isLong =
      length >= LONGEST_RUN &&
      (length >= 2 * LONGEST_RUN || !/\d/.test(`${words[at - 1]?.text}${words[at]?.text}`));
    if (isLong || cellOf(words[at]) !== cellOf(words[at - 1])) starts.push(at);
  }
  return starts.length === 1
    ? [segment]
    : starts.map((start, at) => spanOf(words.slice(start, starts[at + 1])));
}

/** A line's segments, cut where table cells end and joined where one amount spans two. */
export function runsOf(segments: Span[], cellOf: (word: Word | undefined) => unknown): Span[] {
  const runs: Span[] = [];
  for (const segment of segments) {
    for (const run of segment.words.length === 1 ? [segment] : cut(segment, cellOf)) {
      const last = runs.at(-1);
      const cell = cellOf(run.words[0]);
      if (
        last &&
        cellOf(last.words[0]) === cell &&
        (isOneAmount(last, run) || (cell && areGroups(last, run)))
      )
        runs[runs.length - 1] = spanOf([...last.words, ...run.words]);
      else runs.push(run);
    }
  }
  return runs;
}
