import { memoByObject } from "../../../core/memo.ts";
import { beside, heightOf, type Piece, stacked } from "../../page/layout.ts";
import { boxOf, type Match, type Part, partsOf, textOf } from "../../page/match.ts";
import type { Place } from "../lesson.ts";
import { chunksOf, firstLabelIn, shapeOf } from "./label-key.ts";
import type { Surface } from "./surface.ts";

/** Letters and digits with nothing between them. */
export const GROUP = /[\p{L}\p{N}\p{M}]+/gu;
const LONGEST_LEAD = 120;

/** The next line of a block of text. */
export function pieceUnder({ layout }: Surface, piece: Piece): Piece | undefined {
  return stacked(layout, piece, 1, 1.1)[0];
}

export function labelBefore(
  { layout }: Surface,
  { piece, start }: Part,
): Pick<Place, "before" | "isTight" | "skipped"> {
  let skipped = 0;
  let hasColon = false;
  for (let from: Piece | undefined = piece; from; from = beside(layout, from, -1)) {
    const end = from === piece ? start : from.text.length;
    const text = from.text.slice(Math.max(0, end - LONGEST_LEAD), end);
    hasColon ||= /[:：#]\s*$/.test(text);
    for (const chunk of chunksOf(text).toReversed()) {
      if (chunk) return { before: chunk, isTight: skipped === 0 && (from === piece || hasColon), skipped };
      skipped++;
    }
  }
  return { before: "", isTight: false, skipped };
}

const labelsAboveIn = memoByObject(({ layout }: Surface) =>
  memoByObject((piece: Piece): string[] => {
    // A heading over a column of figures may stand clear of a short one.
    const margin = heightOf(piece);
    const [x1, y1, x2, y2] = piece.box;
    const over = stacked(layout, piece, -1, 7);
    const near =
      over.length > 0 ? over : stacked(layout, { ...piece, box: [x1 - margin, y1, x2 + margin, y2] }, -1, 3);
    return near
      .filter(({ line }, index) => line !== near[index + 1]?.line)
      .slice(0, 3)
      .map(({ text }) => firstLabelIn(text));
  }),
);

export const labelsAbove = (surface: Surface, piece: Piece): string[] => labelsAboveIn(surface)(piece);

export function placeOf(surface: Surface, match: Match): Place {
  const parts = partsOf(match);
  const last = parts.at(-1) ?? match;
  const [top, bottom] = [surface.lineNumber(match.piece.line), surface.lineNumber(last.piece.line)];
  const rest = last.piece.text.slice(last.end, last.end + LONGEST_LEAD);
  const text = textOf(match);
  return {
    ...labelBefore(surface, match),
    after: chunksOf(rest.split(" ").slice(0, 4).join(" "))[0] ?? "",
    above: labelsAbove(surface, match.piece),
    below: firstLabelIn(pieceUnder(surface, last.piece)?.text),
    previousLine: firstLabelIn(surface.lines[top - 1]?.segments[0]?.text),
    nextLine: firstLabelIn(surface.lines[bottom + 1]?.segments[0]?.text),
    ...surface.across(boxOf({ piece: match.piece, start: match.start, end: match.end })),
    fromTop: top,
    fromBottom: surface.lines.length - 1 - bottom,
    shape: shapeOf(text),
    runs: parts.filter(({ piece }) => piece.line === match.piece.line).length,
    lines: new Set(parts.map(({ piece }) => piece.line)).size,
    words: text.match(GROUP)?.length ?? 0,
    endsRun: !/[\p{L}\p{N}]/u.test(rest),
  };
}
