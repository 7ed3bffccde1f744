import type { Word } from "../../shared/core/document.ts";
import { median } from "../../shared/core/median.ts";
import { restoreCurrencySigns } from "./currency-signs.ts";
import { inkBandOf } from "./ink.ts";
import type { Plane } from "./networks.ts";
import { type Letter, spell } from "./spelling.ts";
import { boxOfPart, type Strip } from "./strip.ts";

/** In letter pitches. More ink than this between two letters is a letter that was not read. */
const MOST_INK_BETWEEN = 2;
const INCOMPLETE = 0.5;

/** Columns without ink; `to` is exclusive. */
interface Gap {
  from: number;
  to: number;
}

/** The recogniser leaves out many spaces, so the gaps in the ink decide together with it. */
export function splitWords(recognised: Letter[], plane: Plane, strip: Strip): Word[] {
  const band = inkBandOf(plane);
  const { top, bottom, inked } = band;
  const letters = restoreCurrencySigns(recognised, plane, band);
  const gaps = letters.map((letter, index) => widestGap(inked, letters[index - 1]?.x ?? letter.x, letter.x));
  const pitch = median(letters.slice(1).map((letter, index) => letter.x - (letters[index]?.x ?? 0)));
  const usualGap = median(gaps.slice(1).map((gap) => gap.to - gap.from));

  const groups: { letters: Letter[]; from: number; to: number }[] = [];
  const reach = 0.6 * plane.height;
  letters.forEach((letter, index) => {
    const group = groups.at(-1);
    const gap = gaps[index];
    if (!group || !gap) {
      const from = inked.indexOf(true, Math.max(0, letter.x - reach));
      groups.push({ letters: [letter], from: Math.min(Math.max(0, from), letter.x - 2), to: 0 });
    } else if (isSpace(letters, index, { gap: gap.to - gap.from, usualGap, pitch, height: bottom - top })) {
      group.to = gap.from;
      groups.push({ letters: [letter], from: gap.to, to: 0 });
    } else group.letters.push(letter);
  });

  const along = (x: number) => (x / plane.width - 0.5) * strip.length;
  const across = (y: number) => (y / plane.height - 0.5) * strip.thickness;
  // Capitals fill about three quarters of a font's size, which is the height that words have in a PDF.
  const margin = Math.max(0.1 * (bottom - top), (0.55 * plane.height - (bottom - top)) / 2);
  return groups.map((group) => {
    const lastX = group.letters.at(-1)?.x ?? 0;
    const to = group.to || Math.max(inked.lastIndexOf(true, lastX + reach) + 1, lastX + 2);
    const spelt = spell(group.letters);
    // A run of equal digits can lose some without any of the rest looking doubtful.
    const skipsInk = group.letters.some(
      ({ x }, index) => countInked(inked, group.letters[index - 1]?.x ?? x, x) > MOST_INK_BETWEEN * pitch,
    );
    const overhangs =
      countInked(inked, lastX, group.to || plane.width) > MOST_INK_BETWEEN * pitch &&
      /\d/.test(spelt.at(-1)?.text ?? "");
    const weakest = Math.min(
      skipsInk || overhangs ? INCOMPLETE : 1,
      ...spelt.map((letter) => letter.probability),
    );
    return {
      text: spelt.map((letter) => letter.text).join(""),
      box: boxOfPart(strip, [
        along(group.from),
        across(top - margin),
        along(Math.max(to, group.from + 2)),
        across(bottom + margin),
      ]),
      confidence: Math.round(weakest * 1000) / 1000,
    };
  });
}

function countInked(inked: boolean[], from: number, to: number): number {
  return inked.slice(from, to).filter(Boolean).length;
}

/** The widest run of blank columns that lies, at least in part, between two letters. */
function widestGap(inked: boolean[], left: number, right: number): Gap {
  const middle = Math.round((left + right) / 2);
  let widest = { from: middle, to: middle };
  for (let x = Math.floor(left); x < right; x++) {
    if (inked[x]) continue;
    const from = x;
    while (x < right && !inked[x]) x++;
    if (x - from > widest.to - widest.from) widest = { from, to: x };
  }
  return widest;
}

interface Spacing {
  gap: number;
  usualGap: number;
  pitch: number;
  height: number;
}

const textOf = (letters: Letter[]) => letters.map(({ text }) => text).join("");

const NARROW = /^[1.,:;iIl|()'!]$/;

/** The weights are a logistic regression on 4,228 letter pairs of scanned receipts, where it errs on 15. */
function isSpace(letters: Letter[], index: number, { gap, usualGap, pitch, height }: Spacing): boolean {
  const [before, letter] = [letters[index - 1], letters[index]];
  if (!before || !letter) return true;
  // An underscore lies below the letters, where it leaves a gap between them.
  if (letter.text === "_" || before.text === "_") return gap > 1.5 * height;
  if (gap > height) return true;
  // A till prints a decimal point in a cell of its own, which leaves a gap after it.
  const around = letters.slice(Math.max(0, index - 2), index + 3).map(({ text }) => text);
  if (/^\d\.\d\d(?!\d)/.test(around.join(""))) return false;
  // A value is a word of its own, however closely it follows its label.
  if (/^\p{L}:[\p{L}\d]/u.test(around.join(""))) return true;
  // The number of a form's box is a word of its own too.
  const opening = index < 5 && before.text === "." ? textOf(letters.slice(0, index + 2)) : "";
  if (/^\d\d?[a-z]?\.\p{L}[\p{L}.]/u.test(opening)) return true;
  if (/^\p{L},\p{L}{2}/u.test(around.join("")) && gap > usualGap) return true;
  const narrow = Number(NARROW.test(before.text)) + Number(NARROW.test(letter.text));
  const seen = (3.2 * (gap - usualGap) + 2.5 * (letter.x - before.x)) / pitch;
  return 0.83 + 1.19 * Math.log(letter.spaceBefore + 1e-4) + seen - 2.8 * narrow > 0;
}
