import { median } from "../../core/median.ts";
import { middleOf, type Turn } from "../layout/geometry.ts";
import type { Rules } from "../layout/rules.ts";
import { type Glyph, gapOf } from "./glyphs.ts";

interface PageSpacing {
  rulesAt(turn: Turn): Rules;
  /** The character spacings met so far, in hundredths of the font size. */
  known: Set<number>;
}

/** In font sizes. Letters that are placed one by one may be cells, so they must stand closer than spaced ones. */
const [TOUCHING, KERNING, WIDEST_PLACED, WIDEST_SPACING, WIDEST_SPACE] = [0.05, 0.12, 0.45, 0.65, 2];
const SPACE = 0.4;
const FULL_WIDTH = /[\u25a0-\u26ff\u3000-\u30ff\u3400-\u9fff\uff01-\uff60]/;

/** Widens the glyphs of letter-spaced text by their spacing, after which it parts into words like any other. */
export function closeLetterSpacing(line: Glyph[], page: PageSpacing): void {
  const gapAt = (at: number) => {
    if (at < 0 || at + 1 >= line.length) return Infinity;
    const glyph = line[at] as Glyph;
    const gap = gapOf(glyph, line[at + 1] as Glyph);
    return gap < -1 || glyph.style.slanted ? Infinity : gap;
  };
  const isTouching = (at: number) => gapAt(at) < TOUCHING;
  const isAlone = (at: number) => !isTouching(at - 1) && !isTouching(at);
  for (let start = 0, end = 0; start < line.length; start = ++end) {
    if (isTouching(start)) end++;
    if (end > start || isTouching(start - 1)) continue;
    while (gapAt(end) < (line[end]?.spaced ? WIDEST_SPACE : WIDEST_SPACING) && isAlone(end + 1)) end++;
    if (end === start) continue;
    const glyphs = line.slice(start, end + 1);
    const steps = glyphs
      .slice(0, -1)
      .map((glyph, at) => ({ glyph, gap: gapAt(start + at) }))
      .filter(({ glyph }) => !glyph.spaced);
    // One-letter words stand as far from each other as from the words around them.
    const around = Math.min(...[start - 1, end].map((at) => (line[at]?.spaced ? Infinity : gapAt(at))));
    if (steps.length > 0 && around > spacingOf(steps) + KERNING && isLetterSpaced(glyphs, steps, page))
      widen(glyphs, steps, page);
  }
}

/** A glyph that no space follows, and the gap after it. */
interface Step {
  glyph: Glyph;
  gap: number;
}

const spacingOf = (steps: Step[]) => median(steps.map(({ gap }) => gap));

function isLetterSpaced(glyphs: Glyph[], steps: Step[], { known }: PageSpacing): boolean {
  const spacing = spacingOf(steps);
  const attached = steps.filter(({ glyph }) => !glyph.detached);
  const key = Math.round(100 * spacing);
  // Character spacing is also how some writers get from one cell to the next, so a single gap proves nothing.
  if (attached.length > 1) known.add(key);
  // pdfium takes any wide spacing in a string of two for a space.
  const isOneString = attached.length > 0 || (glyphs.length === 2 && glyphs[0]?.object === glyphs[1]?.object);
  if (isOneString && known.has(key)) return true;
  const text = glyphs.map((glyph) => glyph.text).join("");
  if (/[\u3041-\u30ff\u3400-\u9fff]/.test(text) && (isOneString || steps.length > 1)) return true;
  const isWordOrNumber = /(\p{L})(?!\1)\p{L}{2}|\d[.,:/]\d/u.test(text) && new Set(text).size > 2;
  return steps.length > 2 && spacing < WIDEST_PLACED && isWordOrNumber;
}

function widen(glyphs: Glyph[], steps: Step[], { rulesAt }: PageSpacing): void {
  // On a grid of characters, full-width ones have twice the spacing of the others.
  const [narrow, wide] = [false, true].map((isWide) => {
    const alike = steps.filter(({ glyph }) => FULL_WIDTH.test(glyph.text) === isWide);
    return spacingOf(alike.length > 0 ? alike : steps);
  });
  glyphs.forEach((glyph, at) => {
    const { text, box, style } = glyph;
    const next = glyphs[at + 1];
    const spacing = (FULL_WIDTH.test(text) ? wide : narrow) ?? 0;
    // A space is spaced too, which would make it as wide as the gap between two columns.
    const times = glyph.spaced && next && gapOf(glyph, next) < 2 * spacing + SPACE ? 2 : 1;
    const end = Math.min(box[2] + times * spacing * style.size, next ? next.box[0] : Infinity);
    if (rulesAt(style.turn).crossing(middleOf(box), box[2], end).length === 0) box[2] = end;
  });
}
