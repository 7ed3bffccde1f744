import { beside, type Piece } from "../../page/layout.ts";
import { type Match, type Part, partsOf } from "../../page/match.ts";
import type { Place } from "../lesson.ts";
import { chunksOf, firstLabelIn, likeness, SAME_LABEL } from "../surface/label-key.ts";
import { GROUP, labelBefore, pieceUnder } from "../surface/place.ts";
import type { Surface } from "../surface/surface.ts";
import type { Landmark } from "./compare-places.ts";

/** A block may be this much longer than the corrected one, where its end can be told. */
const MOST_EXTRA_LINES = 2;

const whole = (piece: Piece): Part => ({ piece, start: 0, end: piece.text.length });

/** Every offset at which a text could begin. */
export function startsOn({ layout }: Surface): Part[] {
  return layout.pieces.flatMap((piece) =>
    [...piece.text.matchAll(GROUP)].map(({ index }) => ({ ...whole(piece), start: index })),
  );
}

/** Ends a text before the words that followed the corrected one, or else after as many words as that had. */
function cutShort(part: Part, { after, words, lines }: Place): Part {
  const { piece, start } = part;
  const groups = [...piece.text.slice(start).matchAll(GROUP)];
  const size = after.split(" ").length;
  const isAfter = ({ index }: RegExpExecArray) => {
    const following = chunksOf(
      piece.text
        .slice(start + index, start + index + 80)
        .split(" ")
        .slice(0, size)
        .join(" "),
    );
    return likeness(after, following[0] ?? "") >= SAME_LABEL;
  };
  const next = after ? groups.slice(1, 40).find(isAfter) : undefined;
  const last = next ? groups[groups.indexOf(next) - 1] : lines === 1 ? groups[words - 1] : undefined;
  return last ? { ...part, end: start + last.index + last[0].length } : part;
}

function linesUnder(surface: Surface, first: Piece, { place, isFixed }: Landmark): Piece[] {
  const hasKnownEnd = place.below === "" || isFixed(place.below);
  const most = place.lines - 1 + (hasKnownEnd && place.lines > 1 ? MOST_EXTRA_LINES : 0);
  const found: Piece[] = [];
  for (
    let piece = pieceUnder(surface, first);
    piece && found.length < most;
    piece = pieceUnder(surface, piece)
  ) {
    const isNextField = /^[^:\d]{2,30}:/.test(piece.text) || labelBefore(surface, whole(piece)).isTight;
    if (isNextField || (place.below && likeness(place.below, firstLabelIn(piece.text)) >= SAME_LABEL)) break;
    found.push(piece);
  }
  return found;
}

/** The text that begins at `start` and goes as far as the corrected one did. */
export function readText(surface: Surface, start: Part, landmark: Landmark): Match {
  const { place } = landmark;
  const parts = [start];
  for (
    let next = beside(surface.layout, start.piece, 1);
    next && parts.length < place.runs;
    next = beside(surface.layout, next, 1)
  )
    parts.push(whole(next));
  parts.push(...linesUnder(surface, start.piece, landmark).map(whole));
  const last = parts.pop() ?? start;
  const [first = start, ...rest] = [...parts, place.endsRun ? last : cutShort(last, place)];
  return { ...first, ...(rest.length > 0 && { rest }) };
}

/** A match as a value, without the punctuation that only sets it off. */
export function valueOfText(match: Match, { like }: { like: string }): string {
  const lines = partsOf(match).map(({ piece, start, end }) =>
    piece.text.slice(start, end).replace(/[\s,;:|*]+$/, ""),
  );
  const text = lines.join(like.includes(",") ? ", " : " ");
  const closed = /[([]/.test(text) ? text : text.replace(/[)\]]+\.?$/, "");
  return like.endsWith(".") || /\p{L}\.$/u.test(closed) ? closed : closed.replace(/\.$/, "");
}
