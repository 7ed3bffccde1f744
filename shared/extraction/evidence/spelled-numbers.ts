import { allMatches } from "../../core/all-matches.ts";
import { memoByText } from "../../core/memo.ts";
import { findNumberWords } from "../../reading/values/number-words.ts";
import { plainForms } from "../../reading/values/plain-forms.ts";

/** `end` is exclusive. */
interface Spelled {
  value: number;
  start: number;
  end: number;
}

const NONE_OR_DOZEN = /\b(?:(zero|nil)\b|(half )?a(?= dozen))/gi;
const FRACTION =
  /(?<![\w/.,-])(?:(\d{1,3})[ -])?([1-9]\d?)\/(2|3|4|8|16|32)(?![\w/.-])|(?<![\w.,])(?:(\d{1,3}) ?)?([¼½¾⅛⅜⅝⅞])/g;
const BOUND = String.raw`(?:0|[1-9]\d{0,2})(?:[.,]\d\d?)?`;
const RANGE = new RegExp(String.raw`(?<![\w/.,:#-])(${BOUND})-(${BOUND})(?![\d/:-]|[.,]\d)`, "g");

/** "Two dozen" is 24, or 2 where the unit is a dozen. */
function wordsIn(text: string): Spelled[] {
  const others = allMatches(text, NONE_OR_DOZEN).map(({ 0: all, 1: zero, 2: half, index }) => ({
    value: zero ? 0 : half ? 0.5 : 1,
    start: index,
    end: index + all.length,
  }));
  return [...findNumberWords(text), ...others].flatMap(({ value, start, end }) => {
    const dozen = /^ dozen/i.exec(text.slice(end, end + 6))?.[0];
    return (dozen ? [value, 12 * value] : [value]).map((count) => ({
      value: count,
      start,
      end: end + (dozen?.length ?? 0),
    }));
  });
}

function fractionsIn(text: string): Spelled[] {
  return allMatches(text, FRACTION).flatMap((found) => {
    const [above, below] = (found[5]?.normalize("NFKD").split("⁄") ?? [found[2], found[3]]).map(Number);
    if (!above || !below || above >= below) return [];
    return {
      value: Number(found[1] ?? found[4] ?? 0) + above / below,
      start: found.index,
      end: found.index + found[0].length,
    };
  });
}

function boundsIn(text: string): Spelled[] {
  return allMatches(text, RANGE).flatMap(({ 0: all, 1: low = "", 2: high = "", index }) => {
    const [from = 0, to = 0] = [low, high].map((bound) => Number(bound.replace(",", ".")));
    const end = index + all.length;
    return from < to
      ? [
          { value: from, start: index, end: index + low.length },
          { value: to, start: end - high.length, end },
        ]
      : [];
  });
}

/** The small numbers that a text gives in words, as fractions such as `1 1/2`, or as the ends of a range such as `3.5-5.1`. */
export const spelledNumbersIn = memoByText((printed): Spelled[] => {
  const text = plainForms(printed);
  return [...wordsIn(text), ...fractionsIn(text), ...boundsIn(text)];
});
