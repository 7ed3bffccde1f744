import type { Anchor, Box } from "../../core/document.ts";
import type { Citation } from "../../core/evidence.ts";
import type { Label } from "../page/labels.ts";
import { boxOf, type Covered, type Match, partsOf, wordsOf } from "../page/match.ts";

/** Characters of context on each side of a value, and of the value itself. */
const CONTEXT = 60;
const LONGEST_VALUE = 200;

function before(text: string, end: number): string {
  return end > CONTEXT
    ? `…${text.slice(end - CONTEXT, end).replace(/^\S{0,15} |^[\udc00-\udfff]/, "")}`
    : text.slice(0, end);
}

function from(text: string, start: number, length: number): string {
  return text.length - start > length
    ? `${text.slice(start, start + length).replace(/ \S{0,15}$|[\ud800-\udbff]$/, "")}…`
    : text.slice(start);
}

/** A cell is shown in its row, and any other value after its label. */
function snippetOf(match: Match, label: Label | undefined, isInRow: boolean): string {
  const { piece, start, end } = match;
  if (isInRow && !match.rest && piece.line.text.length <= 2 * CONTEXT) return piece.line.text;
  const last = partsOf(match).at(-1) ?? match;
  const value = match.rest
    ? partsOf(match)
        .map((part) => part.piece.text.slice(part.start, part.end))
        .join(" ")
    : piece.text.slice(start, end);
  const own =
    before(piece.text, start) +
    from(value, 0, LONGEST_VALUE) +
    (value.length > LONGEST_VALUE ? "" : from(last.piece.text, last.end, CONTEXT / 2));
  if (!label || label.side === "inline") return own;
  const between =
    label.side === "left"
      ? piece.strip.pieces.filter(({ id }) => id > (label.piece?.id ?? id) && id < piece.id)
      : [];
  return [label.text, ...between.map(({ text }) => from(text, 0, CONTEXT)), own].join(" ");
}

/** A word's offsets narrow to the value where the word stands in the source letter for letter. */
function anchorOf({ word, start, end }: Covered): Anchor | undefined {
  const { anchor } = word;
  if (!anchor || !("start" in anchor) || anchor.end - anchor.start !== word.text.length) return anchor;
  return { start: anchor.start + start, end: anchor.start + end };
}

function anchorOfAll(words: Covered[]): Anchor | undefined {
  let all: Anchor | undefined;
  for (const word of words) {
    const anchor = anchorOf(word);
    if (!all || !anchor) all ??= anchor;
    else if ("start" in all && "start" in anchor)
      all = { start: Math.min(all.start, anchor.start), end: Math.max(all.end, anchor.end) };
    else if ("startSeconds" in all && "startSeconds" in anchor)
      all = { ...all, endSeconds: Math.max(all.endSeconds, anchor.endSeconds) };
  }
  return all;
}

/** The box of a value on the page where it begins. */
function boxOnPage(match: Match): Box {
  const { page } = match.piece.strip;
  const rest = match.rest?.filter(({ piece }) => piece.strip.page === page);
  const [x1, y1, x2, y2] = boxOf(rest ? { ...match, rest } : match);
  const within = (value: number, most: number) => Math.round(Math.min(Math.max(value, 0), most) * 100) / 100;
  return [within(x1, page.width), within(y1, page.height), within(x2, page.width), within(y2, page.height)];
}

export function citationOf(
  match: Match,
  { label, isInRow = false }: { label?: Label | undefined; isInRow?: boolean } = {},
): Citation {
  const { page } = match.piece.strip;
  const citation: Citation = page.printed
    ? { page: page.number, bbox: boxOnPage(match) }
    : { ...anchorOfAll(wordsOf(match)) };
  if (page.file) citation.file = page.file;
  citation.snippet = snippetOf(match, label, isInRow);
  return citation;
}
