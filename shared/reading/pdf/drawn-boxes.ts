import type { Box } from "../../core/document.ts";
import { centreOf, heightOf, holdsCentre, widthOf } from "../layout/geometry.ts";
import type { Drawings } from "./drawings.ts";
import { type TextRun, tickRun } from "./text-runs.ts";

/** The longest side of a tick box, in points. */
const LARGEST_BOX = 18;
/** How far the ends of its sides may be apart, which is about a line's thickness. */
const SLACK = 1.6;
/** A chart or a barcode has more short lines than any form. */
const MOST_SIDES = 1200;
/** 3 and 4 are what the ticks of symbol fonts often read as, but they are also digits, so they are left out. */
const TICK = /^[xX✓✔✗✘×]$/;

const isNear = (a: number, b: number) => Math.abs(a - b) <= SLACK;

/** Squares that stand alone, unlike the cells of a comb for a number's digits. */
function squaresIn(rules: Box[]): Box[] {
  const sides = rules.filter((rule) => Math.max(widthOf(rule), heightOf(rule)) <= LARGEST_BOX);
  if (sides.length > MOST_SIDES) return [];
  const level = sides.filter((side) => widthOf(side) > heightOf(side));
  const hasSide = (x: number, [, top, , bottom]: Box) =>
    sides.some((side) => isNear(centreOf(side), x) && isNear(side[1], top) && isNear(side[3], bottom));
  const squares: Box[] = [];
  for (const top of level) {
    const bottom = level.find(
      (other) =>
        isNear(other[0], top[0]) && isNear(other[2], top[2]) && isNear(other[3] - top[1], widthOf(top)),
    );
    const box: Box | undefined = bottom && [top[0], top[1], top[2], bottom[3]];
    if (
      box &&
      hasSide(box[0], box) &&
      hasSide(box[2], box) &&
      !squares.some((other) => holdsCentre(other, box))
    )
      squares.push(box);
  }
  return squares.filter(
    (box) =>
      !squares.some(
        (other) => isNear(other[1], box[1]) && (isNear(other[0], box[2]) || isNear(other[2], box[0])),
      ),
  );
}

/** The runs, with ☐ and ☒ for the boxes that the page draws. With none ticked they may be bullets, and are left out. */
export function withDrawnBoxes(runs: TextRun[], { rules, marks }: Drawings): TextRun[] {
  const boxes = squaresIn(rules).flatMap((box) => {
    const typed = runs.filter((run) => run.turn === 0 && holdsCentre(box, run.box));
    if (!typed.every(({ text }) => TICK.test(text))) return [];
    const isDrawnOn = marks.some((mark) => holdsCentre(box, mark) && widthOf(mark) < 2 * widthOf(box));
    return { box, typed, isTicked: typed.length > 0 || isDrawnOn };
  });
  if (!boxes.some(({ isTicked }) => isTicked)) return runs;
  const replaced = new Set(boxes.flatMap(({ typed }) => typed));
  return [
    ...runs.filter((run) => !replaced.has(run)),
    ...boxes.map(({ box, isTicked }) => tickRun(box, isTicked, 0)),
  ];
}
