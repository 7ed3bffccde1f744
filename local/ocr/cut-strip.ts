import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { sample } from "./grey-image.ts";
import { inkBandOf } from "./ink.ts";
import type { Plane } from "./networks.ts";
import type { Strip } from "./strip.ts";

/** The recogniser takes lines of this height, and answers once for every `STEP` pixels along them. */
const LINE_HEIGHT = 48;
export const STEP = 8;
const WIDEST = 4800;

/** A strip's pixels, straightened, with dark at -1 and light at 1. `stretch` widens the letters. */
export function cutStrip(image: GreyImage, strip: Strip, stretch: number): Plane {
  const steps = Math.round((stretch * LINE_HEIGHT * strip.length) / strip.thickness / STEP);
  const width = Math.min(WIDEST, Math.max(3, steps) * STEP);
  const [cos, sin] = [Math.cos(strip.angle), Math.sin(strip.angle)];
  const [stepAlong, stepAcross] = [strip.length / width, strip.thickness / LINE_HEIGHT];
  // Large print is averaged over several samples, or thin strokes would fall between them.
  const samples = Math.min(4, Math.ceil(stepAlong / 1.3));
  const values = new Float32Array(width * LINE_HEIGHT);
  for (let row = 0; row < LINE_HEIGHT * samples; row++) {
    const across = ((row + 0.5) / samples) * stepAcross - strip.thickness / 2;
    const rowStart = Math.floor(row / samples) * width;
    for (let column = 0; column < width * samples; column++) {
      const along = ((column + 0.5) / samples) * stepAlong - strip.length / 2;
      const at = rowStart + Math.floor(column / samples);
      values[at] =
        (values[at] ?? 0) +
        sample(image, strip.x + along * cos - across * sin, strip.y + along * sin + across * cos) /
          samples ** 2;
    }
  }
  return { width, height: LINE_HEIGHT, values: stretchContrast(values) };
}

/** Faded thermal print and dim photographs come out as black on white. */
function stretchContrast(values: Float32Array): Float32Array {
  const sorted = values.filter((_, index) => index % 7 === 0).sort();
  const at = (share: number) => sorted[Math.floor(share * sorted.length)] ?? 0;
  const light = at(0.98);
  const range = Math.max(light - at(0.01), 48);
  return values.map((value) => Math.max(-1, Math.min(1, 1 - (2 * (light - value)) / range)));
}

/** The share of a strip's thickness that its letters should fill. */
const FILL = 0.66;
/** In the recogniser's pixels. Closer than this, it merges doubled letters; further apart only costs time. */
const STROKE_PITCH = 12.5;

/** Centres a strip on its letters and fits it to their height, which the detector overrates for small print. */
export function frameStrip(image: GreyImage, strip: Strip): { strip: Strip; stretch: number } {
  const plane = cutStrip(image, strip, 1);
  const { top, bottom, inked, strokes } = inkBandOf(plane);
  const zoom = Math.max(0.6, Math.min(1.05, (bottom - top) / LINE_HEIGHT / FILL));
  const shift = ((top + bottom) / 2 / LINE_HEIGHT - 0.5) * strip.thickness;
  const written = Math.max(STEP, inked.lastIndexOf(true) - inked.indexOf(true)) / zoom;
  return {
    strip: {
      ...strip,
      x: strip.x - shift * Math.sin(strip.angle),
      y: strip.y + shift * Math.cos(strip.angle),
      thickness: zoom * strip.thickness,
    },
    stretch: Math.max(0.88, Math.min(1.5, (strokes * STROKE_PITCH) / written)),
  };
}
