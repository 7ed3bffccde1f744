import { median } from "../../shared/core/median.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { isInside } from "../../shared/reading/layout/geometry.ts";
import { sample } from "./grey-image.ts";
import { boxOfStrip, isUpright, type Strip } from "./strip.ts";

/** How much darker than the paper a stroke is, of 255. */
const CONTRAST = 60;
/** A page with more is speckled or ruled, and they are no digits. */
const MOST_MARKS = 40;
/** Places across a line that are looked at, from one thickness above its middle to one below. */
const ACROSS = 21;
const MIDDLE = (ACROSS - 1) / 2;

/**
 * Strips around the marks that stand alone in a line of text and are as high as its letters.
 * The detector often passes over a single thin digit, such as a quantity of 1.
 */
export function loneMarks(image: GreyImage, strips: Strip[]): Strip[] {
  const lines = strips.filter((strip) => isUpright(strip) && strip.length > 1.5 * strip.thickness);
  const slope = median(lines.map(({ angle }) => angle));
  const covered = strips.map(boxOfStrip);
  const [left, right] = [
    Math.min(...covered.map((box) => box[0])),
    Math.max(...covered.map((box) => box[2])),
  ];
  const marks: Strip[] = [];
  const searched: Strip[] = [];
  const heightAt = (line: Strip, x: number) => line.y + Math.tan(slope) * (x - line.x);
  for (const line of lines) {
    const { thickness } = line;
    if (searched.some((other) => Math.abs(heightAt(other, line.x) - line.y) < 0.3 * thickness)) continue;
    searched.push(line);
    const near = covered.filter(([x1, y1, , y2]) => Math.abs(heightAt(line, x1) - (y1 + y2) / 2) < y2 - y1);
    const span = { from: Math.max(0, left - 4 * thickness), to: Math.min(image.width, right + thickness) };
    for (const [from, to] of strokesAlong(image, {
      ...span,
      thickness,
      heightAt: (x) => heightAt(line, x),
    })) {
      const x = (from + to) / 2;
      const mark = { x, y: heightAt(line, x), angle: slope, length: 1.3 * thickness, thickness };
      if (![...near, ...marks.map(boxOfStrip)].some((box) => isInside(box, x, mark.y))) marks.push(mark);
    }
  }
  return marks.length > MOST_MARKS ? [] : marks;
}

interface Path {
  from: number;
  to: number;
  thickness: number;
  heightAt(x: number): number;
}

/** From where to where along a path there is one letter's worth of ink, with paper all around it. */
function strokesAlong(image: GreyImage, { from, to, thickness, heightAt }: Path): [number, number][] {
  const step = Math.max(1, thickness / 24);
  const xs = Array.from({ length: Math.floor((to - from) / step) }, (_, at) => from + at * step);
  const greyAt = (x: number, row: number) => sample(image, x, heightAt(x) + (row / MIDDLE - 1) * thickness);
  const darkest = xs.map((x) => Math.min(greyAt(x, MIDDLE - 2), greyAt(x, MIDDLE), greyAt(x, MIDDLE + 2)));
  const ink = median(darkest) - CONTRAST;
  const runs: [number, number][] = [];
  xs.forEach((x, at) => {
    if ((darkest[at] ?? 255) > ink) return;
    const last = runs.at(-1);
    if (last && x - last[1] < 0.6 * thickness) last[1] = x;
    else runs.push([x, x]);
  });
  return runs.filter(([start, end]) => {
    if (end - start > 0.7 * thickness) return false;
    const within = xs.filter((x) => x >= start - step && x <= end + step);
    const rows = Array.from({ length: ACROSS }, (_, row) => within.some((x) => greyAt(x, row) <= ink));
    // A rule goes on above and below the line, and a dash or a speck does not reach across it.
    const [top, bottom] = [rows.lastIndexOf(false, MIDDLE), rows.indexOf(false, MIDDLE)];
    const height = (bottom - top - 1) / MIDDLE;
    return top >= 0 && bottom >= 0 && height >= 0.35 && height <= 0.9;
  });
}
