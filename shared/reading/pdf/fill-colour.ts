import type { Pdfium } from "./pdfium.ts";

/** Each from 0 to 255. */
export type Colour = [red: number, green: number, blue: number, opacity: number];

/** The most that a channel differs between colours that the eye does not tell apart. */
const UNNOTICED = 8;

/** Black where the object has no plain colour. */
export function fillColourOf(pdfium: Pdfium, object: number): Colour {
  const { scratch } = pdfium;
  if (!pdfium.FPDFPageObj_GetFillColor(object, scratch, scratch + 4, scratch + 8, scratch + 12))
    return [0, 0, 0, 255];
  const channel = (index: number) => pdfium.runtime.HEAPU8[scratch + 4 * index] ?? 0;
  return [channel(0), channel(1), channel(2), channel(3)];
}

export function isAlike(a: Colour, b: Colour): boolean {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2])) <= UNNOTICED;
}
