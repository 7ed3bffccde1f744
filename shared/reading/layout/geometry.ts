import type { Box } from "../../core/document.ts";

/** Clockwise, in degrees. */
export type Turn = 0 | 90 | 180 | 270;

export interface Size {
  width: number;
  height: number;
}

export const widthOf = (box: Box): number => box[2] - box[0];
export const heightOf = (box: Box): number => box[3] - box[1];
export const centreOf = (box: Box): number => (box[0] + box[2]) / 2;
export const middleOf = (box: Box): number => (box[1] + box[3]) / 2;

/** How far two boxes overlap from left to right; negative for the gap between them. */
export const overlapX = (a: Box, b: Box): number => Math.min(a[2], b[2]) - Math.max(a[0], b[0]);
export const overlapY = (a: Box, b: Box): number => Math.min(a[3], b[3]) - Math.max(a[1], b[1]);

/** A point on the edge is not inside. */
export const isInside = (box: Box, x: number, y: number): boolean =>
  x > box[0] && x < box[2] && y > box[1] && y < box[3];
export const holdsCentre = (box: Box, other: Box): boolean => isInside(box, centreOf(other), middleOf(other));

export function addTurns(a: number, b: number): Turn {
  return ((((a + b) % 360) + 360) % 360) as Turn;
}

export function turnSize({ width, height }: Size, turn: Turn): Size {
  return turn % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Where a box lands when its page, which has `size` beforehand, is turned. */
export function turnBox(box: Box, { width, height }: Size, turn: Turn): Box {
  if (turn === 0) return box;
  if (turn === 90) return [height - box[3], box[0], height - box[1], box[2]];
  if (turn === 180) return [width - box[2], height - box[3], width - box[0], height - box[1]];
  return [box[1], width - box[2], box[3], width - box[0]];
}

/** To a hundredth of a unit, which keeps evidence short. */
export function roundBox(box: Box): Box {
  return [round(box[0]), round(box[1]), round(box[2]), round(box[3])];
}

export const round = (value: number): number => Math.round(value * 100) / 100;
