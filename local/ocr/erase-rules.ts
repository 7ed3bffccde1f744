import { median } from "../../shared/core/median.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { traceRules } from "../../shared/reading/image/trace-rules.ts";
import { boxOfStrip, type Strip } from "./strip.ts";

/** Paints over the rules between columns, which the recogniser would read as 1, ] or |. */
export function eraseRules(image: GreyImage, strips: Strip[]): void {
  const { pixels } = image;
  const reach = Math.max(2, Math.round(0.08 * median(strips.map(({ thickness }) => thickness))));
  const boxes = strips.map((strip) => boxOfStrip({ ...strip, angle: 0 }));
  for (const rule of traceRules(image, boxes, "down")) {
    // The lighter side is the paper. Where the line crosses a letter both are ink, and the letter stays whole.
    for (const at of rule.pixels)
      pixels.fill(
        Math.max(pixels[at - reach - 1] ?? 0, pixels[at + reach + 1] ?? 0),
        at - reach,
        at + reach + 1,
      );
  }
}
