import type { Box, Word } from "../../core/document.ts";
import { median } from "../../core/median.ts";
import { centreOf, heightOf, middleOf, widthOf } from "./geometry.ts";

const STEEPEST_DEGREES = 20;
const STEP_DEGREES = 0.2;

/** The clockwise angle, in radians, along which the words of a scan line up best. */
export function findSkew(words: Word[]): number {
  const bin = median(words.map((word) => Math.min(heightOf(word.box), widthOf(word.box)))) / 3;
  if (words.length < 4 || bin <= 0) return 0;
  const points = words
    .slice(0, 2000)
    .map(({ box }) => ({ x: centreOf(box) / bin, y: middleOf(box) / bin, weight: Math.sqrt(widthOf(box)) }));
  const sharpness = (angle: number) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const levels = points
      .map(({ x, y, weight }) => ({ at: y * cos - x * sin, weight }))
      .sort((a, b) => a.at - b.at);
    let sum = 0;
    levels.forEach(({ at, weight }, index) => {
      for (let next = index + 1, other = levels[next]; other && other.at - at < 1; other = levels[++next]) {
        sum += weight * other.weight * (1 - (other.at - at));
      }
    });
    return sum;
  };
  let best = { angle: 0, score: 1.03 * sharpness(0) };
  for (let degrees = -STEEPEST_DEGREES; degrees <= STEEPEST_DEGREES; degrees += STEP_DEGREES) {
    const angle = (degrees * Math.PI) / 180;
    // Columns of a table also line up along diagonals, so a steep angle has to be clearly better.
    const score = sharpness(angle) * (1 - Math.abs(degrees) / 100);
    if (score > best.score) best = { angle, score };
  }
  return best.angle;
}

/** The box that a word would have on the straightened page, given the upright box around it. */
export function straighten(box: Box, angle: number): Box {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [x, y] = [centreOf(box) * cos + middleOf(box) * sin, middleOf(box) * cos - centreOf(box) * sin];
  const own = (along: number, across: number) =>
    Math.max(0.25 * along, (along * cos - across * Math.abs(sin)) / Math.cos(2 * angle));
  const [width, height] = [own(widthOf(box), heightOf(box)), own(heightOf(box), widthOf(box))];
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}
