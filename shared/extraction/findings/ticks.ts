import { allMatches } from "../../core/all-matches.ts";
import { BOX, isTicked } from "../../reading/values/ticks.ts";
import { type Phrase, slice } from "./phrase.ts";
import { leftOf, type PageLine, type Piece, rightOf } from "./pieces.ts";

/** A check box and the words that it stands for. */
export interface Tick {
  caption: Phrase;
  isTicked: boolean;
  piece: Piece;
}

const BOXES = new RegExp(BOX, "g");

export function isTickedBox(text: string): boolean | undefined {
  return text.replace(BOXES, "").trim() === "" && text.trim() !== "" ? isTicked(text) : undefined;
}

function ticksIn(piece: Piece): Tick[] {
  // A box that is drawn rather than typed leaves only its cross in the text.
  const boxes = allMatches(piece.text, /^[xX](?: (?=\p{Lu})|$)/u.test(piece.text) ? /^[xX]/g : BOXES);
  const last = boxes.at(-1);
  if (!last) return [];
  const followsCaption = last.index + last[0].length === piece.text.length;
  return boxes.flatMap((box, at) => {
    const previous = boxes[at - 1];
    const own = followsCaption
      ? slice(piece, previous ? previous.index + previous[0].length : 0, box.index)
      : slice(piece, box.index + box[0].length, boxes[at + 1]?.index);
    const [left, right] = [leftOf(piece), rightOf(piece)];
    const isRightNearer = right && (!left || right.box[0] - piece.box[2] < piece.box[0] - left.box[2]);
    const caption = own.text ? own : isRightNearer ? right : left;
    return caption ? [{ caption, isTicked: isTicked(box[0]), piece }] : [];
  });
}

export function findTicks(rows: PageLine[]): Tick[] {
  return rows.flatMap((row) => row.pieces.flatMap(ticksIn));
}

export const hasBox = (text: string): boolean => text.search(BOXES) >= 0;
