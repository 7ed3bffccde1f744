import pLimit from "p-limit";
import type { Box } from "../../shared/core/document.ts";
import type { Ocr, Raster, RecognisedPage } from "../../shared/core/ports/recognition.ts";
import { type GreyImage, toGrey, turnGrey } from "../../shared/reading/image/grey.ts";
import { addTurns, type Size, type Turn } from "../../shared/reading/layout/geometry.ts";
import { detectStrips } from "./detect-strips.ts";
import { eraseRules } from "./erase-rules.ts";
import { loneMarks } from "./lone-marks.ts";
import { createNetworks, type Networks } from "./networks.ts";
import { readStrip, type StripText } from "./read-strip.ts";
import { isLong, isUpright, type Strip } from "./strip.ts";

/** Below this mean confidence a line is a logo, a barcode or dirt. */
const LEGIBLE = 0.55;
const CLEARLY_UPRIGHT = 0.9;
const DOUBTFUL_LETTER = 0.8;
/** Reading doubtful lines a second time may add this share to a page's work. */
const SECOND_LOOKS = 0.12;

/**
 * Offline text recognition with PP-OCRv4, one page at a time. Nothing is loaded before the first page.
 *
 * @example const { words, rotation } = await createLocalOcr().recognise(raster)
 */
export function createLocalOcr(): Ocr {
  const networks = createNetworks();
  const inTurn = pLimit(1);
  return { recognise: (raster) => inTurn(() => recognise(raster, networks)) };
}

async function recognise(raster: Raster, networks: Networks): Promise<RecognisedPage> {
  let image = toGrey(raster);
  let strips = await detectStrips(image, networks);
  const rotation = await findRotation(strips, image, networks);
  if (rotation !== 0) {
    image = turnGrey(image, rotation);
    strips = await detectStrips(image, networks);
  }
  eraseRules(image, strips);
  const lines = (await readStrips(strips, image, networks)).filter(
    ({ reading }) => reading.confidence >= LEGIBLE,
  );
  const digits = await readLoneDigits(
    lines.map(({ strip }) => strip),
    image,
    networks,
  );
  const words = [...lines.map(({ reading }) => reading), ...digits].flatMap((reading) =>
    reading.words.map((word) => ({ ...word, box: within(word.box, image) })),
  );
  return { width: image.width, height: image.height, rotation, words };
}

const reversed = (strip: Strip): Strip => ({ ...strip, angle: strip.angle + Math.PI });

/** The lines' shapes tell upright from sideways; reading a few both ways tells which way is up. */
async function findRotation(strips: Strip[], image: GreyImage, networks: Networks): Promise<Turn> {
  const long = strips.filter(isLong).sort((a, b) => b.length - a.length);
  const extent = (some: Strip[]) => some.reduce((sum, strip) => sum + strip.length, 0);
  const sideways = extent(long.filter(isUpright)) < extent(long) / 2;
  const probes = long
    .filter((strip) => isUpright(strip) !== sideways)
    .slice(0, 5)
    .map((strip) => ({ ...strip, length: Math.min(strip.length, 7 * strip.thickness) }))
    .map((strip) => (sideways && strip.angle > 0 ? reversed(strip) : strip));
  if (probes.length === 0) return 0;
  const legibility = async (some: Strip[]) => {
    let sum = 0;
    for (const strip of some) sum += (await readStrip(strip, { image, networks })).confidence;
    return sum / some.length;
  };
  const forward = await legibility(probes);
  const flipped = forward < CLEARLY_UPRIGHT && (await legibility(probes.map(reversed))) > forward + 0.03;
  return addTurns(sideways ? 90 : 0, flipped ? 180 : 0);
}

interface ReadLine {
  strip: Strip;
  reading: StripText;
}

/** Reads every line once, and the most doubtful ones again. */
async function readStrips(strips: Strip[], image: GreyImage, networks: Networks): Promise<ReadLine[]> {
  const lines: ReadLine[] = [];
  for (const found of strips) {
    const strip = { ...found, length: found.length + 0.3 * found.thickness };
    lines.push({ strip, reading: await readStrip(strip, { image, networks }) });
  }
  const cost = ({ length, thickness }: Strip) => length / thickness;
  let budget = Math.max(30, SECOND_LOOKS * strips.reduce((sum, strip) => sum + cost(strip), 0));
  const doubtful = lines.filter(
    ({ strip, reading }) =>
      !isUpright(strip) || (reading.words.length > 0 && reading.weakest < DOUBTFUL_LETTER),
  );
  for (const line of doubtful.sort((a, b) => a.reading.weakest - b.reading.weakest)) {
    if (cost(line.strip) > budget) continue;
    budget -= cost(line.strip);
    const { strip, reading } = line;
    // A vertical line may run either way, so it is tried reversed. A horizontal one is tried stretched.
    const second = isUpright(strip)
      ? await readStrip(strip, { image, networks, widen: 1.25 })
      : await readStrip(reversed(strip), { image, networks });
    if (merit(second) > merit(reading)) line.reading = second;
  }
  return lines;
}

/** Anything but a digit that stands alone is likelier to be dirt or a tick. */
async function readLoneDigits(strips: Strip[], image: GreyImage, networks: Networks): Promise<StripText[]> {
  const readings: StripText[] = [];
  for (const mark of loneMarks(image, strips)) readings.push(await readStrip(mark, { image, networks }));
  return readings.filter(
    ({ words, confidence }) =>
      confidence >= DOUBTFUL_LETTER && /^[1-9]$/.test(words.map(({ text }) => text).join("")),
  );
}

const merit = ({ confidence, weakest }: StripText) => confidence + 0.1 * weakest;

function within([left, top, right, bottom]: Box, { width, height }: Size): Box {
  const clamp = (value: number, most: number) => Math.max(0, Math.min(most, Math.round(value)));
  return [clamp(left, width - 1), clamp(top, height - 1), clamp(right, width), clamp(bottom, height)];
}
