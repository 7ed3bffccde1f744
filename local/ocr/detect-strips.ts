import type { Box } from "../../shared/core/document.ts";
import { median } from "../../shared/core/median.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import { heightOf, isInside, widthOf } from "../../shared/reading/layout/geometry.ts";
import { unionBox } from "../../shared/reading/layout/span.ts";
import { resizeGrey } from "./grey-image.ts";
import { inkOutside } from "./missed-ink.ts";
import type { Networks } from "./networks.ts";
import { boxOfStrip, isLong, isUpright, joinTouching, type Strip } from "./strip.ts";

const FIRST_PASS_PIXELS = 450_000;
const MOST_PIXELS = 3_000_000;
/** In the detector's pixels. Thinner lines than the first run together, and are looked at again at the second. */
const THINNEST_LINE = 15;
const GOOD_LINE = 20;
const THICKEST_LINE = 100;
const CORE_PROBABILITY = 0.3;
const LINE_PROBABILITY = 0.5;
/** The detector marks a line's core; this is how far the line reaches beyond it, in area over perimeter. */
const GROWTH = 1.6;

/** Finds the lines of text: quickly on the whole image, then closer up if the print is small. */
export async function detectStrips(image: GreyImage, networks: Networks): Promise<Strip[]> {
  const whole: Box = [0, 0, image.width, image.height];
  const scale = Math.min(1, scaleFor(whole, FIRST_PASS_PIXELS));
  const strips = await detectIn(image, { region: whole, scale, networks });
  const thicknesses = strips.map((strip) => strip.thickness).sort((a, b) => a - b);
  // A form's captions are much smaller than its entries, and run together with them.
  const thickness = Math.min(
    median(thicknesses),
    1.15 * (thicknesses[Math.floor(thicknesses.length / 8)] ?? 0),
  );
  const region = strips.length > 0 ? aroundText(image, strips, 6 * median(thicknesses)) : whole;
  const closer = Math.min(
    strips.length > 0 ? GOOD_LINE / thickness : Math.min(1.5, 2 * scale),
    scaleFor(region, MOST_PIXELS),
  );
  const looksCloser = thickness * scale < THINNEST_LINE && closer > 1.15 * scale;
  // Close up, the detector loses the letters of a large title.
  const found = looksCloser
    ? withOthers(
        strips.filter((strip) => isLong(strip) && strip.thickness * closer > THICKEST_LINE),
        await detectIn(image, { region, scale: closer, networks }),
      )
    : strips;

  // Print that is much smaller than the rest can escape the first pass altogether.
  const missed = inkOutside(image, looksCloser ? [region] : strips.map(boxOfStrip));
  const closest = missed && Math.min(1, 2 * scale, scaleFor(missed, MOST_PIXELS));
  if (!missed || !closest || closest < 1.5 * scale) return found;
  const small = await detectIn(image, { region: missed, scale: closest, networks });
  return withOthers(found, small.filter(isLong));
}

/** Adds the strips whose centres lie in none of the first. */
function withOthers(strips: Strip[], others: Strip[]): Strip[] {
  const boxes = strips.map(boxOfStrip);
  const isNew = ({ x, y }: Strip) => !boxes.some((box) => isInside(box, x, y));
  return [...strips, ...others.filter(isNew)];
}

/** The scale that gives a region so many pixels. A sliver counts as wider than it is, as it will be padded. */
function scaleFor(region: Box, pixels: number): number {
  const longer = Math.max(widthOf(region), heightOf(region));
  return Math.sqrt(pixels / Math.max(widthOf(region) * heightOf(region), longer ** 2 / 50));
}

function aroundText({ width, height }: GreyImage, strips: Strip[], margin: number): Box {
  const [left, top, right, bottom] = unionBox(strips.map(boxOfStrip));
  return [
    Math.max(0, Math.floor(left - margin)),
    Math.max(0, Math.floor(top - margin)),
    Math.min(width, Math.ceil(right + margin)),
    Math.min(height, Math.ceil(bottom + margin)),
  ];
}

async function detectIn(
  image: GreyImage,
  { region, scale, networks }: { region: Box; scale: number; networks: Networks },
): Promise<Strip[]> {
  const fit = (length: number) => Math.max(1, Math.round((length * scale) / 32)) * 32;
  const size = { width: fit(widthOf(region)), height: fit(heightOf(region)) };
  const { pixels } = await resizeGrey(image, size, region);
  const values = new Float32Array(pixels).map((grey) => (grey / 255 - 0.45) / 0.226);
  const map = await networks.detect({ ...size, values });
  const [stepX, stepY] = [widthOf(region) / size.width, heightOf(region) / size.height];
  const cores = findCores(map, size.width).map((core) => ({
    xs: core.map((at) => region[0] + ((at % size.width) + 0.5) * stepX),
    ys: core.map((at) => region[1] + (Math.floor(at / size.width) + 0.5) * stepY),
  }));
  const fitted = cores.map((core) => ({ core, strip: fitStrip(core, axisOf(core), stepY) }));
  // A short line's own axis says little, so it takes the slope of the long ones.
  const isSure = ({ length, thickness }: Strip) => length > 2.5 * thickness;
  const sure = fitted.map(({ strip }) => strip).filter(isSure);
  const slope = median(sure.filter(isUpright).map((strip) => strip.angle));
  return joinTouching(
    fitted.map(({ core, strip }) => (isSure(strip) ? strip : fitStrip(core, slope, stepY))),
  );
}

/** The pixels of each connected patch of likely text. Empties `map` as it goes. */
function findCores(map: Float32Array, width: number): number[][] {
  const cores: number[][] = [];
  for (let start = 0; start < map.length; start++) {
    if ((map[start] ?? 0) < CORE_PROBABILITY) continue;
    const core: number[] = [];
    let sum = 0;
    const take = (at: number) => {
      const probability = map[at] ?? 0;
      if (probability < CORE_PROBABILITY) return;
      sum += probability;
      map[at] = 0;
      core.push(at);
    };
    take(start);
    for (const at of core) {
      if (at % width > 0) take(at - 1);
      if ((at + 1) % width > 0) take(at + 1);
      take(at - width);
      take(at + width);
    }
    if (core.length >= 6 && sum / core.length >= LINE_PROBABILITY) cores.push(core);
  }
  return cores;
}

interface Points {
  xs: number[];
  ys: number[];
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function axisOf({ xs, ys }: Points): number {
  const [x0, y0] = [mean(xs), mean(ys)];
  let [xx, yy, xy] = [0, 0, 0];
  xs.forEach((x, index) => {
    const [dx, dy] = [x - x0, (ys[index] ?? 0) - y0];
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  });
  return Math.atan2(2 * xy, xx - yy) / 2;
}

function fitStrip({ xs, ys }: Points, angle: number, pixel: number): Strip {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [from, to, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  xs.forEach((x, index) => {
    const y = ys[index] ?? 0;
    from = Math.min(from, x * cos + y * sin);
    to = Math.max(to, x * cos + y * sin);
    top = Math.min(top, y * cos - x * sin);
    bottom = Math.max(bottom, y * cos - x * sin);
  });
  const [length, thickness] = [to - from + pixel, bottom - top + pixel / 2];
  const growth = (GROWTH * length * thickness) / (length + thickness);
  const [along, across] = [(from + to) / 2, (top + bottom) / 2];
  return {
    x: along * cos - across * sin,
    y: along * sin + across * cos,
    angle,
    length: length + growth,
    thickness: thickness + growth,
  };
}
