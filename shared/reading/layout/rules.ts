import type { Box } from "../../core/document.ts";
import { centreOf, heightOf, middleOf, overlapX, widthOf } from "./geometry.ts";

/** A page's drawn lines, ready to be asked what they separate. */
export class Rules {
  private readonly horizontal: Box[];
  private readonly vertical: Box[];

  constructor(readonly boxes: Box[]) {
    this.horizontal = boxes
      .filter((box) => widthOf(box) > heightOf(box))
      .sort((a, b) => middleOf(a) - middleOf(b));
    this.vertical = boxes
      .filter((box) => widthOf(box) <= heightOf(box))
      .sort((a, b) => centreOf(a) - centreOf(b));
  }

  /** The x of each vertical rule that crosses height `y` between `from` and `to`, from left to right. */
  crossing(y: number, from: number, to: number): number[] {
    return between(this.vertical, centreOf, from, to)
      .filter((rule) => rule[1] <= y && y <= rule[3])
      .map(centreOf);
  }

  /** Whether horizontal rules run between two boxes for most of their joint width, which no underline does. */
  separate(upper: Box, lower: Box): boolean {
    const both: Box = [Math.min(upper[0], lower[0]), 0, Math.max(upper[2], lower[2]), 0];
    const rules = between(this.horizontal, middleOf, middleOf(upper), middleOf(lower));
    return rules.reduce((sum, rule) => sum + Math.max(0, overlapX(rule, both)), 0) > 0.7 * widthOf(both);
  }
}

function between(sorted: Box[], position: (box: Box) => number, from: number, to: number): Box[] {
  const firstFrom = (value: number) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (position(sorted[middle] as Box) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return sorted.slice(firstFrom(from), firstFrom(to));
}
