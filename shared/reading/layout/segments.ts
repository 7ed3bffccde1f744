import type { Span, Word } from "../../core/document.ts";
import { heightOf, middleOf, widthOf } from "./geometry.ts";
import type { Rules } from "./rules.ts";
import { spanOf } from "./span.ts";

/** In font sizes. A space takes 0.25 to 0.35 in proportional fonts, and 0.6 in monospaced ones. */
const WIDE_GAP = 0.55;
const WIDEST_JUSTIFIED_SPACE = 1.2;

/** Cuts a line's words wherever more than a space, or a vertical rule, lies between two. */
export function segmentsOf(words: Word[], rules: Rules): Span[] {
  const gaps = words.map((word, index) => word.box[0] - (words[index - 1]?.box[2] ?? -Infinity));
  const runs: Word[][] = [];
  words.forEach((word, index) => {
    const before = words[index - 1];
    const run = runs.at(-1);
    const joined =
      before &&
      (isSpace(before, word) || isJustified(gaps, index, word)) &&
      rules.crossing(middleOf(word.box), before.box[2] - 0.5, word.box[0] + 0.5).length === 0;
    if (run && joined) run.push(word);
    else runs.push([word]);
  });
  return runs.map(spanOf);
}

const pitchOf = (word: Word) => widthOf(word.box) / word.text.length;

function isSpace(left: Word, right: Word): boolean {
  const gap = right.box[0] - left.box[2];
  const height = Math.max(heightOf(left.box), heightOf(right.box));
  const pitch = Math.max(pitchOf(left), pitchOf(right));
  // A recognised word's box hugs its ink, which widens every gap.
  if (right.confidence !== undefined)
    return gap < Math.max(0.9 * height, Math.min(1.9 * pitch, 1.4 * height));
  if (gap < WIDE_GAP * Math.min(height, 1.5 * Math.min(heightOf(left.box), heightOf(right.box)))) return true;
  // Digits are equally wide in most fonts, so between numbers the gap has to be exactly one character.
  const slack = (/\p{L}/u.test(left.text + right.text) ? 0.1 : 0.03) * pitch;
  return (
    Math.abs(pitchOf(left) - pitchOf(right)) < slack &&
    Math.abs(gap - pitch) < slack &&
    gap < 1.1 * height &&
    pitch > 0.58 * height
  );
}

/** Justified prose stretches all its spaces alike. */
function isJustified(gaps: number[], index: number, word: Word): boolean {
  const gap = gaps[index] ?? 0;
  if (gap > WIDEST_JUSTIFIED_SPACE * heightOf(word.box)) return false;
  const near = gaps.slice(Math.max(0, index - 3), index + 4);
  return near.filter((other) => Math.abs(other - gap) < 0.03 * gap).length >= 4;
}
