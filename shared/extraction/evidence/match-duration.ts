import { memoByText } from "../../core/memo.ts";
import { findDurations } from "../../reading/values/durations.ts";
import type { Layout, Piece } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import { continuationsOf } from "./flow.ts";

/** The most of a duration that is on one line when it wraps. */
const WRAPPED = 50;

const durationsIn = memoByText(findDurations);

/** Every place that begins in a piece and prints the duration, in figures or in words. */
export function matchDuration(layout: Layout, piece: Piece, duration: string): Match[] {
  const { text } = piece;
  const matches: Match[] = durationsIn(text).flatMap(({ value, start, end }) =>
    value === duration ? { piece, start, end } : [],
  );
  const from = Math.max(0, text.length - WRAPPED);
  for (const next of piece.words.length > 2 ? continuationsOf(layout, piece).slice(0, 2) : []) {
    for (const { value, start, end } of durationsIn(`${text.slice(from)} ${next.text.slice(0, WRAPPED)}`)) {
      const over = from + end - text.length - 1;
      if (value === duration && from + start < text.length && over > 0)
        matches.push({
          piece,
          start: from + start,
          end: text.length,
          rest: [{ piece: next, start: 0, end: over }],
        });
    }
  }
  return matches;
}
