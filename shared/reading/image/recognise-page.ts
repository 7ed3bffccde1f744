import type { Box, Page, Word } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { Ocr } from "../../core/ports/recognition.ts";
import { roundBox, type Size, type Turn, turnSize } from "../layout/geometry.ts";
import { toGrey, turnGrey } from "./grey.ts";
import type { Frame } from "./open-image.ts";
import { withTickBoxes } from "./tick-boxes.ts";
import { piercesWords, traceRules } from "./trace-rules.ts";

export interface UprightWords extends Size {
  turn: Turn;
  words: Word[];
  rules: Box[];
}

/** Runs OCR on a frame's raster, and gives its words and rules in the frame's own units. */
export async function recogniseFrame(frame: Frame, ocr: Ocr): Promise<UprightWords> {
  const found = await ocr.recognise(frame.raster);
  const image = turnGrey(toGrey(frame.raster), found.rotation);
  const size = turnSize(frame, found.rotation);
  const [toPixels, toUnits] = [scaling(found, image), scaling(image, size)];
  const words = withTickBoxes(
    image,
    found.words.map((word) => ({ ...word, box: toPixels(word.box) })),
  );
  const texts = words.map(({ box }) => box);
  const columnRules = traceRules(image, texts, "down").filter(({ box }) => !piercesWords(box, texts));
  return {
    ...size,
    turn: found.rotation,
    words: words.map((word) => ({ ...word, box: roundBox(toUnits(word.box)) })),
    rules: [...columnRules, ...traceRules(image, texts, "across")].map(({ box }) => toUnits(box)),
  };
}

function scaling(from: Size, to: Size): (box: Box) => Box {
  const [x, y] = [to.width / from.width, to.height / from.height];
  return (box) => [box[0] * x, box[1] * y, box[2] * x, box[3] * y];
}

const HARD_TO_READ = 0.7;

/** Says so when a page gave no text, or text that OCR mostly doubts. */
export function legibilityWarnings({ number, lines }: Page): Warning[] {
  let [count, sum] = [0, 0];
  for (const { words } of lines) {
    count += words.length;
    for (const word of words) sum += word.confidence ?? 1;
  }
  const remedy = "If it holds text, send a sharper scan.";
  if (count === 0)
    return [{ code: "page_unreadable", message: `Nothing on page ${number} is legible. ${remedy}` }];
  if (sum / count >= HARD_TO_READ) return [];
  return [{ code: "page_hard_to_read", message: `Much of page ${number} is hard to read. ${remedy}` }];
}
