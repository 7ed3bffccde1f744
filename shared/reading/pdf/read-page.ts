import type { Box } from "../../core/document.ts";
import type { Ocr } from "../../core/ports/recognition.ts";
import { recogniseFrame, type UprightWords } from "../image/recognise-page.ts";
import {
  addTurns,
  heightOf,
  overlapX,
  overlapY,
  round,
  type Turn,
  turnBox,
  turnSize,
  widthOf,
} from "../layout/geometry.ts";
import type { PageContent } from "../layout/lay-out-page.ts";
import { readDrawings } from "./drawings.ts";
import { withDrawnBoxes } from "./drawn-boxes.ts";
import { flattenForm, hasWrittenAnnotations } from "./forms.ts";
import { withoutHiddenText } from "./hidden-text.ts";
import type { OpenPdf } from "./open-pdf.ts";
import { type PdfPage, withPage } from "./pdf-page.ts";
import { rasterise } from "./rasterise.ts";
import { isGarbled, judgeTextLayer } from "./text-layer.ts";
import { readTextRuns, type TextRun } from "./text-runs.ts";
import { placeWords, readingTurn } from "./words.ts";

/** An A4 page at about 250 dots an inch. */
const OCR_PIXELS = 6_000_000;
const MOST_PIXELS_PER_POINT = 6;

/** A page's words and rules once it is upright. `turn` is counted from how a viewer shows it. */
export type PdfPageContent = Omit<PageContent, "number"> & { turn: Turn; blank: boolean };

/** Reads the page at `index` from its text, and with OCR where the text is not all that it shows. */
export async function readPage(pdf: OpenPdf, index: number, ocr: Ocr | undefined): Promise<PdfPageContent> {
  const { page, runs, drawings, layer } =
    withPage(pdf, index, (page) => (hasWrittenAnnotations(page) ? undefined : survey(page, []))) ??
    surveyForm(pdf, index);
  let turn = readingTurn(runs, page.rotation);
  let recognised: Pick<UprightWords, "words" | "rules"> = { words: [], rules: [] };
  if (layer !== "whole" && ocr) {
    const longest = Math.max(page.width, page.height);
    const scale = Math.min(
      MOST_PIXELS_PER_POINT,
      Math.sqrt(OCR_PIXELS / (page.width * page.height)),
      10_000 / longest,
    );
    const raster = withPage(pdf, index, (loaded) => rasterise(loaded, { turn: page.rotation, scale }));
    const found = await recogniseFrame({ ...turnSize(page, page.rotation), raster }, ocr);
    if (found.words.length > 0) turn = addTurns(page.rotation, found.turn);
    recognised = found;
  }
  const { words, asides } = placeWords(
    layer === "garbage" ? [] : runs.filter((run) => !isGarbled(run)),
    page,
    turn,
  );
  const written = [...words, ...asides.flatMap((aside) => (aside.turn === 0 ? [] : aside.words))];
  const unwritten = recognised.words.filter((word) => !written.some(({ box }) => covers(box, word.box)));
  const { width, height } = turnSize(page, turn);
  return {
    width: round(width),
    height: round(height),
    turn: addTurns(turn, -page.rotation),
    words: [...words, ...unwritten],
    asides,
    visual: true,
    rules:
      drawings.rules.length > 0 ? drawings.rules.map((rule) => turnBox(rule, page, turn)) : recognised.rules,
    scanned: unwritten.length > words.length || runs.filter((run) => run.invisible).length > runs.length / 2,
    blank: layer === "whole" && runs.length === 0,
  };
}

function survey(page: PdfPage, marks: TextRun[]) {
  const drawings = readDrawings(page);
  const shown = withoutHiddenText(page, readTextRuns(page, drawings.rules), drawings);
  // A form with fields of its own draws their boxes too.
  const runs = marks.length > 0 ? [...shown, ...marks] : withDrawnBoxes(shown, drawings);
  const { width, height, rotation } = page;
  return { page: { width, height, rotation }, runs, drawings, layer: judgeTextLayer(runs, drawings, page) };
}

function surveyForm(pdf: OpenPdf, index: number) {
  const marks = flattenForm(pdf, index);
  return withPage(pdf, index, (page) => survey(page, marks));
}

function covers(a: Box, b: Box): boolean {
  return (
    overlapX(a, b) > 0.3 * Math.min(widthOf(a), widthOf(b)) &&
    overlapY(a, b) > 0.5 * Math.min(heightOf(a), heightOf(b))
  );
}
