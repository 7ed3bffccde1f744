import type { Box } from "../../core/document.ts";
import { type Turn, turnBox } from "../layout/geometry.ts";
import { Rules } from "../layout/rules.ts";
import { type Glyph, readGlyphs } from "./glyphs.ts";
import { closeLetterSpacing } from "./letter-spacing.ts";
import type { PdfPage } from "./pdf-page.ts";
import { inVisualOrder } from "./visual-order.ts";

/** Characters drawn one after the other with no space or gap between them. */
export interface TextRun {
  /** From left to right, whatever its script. */
  text: string;
  /** On the page as turned by `turn`, where the run reads from left to right. */
  box: Box;
  turn: Turn;
  bold: boolean;
  /** At an angle that is no quarter turn, like a watermark. */
  slanted: boolean;
  /** Not painted, like the text that a scanner puts behind its image. */
  invisible: boolean;
  /** A space character follows. */
  spaced: boolean;
  /** How many of its characters the font gives no meaning. */
  unmapped: number;
  /** pdfium's handle of the text object in which it begins, while the page is open. */
  object: number;
}

/** In font sizes. Kerning stays below this, and the narrowest spaces of justified text above it. */
export const WORD_GAP = 0.15;

/** The character that stands for a tick box, which the page has as a shape or a form field. */
export function tickRun(box: Box, isTicked: boolean, turn: Turn): TextRun {
  const style = { turn, bold: false, slanted: false, invisible: false };
  return { text: isTicked ? "☒" : "☐", box, ...style, spaced: true, unmapped: 0, object: 0 };
}

/** `rules` are the page's drawn lines, which letter-spaced words do not cross. */
export function readTextRuns(page: PdfPage, rules: Box[]): TextRun[] {
  const turned: Partial<Record<Turn, Rules>> = {};
  const rulesAt = (turn: Turn) =>
    (turned[turn] ??= new Rules(rules.map((rule) => turnBox(rule, page, turn))));
  const spacing = { rulesAt, known: new Set<number>() };
  const runs: TextRun[] = [];
  const text = page.pdfium.FPDFText_LoadPage(page.handle);
  try {
    let last: Glyph | undefined;
    for (const drawn of readGlyphs(page, text)) {
      const line = inVisualOrder(drawn);
      closeLetterSpacing(line, spacing);
      for (const glyph of line) {
        append(runs, glyph, last?.box[0] ?? 0);
        last = glyph;
      }
    }
    return runs;
  } finally {
    page.pdfium.FPDFText_ClosePage(text);
  }
}

function append(runs: TextRun[], glyph: Glyph, lastLeft: number): void {
  const { text, box, style, object, spaced } = glyph;
  const run = runs.at(-1);
  const unmapped = Number(glyph.unmapped);
  if (run && continues(run, glyph, lastLeft)) {
    run.box[1] = Math.min(run.box[1], box[1]);
    run.box[2] = Math.max(run.box[2], box[2]);
    run.box[3] = Math.max(run.box[3], box[3]);
    if (style.slanted) run.box[0] = Math.min(run.box[0], box[0]);
    run.text += text;
    run.unmapped += unmapped;
    run.spaced = spaced;
  } else {
    const { turn, bold, slanted, invisible } = style;
    runs.push({ text, box, turn, bold, slanted, invisible, spaced, unmapped, object });
  }
}

function continues(run: TextRun, { box, style }: Glyph, lastLeft: number): boolean {
  if (run.spaced || run.turn !== style.turn || run.slanted !== style.slanted) return false;
  if (style.slanted) return Math.abs(box[0] - lastLeft) < 1.5 * style.size;
  // A scanner squeezes its words to fit the picture, which says nothing of their gaps.
  const narrowing = style.invisible ? 1 : Math.min(style.stretch, 1);
  return (
    box[0] - run.box[2] < WORD_GAP * style.size * narrowing &&
    box[0] > lastLeft - 0.3 * style.size &&
    Math.abs(box[3] - run.box[3]) < 0.25 * style.size
  );
}
