import type { Box, Line, Span, Word } from "../../../core/document.ts";
import { heightOf, middleOf } from "../geometry.ts";
import { levelBox } from "../lines.ts";
import { Rules } from "../rules.ts";
import { spanOf } from "../span.ts";
import { isSign, isValue } from "./cell-text.ts";

/** A line as table detection sees it: without the characters that draw a grid. */
export interface TextLine {
  segments: Span[];
  /** At the height of its typical word. */
  box: Box;
  /** How many segments are values. */
  values: number;
  bold: boolean;
}

const RULING = /^[-=_+|:*~─━═┼┬┴├┤┌┐└┘╪ ]{6,}$/;
const BAR = /^[|│║]$/;

/** Lines of dashes become rules, and bars become gaps. */
export function toTextLines(lines: Line[], drawn: Rules): { lines: TextLine[]; rules: Rules } {
  const typed: Box[] = [];
  const textLines: TextLine[] = [];
  for (const line of lines) {
    if (RULING.test(line.text)) {
      typed.push([line.box[0], middleOf(line.box), line.box[2], middleOf(line.box)]);
      continue;
    }
    const hasBars = /[|│║]/.test(line.text);
    const segments = joinSigns(hasBars ? withoutBars(line) : line.segments);
    if (segments.length === 0) continue;
    const textLine = {
      segments,
      box: levelBox(hasBars ? segments.flatMap((segment) => segment.words) : line.words),
      values: segments.filter((segment) => isValue(segment.text) || endsInNumbers(segment)).length,
      bold: line.words.every((word) => word.bold),
    };
    const above = textLines.at(-1);
    if (above && isCentredBeside(textLine, above)) {
      above.segments = [...above.segments, ...segments];
      above.values++;
    } else textLines.push(textLine);
  }
  return { lines: textLines, rules: typed.length > 0 ? new Rules([...drawn.boxes, ...typed]) : drawn };
}

/** A number that is centred beside two lines of text has a line to itself, half a line below the first. */
function isCentredBeside(line: TextLine, above: TextLine): boolean {
  const isLoneValue = line.segments.length === 1 && line.values === 1;
  return isLoneValue && above.values === 0 && line.box[0] > above.box[2] && gapBetween(above, line) < -0.2;
}

/** Cells that are only a space apart make one segment. */
function endsInNumbers({ words }: Span): boolean {
  return (
    words.length > 1 &&
    words.slice(-2).every((word) => isValue(word.text)) &&
    /\d[.,]\d\d$/.test(words.at(-1)?.text ?? "")
  );
}

function withoutBars({ words, segments }: Line): Span[] {
  if (words.filter((word) => BAR.test(word.text)).length < 2) return segments;
  return segments.flatMap((segment) => {
    const runs: Word[][] = [[]];
    for (const word of segment.words) {
      if (BAR.test(word.text)) runs.push([]);
      else runs.at(-1)?.push(word);
    }
    return runs.filter((run) => run.length > 0).map(spanOf);
  });
}

/** Accounting formats set the currency sign at one edge of the cell and the number at the other. */
function joinSigns(segments: Span[]): Span[] {
  const joined: Span[] = [];
  let prefix: Word[] = [];
  segments.forEach((segment, index) => {
    const [before, after] = [joined.at(-1), segments[index + 1]];
    if (isSign(segment.text) && prefix.length === 0) {
      const isCode = segment.text.length === 3;
      const trails =
        before &&
        /\d$/.test(before.text) &&
        isValue(before.text) &&
        segment.box[0] - before.box[2] < 1.2 * heightOf(segment.box);
      const leads = after && !isCode && segment.text !== "%" && /^[-(]?[\d-]/.test(after.text);
      if (leads && (!trails || segment.text === "$")) {
        prefix = segment.words;
        return;
      }
      if (trails) {
        joined[joined.length - 1] = spanOf([...before.words, ...segment.words]);
        return;
      }
    }
    joined.push(prefix.length > 0 ? spanOf([...prefix, ...segment.words]) : segment);
    prefix = [];
  });
  return joined;
}

/** The white space between two lines, in heights of the smaller print. Negative when they overlap. */
export function gapBetween(upper: TextLine, lower: TextLine): number {
  return (lower.box[1] - upper.box[3]) / (Math.min(heightOf(upper.box), heightOf(lower.box)) || 1);
}
