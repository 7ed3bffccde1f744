import type { Box } from "../../core/document.ts";
import { addTurns, type Turn, turnBox } from "../layout/geometry.ts";
import type { PdfPage } from "./pdf-page.ts";
import { doubleAt, floatAt, SCRATCH_BYTES } from "./pdfium.ts";

/** Characters drawn one after the other with no space or gap between them. */
export interface TextRun {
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

type Style = Pick<TextRun, "turn" | "bold" | "slanted" | "invisible"> & { size: number };

/** In font sizes. Kerning stays below this, and the narrowest spaces of justified text above it. */
export const WORD_GAP = 0.15;
const ASCENT = 0.8;
const FILL_AND_STROKE = 2;
export const INVISIBLE = 3;

/** The character that stands for a tick box, which the page has as a shape or a form field. */
export function tickRun(box: Box, isTicked: boolean, turn: Turn): TextRun {
  const style = { turn, bold: false, slanted: false, invisible: false };
  return { text: isTicked ? "☒" : "☐", box, ...style, spaced: true, unmapped: 0, object: 0 };
}

export function readTextRuns(page: PdfPage): TextRun[] {
  const text = page.pdfium.FPDFText_LoadPage(page.handle);
  try {
    return collectRuns(page, text);
  } finally {
    page.pdfium.FPDFText_ClosePage(text);
  }
}

function collectRuns(page: PdfPage, text: number): TextRun[] {
  const { pdfium } = page;
  const runs: TextRun[] = [];
  const boldFonts = new Map<number, boolean>();
  let run: TextRun | undefined;
  let style: Style | undefined;
  let glyphBox: GlyphReader | undefined;
  let styledObject = 0;
  let lastLeft = 0;
  const codes = readCodes(page, text);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index] ?? 0;
    if (isSpace(code)) {
      // pdfium invents spaces and line ends by its own guess; the gaps tell us more.
      if (run && !pdfium.FPDFText_IsGenerated(text, index)) run.spaced = true;
      continue;
    }
    if (code === 0x200b || code === 0xfeff) continue;
    const object = pdfium.FPDFText_GetTextObject(text, index);
    if (!style || !glyphBox || object !== styledObject) {
      style = styleOf(page, { text, index, object, boldFonts });
      glyphBox = glyphReader(page, text, style);
    }
    styledObject = object;
    const box = glyphBox(index);
    if (run && continues(run, box, style, lastLeft)) {
      run.box[1] = Math.min(run.box[1], box[1]);
      run.box[2] = Math.max(run.box[2], box[2]);
      run.box[3] = Math.max(run.box[3], box[3]);
      if (style.slanted) run.box[0] = Math.min(run.box[0], box[0]);
    } else {
      const { turn, bold, slanted, invisible } = style;
      run = { text: "", box, turn, bold, slanted, invisible, spaced: false, unmapped: 0, object };
      runs.push(run);
    }
    lastLeft = box[0];
    if (code === 2 || code === 0xad || code === 0xfffe) run.text += "-";
    else if (isMeaningless(code) || pdfium.FPDFText_HasUnicodeMapError(text, index) === 1) {
      run.unmapped++;
      if (!isMeaningless(code)) run.text += String.fromCodePoint(code);
    } else run.text += String.fromCodePoint(code);
  }
  return runs;
}

const [SPACE, DOT, UNDERSCORE, ELLIPSIS] = [0x20, 0x2e, 0x5f, 0x2026];

/** The page's characters, with dot leaders and the blanks of forms turned into spaces. */
function readCodes({ pdfium }: PdfPage, text: number): Uint32Array {
  const codes = new Uint32Array(Math.max(0, pdfium.FPDFText_CountChars(text)));
  for (let index = 0; index < codes.length; index++) codes[index] = pdfium.FPDFText_GetUnicode(text, index);
  for (let start = 0; start < codes.length; start++) {
    const code = codes[start];
    if (code !== DOT && code !== UNDERSCORE && code !== ELLIPSIS) continue;
    let end = start;
    while (codes[end] === code) end++;
    if (end - start >= 4) codes.fill(SPACE, start, end);
    start = end - 1;
  }
  return codes;
}

function isSpace(code: number): boolean {
  if (code <= 32) return code === 32 || code === 9 || code === 10 || code === 13;
  return code === 0xa0 || (code >= 0x2000 && code <= 0x200a) || code === 0x202f || code === 0x3000;
}

