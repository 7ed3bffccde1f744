import { median } from "../../shared/core/median.ts";
import type { Plane } from "./networks.ts";

/** Where a line's letters are, without the neighbours that reach into its strip. */
export interface InkBand {
  top: number;
  /** Exclusive. */
  bottom: number;
  /** Which columns have ink between those rows. */
  inked: boolean[];
  /** How many strokes a cut along the line meets. */
  strokes: number;
}

/** A row with less ink than this, against the line's middle, is outside the line. */
const FAINT_ROW = 0.08;

export function inkBandOf({ values, width, height }: Plane): InkBand {
  let dark = 0;
  for (const value of values) if (value < 0) dark++;
  const sign = dark > 0.6 * values.length ? -1 : 1;
  const isInk = (x: number, y: number) => sign * (values[y * width + x] ?? 1) < 0.15;

  const rows = Array.from({ length: height }, (_, y) => {
    let [ink, strokes] = [0, 0];
    for (let x = 0; x < width; x++) {
      if (!isInk(x, y)) continue;
      ink++;
      if (x === 0 || !isInk(x - 1, y)) strokes++;
    }
    return { ink, strokes };
  });
  const middle = rows.slice(height / 2 - 5, height / 2 + 6);
  const least = FAINT_ROW * median(middle.map((row) => row.ink));
  let [top, bottom] = [height / 2 - 4, height / 2 + 4];
  while ((rows[top - 1]?.ink ?? 0) > least) top--;
  while ((rows[bottom]?.ink ?? 0) > least) bottom++;

  const inked = Array.from({ length: width }, (_, x) => {
    for (let y = top; y < bottom; y++) if (isInk(x, y)) return true;
    return false;
  });
  return { top, bottom, inked, strokes: median(middle.map((row) => row.strokes)) };
}
