import type { Word } from "../../core/document.ts";
import {
  addTurns,
  heightOf,
  overlapX,
  roundBox,
  type Size,
  type Turn,
  turnBox,
  turnSize,
  widthOf,
} from "../layout/geometry.ts";
import { unionBox } from "../layout/span.ts";
import { joinDates } from "./filled-dates.ts";
import { type TextRun, WORD_GAP } from "./text-runs.ts";

const TURNS = [0, 90, 180, 270] as const;

/** The turn at which most of the text reads from left to right; `preferred` wins unless clearly outnumbered. */
export function readingTurn(runs: TextRun[], preferred: Turn): Turn {
  const letters = { 0: 0, 90: 0, 180: 0, 270: 0 };
  for (const run of runs) if (!run.slanted) letters[run.turn] += run.text.length;
  letters[preferred] = 1.5 * letters[preferred] + 1;
  return TURNS.reduce((best, turn) => (letters[turn] > letters[best] ? turn : best), preferred);
}

export interface PlacedWords {
  words: Word[];
  /** Text in other directions, and watermarks. */
  asides: { words: Word[]; turn: Turn }[];
}

/** Makes words of the runs, on the page as turned by `turn`. `page` is its size before any turn. */
export function placeWords(runs: TextRun[], page: Size, turn: Turn): PlacedWords {
  const size = turnSize(page, turn);
  const wordOf = (run: TextRun): Word | undefined => {
    const box = turnBox(run.box, turnSize(page, run.turn), addTurns(turn, -run.turn));
    const isOnPage = box[2] > 0 && box[3] > 0 && box[0] < size.width && box[1] < size.height;
    if (!isOnPage) return undefined;
    const within = roundBox([
      Math.max(0, box[0]),
      Math.max(0, box[1]),
      Math.min(size.width, box[2]),
      Math.min(size.height, box[3]),
    ]);
    const word: Word = { text: plain(run.text), box: within };
    if (run.bold) word.bold = true;
    return word;
  };
  const place = (some: TextRun[]) => some.map(wordOf).filter((word) => word !== undefined);
  const written = runs.filter((run) => run.text);
  const straight = (own: Turn) =>
    place(joinDates(mend(written.filter((run) => run.turn === own && !run.slanted))));
  const asides = [
    ...TURNS.filter((own) => own !== turn).map((own) => ({
      words: straight(own),
      turn: addTurns(own, -turn),
    })),
    { words: place(written.filter((run) => run.slanted)), turn: 0 as const },
  ];
  return { words: straight(turn), asides: asides.filter((aside) => aside.words.length > 0) };
}

const SPACING_ACCENTS = new Map([
  ["¨", "\u0308"],
  ["´", "\u0301"],
  ["ˆ", "\u0302"],
  ["˜", "\u0303"],
]);

/** Spells out ligatures and the look-alike radicals that some Chinese fonts map to, and joins accents to letters. */
function plain(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[\u2f00-\u2fdf\ufb00-\ufb06]/g, (character) => character.normalize("NFKC"))
    .replace(/([¨´ˆ˜])([aeiounAEIOU])/g, (_, accent, letter) => letter + SPACING_ACCENTS.get(accent))
    .normalize("NFC");
}

/** Drops text that is printed twice to look bold, and joins the parts of words that were drawn out of order. */
function mend(runs: TextRun[]): TextRun[] {
  const mended: TextRun[] = [];
  const latestAt = new Map<number, TextRun>();
  for (const run of runs.toSorted((a, b) => a.box[0] - b.box[0])) {
    const size = heightOf(run.box);
    const level = Math.round(run.box[3]);
    const near = [latestAt.get(level), latestAt.get(level - 1), latestAt.get(level + 1)];
    const twin = near.find(
      (other) =>
        other?.text === run.text &&
        overlapX(other.box, run.box) > Math.max(0.6 * widthOf(run.box), widthOf(run.box) - 0.2 * size),
    );
    const start = near.find(
      (other) => other && !other.spaced && Math.abs(run.box[0] - other.box[2]) < 0.5 * WORD_GAP * size,
    );
    if (twin) twin.bold ||= !run.invisible && !twin.invisible;
    else if (start)
      Object.assign(start, {
        text: start.text + run.text,
        box: unionBox([start.box, run.box]),
        spaced: run.spaced,
      });
    else {
      const copy = { ...run };
      mended.push(copy);
      latestAt.set(level, copy);
    }
  }
  return mended;
}
