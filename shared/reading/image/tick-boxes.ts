import type { Box, Word } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { centreOf, heightOf, holdsCentre, middleOf, widthOf } from "../layout/geometry.ts";
import type { GreyImage } from "./grey.ts";

/** How much darker than the paper a box's outline is, of 255. */
const CONTRAST = 45;
/** A box's side, in heights of the text beside it. */
const [SMALLEST, LARGEST] = [0.5, 1.8];
/** How far before or after a word its box may lie, in the same unit. */
const REACH = 3;
/** The share of ink inside an empty box, and inside a ticked one. Between them it is not told. */
const [EMPTY, TICKED] = [0.03, 0.12];
const CONFIDENCE = 0.9;

/** The words with ☐ and ☒ for the boxes beside them, which OCR drops or takes for letters. */
export function withTickBoxes(image: GreyImage, words: Word[]): Word[] {
  const long = words.filter(({ text }) => text.length > 1);
  // Many Chinese characters are squares.
  if (long.some(({ text }) => /\p{Script=Han}{2}/u.test(text))) return words;
  const height = median(long.map(({ box }) => heightOf(box)));
  const seen = new Set<number>();
  const boxes: Word[] = [];
  for (const { box: word } of long.filter(({ text }) => /\p{L}{2}/u.test(text)))
    for (const found of boxesBeside(image, { word, height, seen }))
      if (!boxes.some(({ box }) => holdsCentre(box, found.box))) boxes.push(found);
  return [...words.flatMap((word) => withoutBox(word, boxes) ?? []), ...boxes];
}

/** OCR stretches a word over a box that it drops, and sometimes spells the box too. */
function withoutBox(word: Word, boxes: Word[]): Word | undefined {
  const box = boxes.find(
    (found) => holdsCentre(word.box, found.box) || holdsCentre(found.box, word.box),
  )?.box;
  if (!box) return word;
  if (word.text.length === 1) return undefined;
  const [left, top, right, bottom] = word.box;
  return centreOf(box) < centreOf(word.box)
    ? {
        ...word,
        text: word.text.replace(/^[口区□]/, ""),
        box: [Math.min(box[2] + 1, right - 1), top, right, bottom],
      }
    : {
        ...word,
        text: word.text.replace(/[口区□]$/, ""),
        box: [left, top, Math.max(box[0] - 1, left + 1), bottom],
      };
}

function boxesBeside(
  image: GreyImage,
  { word, height, seen }: { word: Box; height: number; seen: Set<number> },
): Word[] {
  const row = Math.round(middleOf(word)) * image.width;
  const between = (from: number, to: number) => {
    const first = Math.max(0, Math.round(from));
    return Array.from({ length: Math.min(image.width, to) - first }, (_, step) => row + first + step);
  };
  const offsets = [
    ...between(word[0] - REACH * height, word[0] + height / 3),
    ...between(word[2] - height / 3, word[2] + REACH * height),
  ];
  const ink = median(offsets.map((at) => image.pixels[at] ?? 255)) - CONTRAST;
  const found: Word[] = [];
  for (const at of offsets) {
    if ((image.pixels[at] ?? 255) > ink || seen.has(at)) continue;
    const box = extentOfInk(image, { start: at, ink, most: LARGEST * height, seen });
    const isSquare =
      box && widthOf(box) > SMALLEST * height && Math.abs(widthOf(box) / heightOf(box) - 1) < 0.2;
    const text = isSquare ? signFor(image, box, ink) : undefined;
    if (box && text) found.push({ text, box, confidence: CONFIDENCE });
  }
  return found;
}

/** The box around the ink that hangs together with a pixel, unless it is larger than `most`. */
function extentOfInk(
  { pixels, width }: GreyImage,
  { start, ink, most, seen }: { start: number; ink: number; most: number; seen: Set<number> },
): Box | undefined {
  const box: Box = [Infinity, Infinity, 0, 0];
  const patch = new Set([start]);
  for (const at of patch) {
    const [x, y] = [at % width, Math.floor(at / width)];
    seen.add(at);
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x + 1);
    box[3] = Math.max(box[3], y + 1);
    if (widthOf(box) > most || heightOf(box) > most) return undefined;
    for (const next of [at - 1, at + 1, at - width, at + width])
      if ((pixels[next] ?? 255) <= ink) patch.add(next);
  }
  return box;
}

function signFor(
  { pixels, width }: GreyImage,
  [left, top, right, bottom]: Box,
  ink: number,
): string | undefined {
  const inkIn = ([x1, y1, x2, y2]: Box) => {
    let count = 0;
    for (let y = y1; y < y2; y++)
      for (let x = x1; x < x2; x++) if ((pixels[y * width + x] ?? 255) <= ink) count++;
    return count / ((x2 - x1) * (y2 - y1));
  };
  // Every stretch of each side has ink, the corners too, which round letters lack.
  const edge = Math.max(2, Math.round(0.1 * (right - left)));
  for (let x = left + 1; x < right - 1; x++)
    if (!inkIn([x, top, x + 1, top + edge]) || !inkIn([x, bottom - edge, x + 1, bottom])) return undefined;
  for (let y = top + 1; y < bottom - 1; y++)
    if (!inkIn([left, y, left + edge, y + 1]) || !inkIn([right - edge, y, right, y + 1])) return undefined;
  const inset = Math.ceil(0.25 * (right - left));
  const inside = inkIn([left + inset, top + inset, right - inset, bottom - inset]);
  return inside <= EMPTY ? "☐" : inside >= TICKED ? "☒" : undefined;
}
