import type { Raster } from "../../core/ports/recognition.ts";
import { type Size, type Turn, turnSize } from "../layout/geometry.ts";

/** One byte a pixel, row after row. */
export interface GreyImage extends Size {
  pixels: Uint8Array;
}

/** Transparent pixels count as white paper. */
export function toGrey({ width, height, pixels: rgba }: Raster): GreyImage {
  const pixels = new Uint8Array(width * height);
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4) {
    const grey = (77 * (rgba[at] ?? 0) + 150 * (rgba[at + 1] ?? 0) + 29 * (rgba[at + 2] ?? 0)) >> 8;
    pixels[index] = 255 - ((255 - grey) * (rgba[at + 3] ?? 0)) / 255;
  }
  return { width, height, pixels };
}

export function turnGrey(image: GreyImage, turn: Turn): GreyImage {
  if (turn === 0) return image;
  const { width, height } = turnSize(image, turn);
  const last = image.pixels.length - 1;
  // Where the top left pixel comes from, and the steps for one to the right and one down.
  const [origin, right, down] =
    turn === 90
      ? [last - image.width + 1, -image.width, 1]
      : turn === 180
        ? [last, -1, -image.width]
        : [image.width - 1, image.width, -1];
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      pixels[y * width + x] = image.pixels[origin + x * right + y * down] ?? 255;
  return { width, height, pixels };
}
