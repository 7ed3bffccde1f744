import type { Box } from "../../core/document.ts";
import { addTurns, type Turn, turnBox } from "../layout/geometry.ts";
import type { PdfPage } from "./pdf-page.ts";
import { doubleAt, floatAt, type Pdfium, SCRATCH_BYTES } from "./pdfium.ts";

export interface Glyph {
  text: string;
  /** On the page as turned by its style's `turn`. */
  box: Box;
  /** Where it was drawn from, if pdfium only gave the box of its ink. The letters of a ligature share it. */
  origin: number | undefined;
  style: Style;
  /** pdfium's handle of its text object. */
  object: number;
  /** The font gives it no meaning. */
  unmapped: boolean;
  /** A space character follows. */
  spaced: boolean;
  /** The next glyph is in another text object or was moved away, so character spacing is not all that parts them. */
  detached: boolean;
}

interface Style {
  size: number;
  /** Below 1 in condensed text, whose gaps are narrower too. */
  stretch: number;
  font: Font;
  turn: Turn;
  bold: boolean;
  slanted: boolean;
  invisible: boolean;
}

interface Font {
  handle: number;
  bold: boolean;
  /** From descent to ascent, in font sizes; 0 if it states none. */
  height: number;
}

const ASCENT = 0.8;
/** In font sizes: the room beside a narrow letter of a fixed-width font. */
const WIDEST_BEARING = 0.3;
const FILL_AND_STROKE = 2;
export const INVISIBLE = 3;
const [FIRST_HEBREW, LAST_ARABIC] = [0x590, 0x8ff];

/** In font sizes, from the end of `left` to the start of `right`. */
export const gapOf = (left: Glyph, right: Glyph): number => (right.box[0] - left.box[2]) / left.style.size;

/** Yields the characters other than spaces in pdfium's order, one stretch of a baseline at a time. */
export function* readGlyphs(page: PdfPage, text: number): Generator<Glyph[]> {
  const { pdfium } = page;
  const fonts = new Map<number, Font>();
  let line: Glyph[] = [];
  let last: Glyph | undefined;
  let level: Glyph | undefined;
  let style: Style | undefined;
  let glyphBox: GlyphReader | undefined;
  const codes = readCodes(page, text);
  const isReordered = codes.some((code) => code >= FIRST_HEBREW && code <= LAST_ARABIC);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index] ?? 0;
    if (isSpace(code)) {
      if (!last) continue;
      if (isInvented(pdfium, text, index, isReordered)) last.detached = true;
      else last.spaced = true;
      continue;
    }
    if (isFormatting(code)) continue;
    const object = pdfium.FPDFText_GetTextObject(text, index);
    if (!style || !glyphBox || object !== last?.object) {
      style = styleOf(page, { text, index, object, fonts });
      glyphBox = glyphReader(page, text, style);
      if (last) last.detached = true;
    }
    const { box, origin } = glyphBox(index, code);
    const isHyphen = code === 2 || code === 0xad || code === 0xfffe;
    last = {
      text: isHyphen ? "-" : isMeaningless(code) ? "" : String.fromCodePoint(code),
      box,
      origin,
      style,
      object,
      unmapped: !isHyphen && (isMeaningless(code) || pdfium.FPDFText_HasUnicodeMapError(text, index) === 1),
      spaced: false,
      detached: false,
    };
    // Vowel marks stand above and below the baseline.
    const floats = code > FIRST_HEBREW && isMark(last);
    if (level && !isLevel(level, last, floats ? 0.8 : 0.25)) {
      yield line;
      line = [];
      level = undefined;
    }
    if (!floats) level = last;
    line.push(last);
  }
  yield line;
}

export const isMark = ({ text }: Glyph): boolean => /^\p{Mn}/u.test(text);

const isLevel = (a: Glyph, b: Glyph, sizes: number) =>
  a.style.turn === b.style.turn && Math.abs(a.box[3] - b.box[3]) < sizes * b.style.size;

/** pdfium adds spaces and line ends by its own guess. In right-to-left text only their lack of width shows it. */
function isInvented(pdfium: Pdfium, text: number, index: number, isReordered: boolean): boolean {
  if (pdfium.FPDFText_IsGenerated(text, index)) return true;
  if (!isReordered) return false;
  pdfium.FPDFText_GetLooseCharBox(text, index, pdfium.scratch);
  return floatAt(pdfium, 0) === floatAt(pdfium, 2);
}

/** Zero-width spaces and marks of direction. */
const isFormatting = (code: number) =>
  code === 0x200b ||
  code === 0xfeff ||
  code === 0x200e ||
  code === 0x200f ||
  (code >= 0x202a && code <= 0x202e);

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

