import type { Box, Line, Word } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { heightOf, middleOf, overlapX, overlapY, widthOf } from "./geometry.ts";
import type { Rules } from "./rules.ts";
import { segmentsOf } from "./segments.ts";
import { boxOfWords, spanOf } from "./span.ts";

/** Neighbouring words at one height. They stay together even where the paper curls. */
interface Phrase {
  words: Word[];
  last: Box;
}

/** Groups words, given in any order, into lines from top to bottom. */
export function groupLines(words: Word[], rules: Rules): Line[] {
  const phrases = findPhrases(words)
    .map(({ words }) => ({ words, box: levelBox(words) }))
    .sort((a, b) => middleOf(a.box) - middleOf(b.box));
  const groups: (typeof phrases)[] = [];
  for (const phrase of phrases) {
    const group = groups.at(-1);
    const first = group?.[0];
    const tolerance = phrase.words[0]?.confidence === undefined ? 0.4 : 0.55;
    if (
      first &&
      isLevel(first.box, phrase.box, tolerance) &&
      !group.slice(-50).some(({ box }) => collide(box, phrase.box))
    ) {
      group.push(phrase);
    } else groups.push([phrase]);
  }
  return groups.map((group) => {
    const inOrder: Word[] = [];
    for (const { words } of group.sort((a, b) => a.box[0] - b.box[0]))
      for (const word of words) inOrder.push(word);
    const { text, box } = spanOf(inOrder);
    return { words: inOrder, text, box, segments: segmentsOf(inOrder, rules) };
  });
}

function findPhrases(words: Word[]): Phrase[] {
  const band = median(words.map((word) => heightOf(word.box))) || 1;
  const phrases: Phrase[] = [];
  const openByBand = new Map<number, Phrase[]>();
  for (const word of words.toSorted((a, b) => a.box[0] - b.box[0])) {
    const { box } = word;
    const home = Math.round(middleOf(box) / band);
    let best: Phrase | undefined;
    for (let index = home - 1; index <= home + 1; index++) {
      for (const phrase of openByBand.get(index) ?? []) {
        if (follows(phrase.last, box) && (!best || offset(phrase.last, box) < offset(best.last, box)))
          best = phrase;
      }
    }
    if (!best) {
      best = { words: [], last: box };
      phrases.push(best);
    }
    best.words.push(word);
    best.last = box;
    const open = openByBand.get(home) ?? [];
    if (!open.includes(best)) openByBand.set(home, [...open.slice(-7), best]);
  }
  return phrases;
}

const offset = (a: Box, b: Box) => Math.abs(middleOf(a) - middleOf(b));
const lesserHeight = (a: Box, b: Box) => Math.min(heightOf(a), heightOf(b));

function follows(left: Box, right: Box): boolean {
  const gap = right[0] - left[2];
  const height = lesserHeight(left, right);
  return gap < height && gap > -0.3 * height && isLevel(left, right, 0.35);
}

/** Level by their middles or, for different sizes of print, by their baselines. */
function isLevel(a: Box, b: Box, tolerance: number): boolean {
  const baselines = Math.abs(a[3] - 0.2 * heightOf(a) - (b[3] - 0.2 * heightOf(b)));
  const lesser = lesserHeight(a, b);
  const isWithin = overlapY(a, b) > 0.8 * lesser && heightOf(a) + heightOf(b) < 3 * lesser;
  return isWithin || Math.min(offset(a, b), 1.5 * baselines) <= tolerance * lesser;
}

function collide(a: Box, b: Box): boolean {
  return overlapX(a, b) > 0.5 * Math.min(widthOf(a), widthOf(b)) && offset(a, b) > 0.2 * lesserHeight(a, b);
}

/** The words' extent, at the height of a typical one. */
export function levelBox(words: Word[]): Box {
  const box = boxOfWords(words);
  if (words.every((word) => word.box[1] === box[1] && word.box[3] === box[3])) return box;
  return [box[0], median(words.map((word) => word.box[1])), box[2], median(words.map((word) => word.box[3]))];
}
