import type { Box } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { heightOf, holdsCentre, widthOf } from "../layout/geometry.ts";
import type { GreyImage } from "./grey.ts";

/** A ruled line in an image, which may lie a little askew. */
export interface TracedRule {
  box: Box;
  /** The offsets of the pixels along its middle. */
  pixels: number[];
}

/** How much darker than the paper beside it a line is, of 255. */
const CONTRAST = 40;
/** Pixels in a row that may be missing from a faint line. */
const LONGEST_BREAK = 2;
/** In heights of text. Letters run together along a line, but never from one line to the next. */
const SHORTEST = { down: 1.8, across: 8 };
/** A steeper stroke is a signature's or a logo's. */
const STEEPEST = 0.15;
/** A line through more texts than this is a crease or a printer's streak. */
const MOST_PIERCED = 3;

/** The rules of a scan's tables and boxes, given the boxes of its upright text. */
export function traceRules(image: GreyImage, texts: Box[], direction: "down" | "across"): TracedRule[] {
  const textHeight = median(texts.map(heightOf));
  if (!(textHeight >= 4)) return [];
  const isLetter = ({ box }: TracedRule) => {
    const length = Math.max(widthOf(box), heightOf(box));
    return texts.some((text) => holdsCentre(text, box) && length < 1.5 * heightOf(text));
  };
  return traceLines(image, direction, textHeight).filter((rule) => !isLetter(rule));
}

/** Whether a rule runs through words rather than between them. */
export function piercesWords([left, top, right, bottom]: Box, words: Box[]): boolean {
  const pierced = words.filter(
    (word) => word[1] > top && word[3] < bottom && left > word[0] + 2 && right < word[2] - 2,
  );
  return pierced.length > MOST_PIERCED;
}

function traceLines(image: GreyImage, direction: "down" | "across", textHeight: number): TracedRule[] {
  const { width, height, pixels } = image;
  const [length, breadth, forward, aside] =
    direction === "down" ? [height, width, width, 1] : [width, height, 1, width];
  const margin = Math.max(3, Math.round(0.2 * textHeight));
  const greyAt = (along: number, across: number) => pixels[along * forward + across * aside] ?? 255;
  const isInk = (along: number, across: number) =>
    across >= margin &&
    across < breadth - margin &&
    greyAt(along, across) + CONTRAST <
      Math.max(greyAt(along, across - margin), greyAt(along, across + margin));

  /** Where the line is at each step, for as long as it goes on. */
  function follow(from: number, start: number, step: 1 | -1): number[] {
    const path: number[] = [];
    let [across, missing] = [start, 0];
    for (let along = from + step; along >= 0 && along < length && missing <= LONGEST_BREAK; along += step) {
      const darker = greyAt(along, across - 1) < greyAt(along, across + 1) ? across - 1 : across + 1;
      const mayVeer = Math.abs(darker - start) <= 1 + STEEPEST * path.length;
      if (mayVeer && greyAt(along, darker) + CONTRAST / 2 < greyAt(along, across)) across = darker;
      missing = isInk(along, across) ? 0 : missing + 1;
      path.push(across);
    }
    return path.slice(0, path.length - missing);
  }

  const shortest = SHORTEST[direction] * textHeight;
  const traced: { first: number; path: number[] }[] = [];
  for (let along = 0; along < length; along += Math.floor(shortest / 2)) {
    const known = traced.flatMap(({ first, path }) => path[along - first] ?? []);
    for (let across = margin; across < breadth - margin; across++) {
      const grey = greyAt(along, across);
      const isThin =
        grey + CONTRAST < Math.min(greyAt(along, across - margin), greyAt(along, across + margin));
      if (!isThin || grey > greyAt(along, across + 1)) continue;
      const seed = across;
      across += margin;
      if (known.some((other) => Math.abs(other - seed) <= margin)) continue;
      const [before, after] = [follow(along, seed, -1), follow(along, seed, 1)];
      if (before.length + after.length >= shortest)
        traced.push({ first: along - before.length, path: [...before.reverse(), seed, ...after] });
    }
  }
  return traced.map(({ first, path }) => {
    const ends = [path[0] ?? 0, path.at(-1) ?? 0];
    const [from, to, last] = [Math.min(...ends), Math.max(...ends) + 1, first + path.length];
    return {
      box: direction === "down" ? [from, first, to, last] : [first, from, last, to],
      pixels: path.map((across, at) => (first + at) * forward + across * aside),
    };
  });
}