type GlyphReader = (index: number, code: number) => Pick<Glyph, "box" | "origin">;

/** Boxes as wide as a character's advance and as high as its font's size, so that a line's boxes agree. */
function glyphReader(page: PdfPage, text: number, style: Style): GlyphReader {
  const { turn, slanted, size, stretch, font } = style;
  const { pdfium } = page;
  const { scratch } = pdfium;
  let measured = { top: Number.NaN, bottom: Number.NaN, left: 0, baseline: 0 };
  return (index, code) => {
    pdfium.FPDFText_GetLooseCharBox(text, index, scratch);
    const drawn = page.toBox(floatAt(pdfium, 0), floatAt(pdfium, 3), floatAt(pdfium, 2), floatAt(pdfium, 1));
    const box = turnBox(drawn, page, turn);
    if (slanted) return { box, origin: undefined };
    // pdfium gives the box of the ink for a font that states no height, and for replacement text.
    const isInk = font.height === 0 || box[3] - box[1] < 0.95 * font.height * size;
    // A character at the height of the one before has its baseline too.
    if (isInk || box[1] !== measured.top || box[3] !== measured.bottom) {
      pdfium.FPDFText_GetCharOrigin(text, index, scratch, scratch + 8);
      const [x, y] = [doubleAt(pdfium, 0), doubleAt(pdfium, 1)];
      const [left, baseline] = turnBox(page.toBox(x, y, x, y), page, turn);
      measured = { top: box[1], bottom: box[3], left, baseline };
    }
    if (isInk && Math.abs(box[0] - measured.left) < WIDEST_BEARING * size) {
      const advance = pdfium.FPDFFont_GetGlyphWidth(font.handle, code, size * stretch, scratch)
        ? floatAt(pdfium, 0)
        : 0;
      box[0] = measured.left;
      // The width is looked up by meaning, which may find another glyph.
      box[2] = Math.max(box[2], Math.min(box[0] + advance, box[2] + WIDEST_BEARING * size));
    }
    box[1] = measured.baseline - ASCENT * size;
    box[3] = box[1] + size;
    return { box, origin: isInk ? measured.left : undefined };
  };
}

interface Character {
  text: number;
  index: number;
  object: number;
  fonts: Map<number, Font>;
}

function styleOf({ pdfium }: PdfPage, { text, index, object, fonts }: Character): Style {
  const { scratch } = pdfium;
  pdfium.FPDFText_GetMatrix(text, index, scratch);
  const fontSize = pdfium.FPDFText_GetFontSize(text, index);
  const [a, b, c, d] = [floatAt(pdfium, 0), floatAt(pdfium, 1), floatAt(pdfium, 2), floatAt(pdfium, 3)];
  const degrees = (Math.atan2(b, a) * 180) / Math.PI + (fontSize < 0 ? 180 : 0);
  const quarters = Math.round(degrees / 90);
  let size = Math.abs((fontSize * (a * d - b * c)) / (Math.hypot(a, b) || 1));
  // Type 3 fonts scale their glyphs as they please, so their stated size can be far from the truth.
  if (size < 2) {
    pdfium.FPDFText_GetLooseCharBox(text, index, scratch);
    const drawn = Math.abs(
      quarters % 2 ? floatAt(pdfium, 2) - floatAt(pdfium, 0) : floatAt(pdfium, 1) - floatAt(pdfium, 3),
    );
    if (drawn > 3 * size) size = drawn * 1.3;
  }

  const handle = pdfium.FPDFTextObj_GetFont(object);
  const font = fonts.get(handle) ?? fontOf(pdfium, handle);
  fonts.set(handle, font);
  const mode = pdfium.FPDFTextObj_GetTextRenderMode(object);
  return {
    size,
    stretch: (a * a + b * b) / Math.abs(a * d - b * c) || 1,
    font,
    turn: addTurns(quarters * 90, 0),
    slanted: Math.abs(degrees - quarters * 90) > 8,
    bold: font.bold || mode === FILL_AND_STROKE,
    invisible: mode === INVISIBLE,
  };
}

function fontOf(pdfium: Pdfium, handle: number): Font {
  const { scratch } = pdfium;
  const length = pdfium.FPDFFont_GetBaseFontName(handle, scratch, SCRATCH_BYTES);
  const name = pdfium.runtime.HEAPU8.subarray(scratch, scratch + (length <= SCRATCH_BYTES ? length : 0));
  const bold = /bold|black|heavy|demi|-bd|cmbx/i.test(String.fromCharCode(...name));
  pdfium.FPDFFont_GetAscent(handle, 1, scratch);
  pdfium.FPDFFont_GetDescent(handle, 1, scratch + 4);
  return { handle, bold, height: floatAt(pdfium, 0) - floatAt(pdfium, 1) };
}
