import type { Box } from "../../shared/core/document.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { unionBox } from "../../shared/reading/layout/span.ts";

/** In pixels. */
const TILE = 48;
/** The step in grey, over two pixels, at the edge of a stroke. */
const EDGE = 90;
/** A row of pixels through small print crosses this many strokes in a tile. A rule or a shadow has one. */
const STROKES = 5;
const LEAST_TILES = 3;

/** The box around what looks like small print and lies in none of the `covered` boxes. */
export function inkOutside(image: GreyImage, covered: Box[]): Box | undefined {
  const { width, height } = image;
  const tiles: Box[] = [];
  for (let top = 0; top < height; top += TILE) {
    for (let left = 0; left < width; left += TILE) {
      const tile: Box = [left, top, Math.min(width, left + TILE), Math.min(height, top + TILE)];
      const isCovered = covered.some(
        (box) => box[0] < tile[2] && box[2] > left && box[1] < tile[3] && box[3] > top,
      );
      if (!isCovered && hasStrokes(image, tile)) tiles.push(tile);
    }
  }
  if (tiles.length < LEAST_TILES) return undefined;
  const [left, top, right, bottom] = unionBox(tiles);
  const margin = 2 * TILE;
  return [
    Math.max(0, left - margin),
    Math.max(0, top - margin),
    Math.min(width, right + margin),
    Math.min(height, bottom + margin),
  ];
}

function hasStrokes({ pixels, width }: GreyImage, [left, top, right, bottom]: Box): boolean {
  let rows = 0;
  for (let y = top; y < bottom; y++) {
    let strokes = 0;
    for (let at = y * width + left; at < y * width + right - 2; at++) {
      if ((pixels[at] ?? 0) - (pixels[at + 2] ?? 0) < EDGE) continue;
      strokes++;
      at += 2;
    }
    if (strokes >= STROKES) rows++;
  }
  return rows >= 3;
}
