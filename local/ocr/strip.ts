import type { Box } from "../../shared/core/document.ts";
import { unionBox } from "../../shared/reading/layout/span.ts";

/** A rectangle around one line of text, about its centre. */
export interface Strip {
  x: number;
  y: number;
  /** The direction of reading, in radians clockwise from the x axis. */
  angle: number;
  length: number;
  thickness: number;
}

/** The upright box around a part of a strip, which is given in pixels from the strip's centre. */
export function boxOfPart(strip: Strip, [from, top, to, bottom]: Box): Box {
  const [cos, sin] = [Math.cos(strip.angle), Math.sin(strip.angle)];
  const corner = (along: number, across: number): Box => {
    const [x, y] = [strip.x + along * cos - across * sin, strip.y + along * sin + across * cos];
    return [x, y, x, y];
  };
  return unionBox([corner(from, top), corner(to, top), corner(from, bottom), corner(to, bottom)]);
}

export function boxOfStrip(strip: Strip): Box {
  return boxOfPart(strip, [-strip.length / 2, -strip.thickness / 2, strip.length / 2, strip.thickness / 2]);
}

export const isLong = (strip: Strip): boolean => strip.length > 3 * strip.thickness;
export const isUpright = (strip: Strip): boolean => Math.abs(Math.cos(strip.angle)) > Math.SQRT1_2;

/** Joins the parts of a line that touch, or a letter that both hold would be read twice. */
export function joinTouching(strips: Strip[]): Strip[] {
  const joined: Strip[] = [];
  for (const strip of strips.toSorted((a, b) => a.x - a.length / 2 - (b.x - b.length / 2))) {
    const at = joined.findLastIndex((left) => touches(left, strip));
    const left = joined[at];
    if (left) joined[at] = join(left, strip);
    else joined.push(strip);
  }
  return joined;
}

/** Where `other`'s centre lies from the centre of `strip`: along it and across it. */
function offsetFrom(strip: Strip, other: Strip): [number, number] {
  const [cos, sin, x, y] = [
    Math.cos(strip.angle),
    Math.sin(strip.angle),
    other.x - strip.x,
    other.y - strip.y,
  ];
  return [x * cos + y * sin, y * cos - x * sin];
}

const longerFirst = (a: Strip, b: Strip): [Strip, Strip] => (a.length >= b.length ? [a, b] : [b, a]);

function touches(a: Strip, b: Strip): boolean {
  const [thin, thick] = [Math.min(a.thickness, b.thickness), Math.max(a.thickness, b.thickness)];
  if (
    Math.abs(a.x - b.x) > (a.length + b.length) / 2 ||
    thick > 1.6 * thin ||
    Math.abs(a.angle - b.angle) > 0.1
  )
    return false;
  const [along, across] = offsetFrom(...longerFirst(a, b));
  return Math.abs(across) < 0.25 * thin && Math.abs(along) < (a.length + b.length) / 2;
}

function join(a: Strip, b: Strip): Strip {
  const [long, short] = longerFirst(a, b);
  const [along, across] = offsetFrom(long, short);
  const [from, to] = [
    Math.min(-long.length / 2, along - short.length / 2),
    Math.max(long.length / 2, along + short.length / 2),
  ];
  const share = short.length / (long.length + short.length);
  const [middle, aside] = [(from + to) / 2, across * share];
  const [cos, sin] = [Math.cos(long.angle), Math.sin(long.angle)];
  return {
    x: long.x + middle * cos - aside * sin,
    y: long.y + middle * sin + aside * cos,
    angle: long.angle,
    length: to - from,
    thickness: Math.max(long.thickness, short.thickness),
  };
}
