import type { Anchor, Span, Word } from "../../core/document.ts";
import type { Cell, Run } from "./blocks.ts";

/** The proportions of a fixed-width font, which the page layout knows. */
export const CHARACTER_WIDTH = 6;
export const LINE_HEIGHT = 10;

const NO_WORDS: Word[] = [];
/** A terminal's, which takes no room. */
export const COLOUR_CODE = /(\p{Cc})(?<=[^\s])\[[\d;]*m/gu;
/** A colour code, which is skipped, or a word. */
const WORD = new RegExp(String.raw`${COLOUR_CODE.source}|[^\s\p{Cc}\u200b]+`, "gu");

/** The cell's words on one line, starting at `left`. */
export function spanAt(cell: Cell, left: number, top: number): Span {
  const words: Word[] = [];
  let touching: Word | undefined;
  let x = left;
  for (const run of cell) {
    let end = 0;
    WORD.lastIndex = 0;
    for (let match = WORD.exec(run.text); match; match = WORD.exec(run.text)) {
      if (match[1]) continue;
      let text = match[0];
      end = match.index + text.length;
      // Raised digits after a number are its cents or a footnote's mark, never more of its digits.
      if (run.raised && touching && match.index === 0 && /\d$/.test(touching.text) && /^\d/.test(text)) {
        if (/^\p{Sc}\d+(,\d{3})*$/u.test(touching.text) && /^\d\d$/.test(text)) text = `.${text}`;
        else touching = undefined;
      }
      const anchor =
        run.start === undefined ? run.anchor : { start: run.start + match.index, end: run.start + end };
      if (touching && match.index === 0) {
        touching.text += text;
        touching.box[2] += text.length * CHARACTER_WIDTH;
        touching.anchor = joinAnchors(touching.anchor, anchor);
      } else {
        touching = { text, box: [x, top, x + text.length * CHARACTER_WIDTH, top + LINE_HEIGHT], anchor };
        if (run.bold) touching.bold = true;
        if (run.confidence !== undefined) touching.confidence = run.confidence;
        words.push(touching);
      }
      x = touching.box[2] + CHARACTER_WIDTH;
    }
    if (end < run.text.length) touching = undefined;
  }
  // Most cells of a large sheet are one word: sharing its text and box, in an array with no spare room, halves the memory.
  const [first] = words;
  if (!first)
    return { words: NO_WORDS, text: "", box: [left, top, left + CHARACTER_WIDTH, top + LINE_HEIGHT] };
  if (words.length === 1) return { words: [first], text: first.text, box: first.box };
  const text = words.map((word) => word.text).join(" ");
  return { words: words.slice(), text, box: [left, top, x - CHARACTER_WIDTH, top + LINE_HEIGHT] };
}

/** No less than the width of the cell's span. */
export function widthOf(cell: Cell): number {
  return cell.reduce((sum, run) => sum + run.text.length, 0) * CHARACTER_WIDTH;
}

export function linesOf(cell: Cell): Cell[] {
  return splitCell(cell, "\n");
}

export function splitCell(cell: Cell, separator: "\n" | "\t"): Cell[] {
  if (!cell.some((run) => run.text.includes(separator))) return [cell];
  const parts: Run[][] = [[]];
  for (const run of cell) {
    let offset = 0;
    for (const text of run.text.split(separator)) {
      if (offset > 0) parts.push([]);
      parts
        .at(-1)
        ?.push(run.start === undefined ? { ...run, text } : { ...run, text, start: run.start + offset });
      offset += text.length + 1;
    }
  }
  return parts;
}

function joinAnchors(first: Anchor | undefined, last: Anchor | undefined): Anchor | undefined {
  return first && last && "start" in first && "end" in last
    ? { start: first.start, end: last.end }
    : (first ?? last);
}
