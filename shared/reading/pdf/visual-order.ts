import { centreOf } from "../layout/geometry.ts";
import { RIGHT_TO_LEFT } from "../layout/logical-order.ts";
import { unionBox } from "../layout/span.ts";
import { type Glyph, gapOf, isMark } from "./glyphs.ts";

/** In font sizes. Word draws spaces under letters, where they part nothing. */
const [NARROWEST_SPACE, CLEAR_SPACE] = [0.03, 0.15];
/** How many glyphs from its letter a vowel mark may be drawn. */
const MARK_REACH = 20;
const BRACKETS = ["()", "[]", "{}"];

/**
 * Puts a line with right-to-left letters in the order in which it lies on the page.
 * pdfium reverses and mirrors parts of it by a guess, which goes wrong around numbers and Latin words.
 */
export function inVisualOrder(drawn: Glyph[]): Glyph[] {
  if (!drawn.some(({ text }) => text.charCodeAt(0) > 0xff && RIGHT_TO_LEFT.test(text))) return drawn;
  const glyphs = withoutMarks(joinLigatures(drawn));
  // Text objects stay whole, or text that is printed over other text would be shuffled into it.
  const starts = new Map<number, number>();
  for (const { object, box } of glyphs) starts.set(object, Math.min(starts.get(object) ?? Infinity, box[0]));
  const startOf = ({ object }: Glyph) => starts.get(object) ?? 0;
  const sorted = glyphs
    .map((glyph, at) => ({ glyph, at }))
    .sort(
      ({ glyph: a }, { glyph: b }) =>
        startOf(a) - startOf(b) || a.object - b.object || centreOf(a.box) - centreOf(b.box),
    );
  const line = sorted.map(({ glyph, at }, index) => {
    const next = sorted[index + 1];
    const gap = next ? gapOf(glyph, next.glyph) : 0;
    if (!next || Math.abs(next.at - at) > 1) return { ...glyph, spaced: false };
    const hasRoom = gap > NARROWEST_SPACE || glyph.origin !== undefined;
    return { ...glyph, spaced: hasRoom && glyphs[Math.min(at, next.at)]?.spaced === true };
  });
  mendNun(line);
  faceBrackets(line);
  return line;
}

/** The letters of a ligature share one place. pdfium has turned them round, unless it spelt the ligature out itself. */
function joinLigatures(drawn: Glyph[]): Glyph[] {
  const joined: Glyph[] = [];
  for (const glyph of drawn) {
    const last = joined.at(-1);
    if (!last || !areOneGlyph(last, glyph)) joined.push(glyph);
    else {
      last.text = (last.text + glyph.text)
        .replace(/^(\p{Mn}+)(\P{Mn})/u, "$2$1")
        .replace(/^ل([آأإا])$/, "$1ل")
        .replace(/^الله$/, "هللا");
      last.box = unionBox([last.box, glyph.box]);
      last.spaced = glyph.spaced;
    }
  }
  return joined;
}

const areOneGlyph = (a: Glyph, b: Glyph) =>
  a.object === b.object &&
  (a.origin === undefined ? a.box[0] === b.box[0] && a.box[2] === b.box[2] : a.origin === b.origin);

/** Each vowel mark goes to the letter that it stands over or under. */
function withoutMarks(glyphs: Glyph[]): Glyph[] {
  const letters: Glyph[] = [];
  const marks: { mark: Glyph; at: number }[] = [];
  for (const glyph of glyphs) {
    const last = letters.at(-1);
    if (!isMark(glyph)) letters.push(glyph);
    else {
      marks.push({ mark: glyph, at: letters.length });
      if (last) last.spaced ||= glyph.spaced;
    }
  }
  for (const { mark, at } of marks) {
    const distance = ({ box }: Glyph) => Math.max(box[0] - centreOf(mark.box), centreOf(mark.box) - box[2]);
    const near = letters.slice(Math.max(0, at - MARK_REACH), at + MARK_REACH);
    const [letter] = near.sort((a, b) => distance(a) - distance(b));
    if (letter) letter.text += mark.text;
  }
  return letters;
}

/** Some Hebrew fonts map nun to the letter that has its code in Windows-1252. */
function mendNun(line: Glyph[]): void {
  line.forEach((glyph, at) => {
    if (glyph.text === "ð" && !/[a-z]/i.test(`${line[at - 1]?.text ?? ""}${line[at + 1]?.text ?? ""}`))
      glyph.text = "נ";
  });
}

/** Writers disagree on whether a mirrored bracket means its shape or its role, so its place decides its shape. */
function faceBrackets(line: Glyph[]): void {
  const touch = (left?: Glyph, right?: Glyph) =>
    !!left && !!right && !left.spaced && gapOf(left, right) < CLEAR_SPACE;
  const isText = (glyph?: Glyph) => /[\p{L}\p{N}]/u.test(glyph?.text ?? "");
  let depth = 0;
  line.forEach((glyph, at) => {
    const pair = glyph.text && BRACKETS.find((both) => both.includes(glyph.text));
    if (!pair) return;
    const [left, right] = [line[at - 1], line[at + 1]];
    const [onLeft, onRight] = [touch(left, glyph) && isText(left), touch(glyph, right) && isText(right)];
    const opens = onLeft === onRight ? depth === 0 : onRight;
    depth = Math.max(0, depth + (opens ? 1 : -1));
    glyph.text = pair.charAt(opens ? 0 : 1);
  });
}
