import type { Box } from "../../core/document.ts";
import type { Raster } from "../../core/ports/recognition.ts";
import { addTurns, turnBox, turnSize } from "../layout/geometry.ts";
import type { Drawings } from "./drawings.ts";
import { type Colour, fillColourOf, isAlike } from "./fill-colour.ts";
import { INVISIBLE } from "./glyphs.ts";
import type { PdfPage } from "./pdf-page.ts";
import { rasterise } from "./rasterise.ts";
import type { TextRun } from "./text-runs.ts";

const PAPER: Colour = [255, 255, 255, 255];
/** An A4 page at one pixel a point. Any painted letter changes some pixel, however small it is. */
const PROOF_PIXELS = 500_000;
/** A word that was turned into outlines has more curves than this. */
const CURVES_OF_A_WORD = 20;

interface Suspect {
  run: TextRun;
  /** On the page before any turn. */
  box: Box;
  /** The colour that it may be lost against, unless a shape is drawn over it. */
  colour?: Colour;
}

/**
 * Leaves out the text that a reader cannot see: unpainted, in the colour of its background, or under a shape.
 * Unpainted text stays where it spells out a picture or outlined letters, as a scanner's text layer does.
 */
export function withoutHiddenText(page: PdfPage, runs: TextRun[], drawings: Drawings): TextRun[] {
  const unpainted: Suspect[] = [];
  const suspects: Suspect[] = [];
  const { images, fills, textOrder, curves } = drawings;
  let [object, colour] = [0, PAPER];
  for (const run of runs) {
    if (run.object !== object) [object, colour] = [run.object, fillColourOf(page.pdfium, run.object)];
    const box = turnBox(run.box, turnSize(page, run.turn), addTurns(0, -run.turn));
    if (run.invisible || colour[3] === 0) {
      unpainted.push({ run, box });
      continue;
    }
    const order = textOrder.get(object) ?? Infinity;
    const top = fills.findLast((fill) => holds(fill.box, box));
    if (top && top.order > order) suspects.push({ run, box });
    else if (isAlike(colour, top?.colour ?? PAPER)) suspects.push({ run, box, colour });
  }
  const isOutlined = curves > CURVES_OF_A_WORD * unpainted.length;
  const bare = isOutlined ? [] : unpainted.filter(({ box }) => !images.some((image) => holds(image, box)));
  const hidden = new Set([...bare, ...unseenAmong(suspects, page)].map(({ run }) => run));
  return hidden.size > 0 ? runs.filter((run) => !hidden.has(run)) : runs;
}

function holds([left, top, right, bottom]: Box, box: Box): boolean {
  const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** Shapes, pictures and clipping make the drawing order a mere hint, so the page is drawn with and without the text. */
function unseenAmong(suspects: Suspect[], page: PdfPage): Suspect[] {
  if (suspects.length === 0) return [];
  const scale = Math.min(2, Math.sqrt(PROOF_PIXELS / (page.width * page.height)));
  const shown = rasterise(page, { turn: 0, scale });
  // The change is never written back: it lasts until the page is closed.
  for (const { run } of suspects) page.pdfium.FPDFTextObj_SetTextRenderMode(run.object, INVISIBLE);
  const without = rasterise(page, { turn: 0, scale });
  return suspects.filter(({ box, colour }) => {
    const pixels = pixelsIn(box, scale, shown);
    if (pixels.some((at) => !isAlike(colourAt(shown, at), colourAt(without, at)))) return false;
    // Text in a font that we lack draws nothing either, but then its background is of another colour.
    return !colour || pixels.some((at) => isAlike(colourAt(without, at), colour));
  });
}

function pixelsIn(box: Box, scale: number, { width, height }: Raster): number[] {
  const [left = 0, top = 0, right = 0, bottom = 0] = box.map((edge) => Math.max(0, edge * scale));
  const offsets: number[] = [];
  for (let y = Math.floor(top); y < Math.min(height, bottom); y++)
    for (let x = Math.floor(left); x < Math.min(width, right); x++) offsets.push(4 * (y * width + x));
  return offsets;
}

function colourAt({ pixels }: Raster, at: number): Colour {
  return [pixels[at] ?? 0, pixels[at + 1] ?? 0, pixels[at + 2] ?? 0, 255];
}