function isMeaningless(code: number): boolean {
  return (
    code < 32 ||
    (code >= 0x7f && code < 0xa0) ||
    (code >= 0xe000 && code <= 0xf8ff) ||
    code === 0xfffd ||
    code > 0x10ffff
  );
}

function continues(run: TextRun, box: Box, style: Style, lastLeft: number): boolean {
  if (run.spaced || run.turn !== style.turn || run.slanted !== style.slanted) return false;
  if (style.slanted) return Math.abs(box[0] - lastLeft) < 1.5 * style.size;
  return (
    box[0] - run.box[2] < WORD_GAP * style.size &&
    box[0] > lastLeft - 0.3 * style.size &&
    Math.abs(box[3] - run.box[3]) < 0.25 * style.size
  );
}

type GlyphReader = (index: number) => Box;

/** Boxes as wide as a character's advance and as high as its font's size, so that a line's boxes agree. */
function glyphReader(page: PdfPage, text: number, { turn, slanted, size }: Style): GlyphReader {
  const { pdfium } = page;
  const { scratch } = pdfium;
  let measured = { top: Number.NaN, bottom: Number.NaN, baseline: 0 };
  return (index) => {
    pdfium.FPDFText_GetLooseCharBox(text, index, scratch);
    const drawn = page.toBox(floatAt(pdfium, 0), floatAt(pdfium, 3), floatAt(pdfium, 2), floatAt(pdfium, 1));
    const box = turnBox(drawn, page, turn);
    if (slanted) return box;
    // A character at the height of the one before has its baseline too.
    if (box[1] !== measured.top || box[3] !== measured.bottom) {
      pdfium.FPDFText_GetCharOrigin(text, index, scratch, scratch + 8);
      const [x, y] = [doubleAt(pdfium, 0), doubleAt(pdfium, 1)];
      measured = { top: box[1], bottom: box[3], baseline: turnBox(page.toBox(x, y, x, y), page, turn)[1] };
    }
    box[1] = measured.baseline - ASCENT * size;
    box[3] = box[1] + size;
    return box;
  };
}

interface Character {
  text: number;
  index: number;
  object: number;
  boldFonts: Map<number, boolean>;
}

function styleOf({ pdfium }: PdfPage, { text, index, object, boldFonts }: Character): Style {
  const { scratch } = pdfium;
  pdfium.FPDFText_GetMatrix(text, index, scratch);
  const fontSize = pdfium.FPDFText_GetFontSize(text, index);
  const [a, b, c, d] = [floatAt(pdfium, 0), floatAt(pdfium, 1), floatAt(pdfium, 2), floatAt(pdfium, 3)];
  const degrees = (Math.atan2(b, a) * 180) / Math.PI + (fontSize < 0 ? 180 : 0);
  const quarters = Math.round(degrees / 90);
  let size = Math.abs((fontSize * (a * d - b * c)) / (Math.hypot(a, b) || 1));
  // Type 3 fonts scale their glyphs as they please, so their stated size can be far from the truth.
  pdfium.FPDFText_GetLooseCharBox(text, index, scratch);
  const drawn = Math.abs(
    quarters % 2 ? floatAt(pdfium, 2) - floatAt(pdfium, 0) : floatAt(pdfium, 1) - floatAt(pdfium, 3),
  );
  if (size < 2 && drawn > 3 * size) size = drawn * 1.3;

  const font = pdfium.FPDFTextObj_GetFont(object);
  if (!boldFonts.has(font)) {
    const length = pdfium.FPDFFont_GetBaseFontName(font, scratch, SCRATCH_BYTES);
    const name = pdfium.runtime.HEAPU8.subarray(scratch, scratch + (length <= SCRATCH_BYTES ? length : 0));
    boldFonts.set(font, /bold|black|heavy|demi|-bd|cmbx/i.test(String.fromCharCode(...name)));
  }
  const mode = pdfium.FPDFTextObj_GetTextRenderMode(object);
  return {
    size,
    turn: addTurns(quarters * 90, 0),
    slanted: Math.abs(degrees - quarters * 90) > 8,
    bold: boldFonts.get(font) === true || mode === FILL_AND_STROKE,
    invisible: mode === INVISIBLE,
  };
}
