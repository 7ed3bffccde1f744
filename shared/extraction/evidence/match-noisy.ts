import { looksAlike } from "../../reading/values/misreadings.ts";
import type { Layout, Piece } from "../page/layout.ts";
import { isRecognised, type Match, type Part } from "../page/match.ts";
import { continuationsOf } from "./flow.ts";
import { endsCleanly, keyOfPrinted, partOfKey, startsCleanly, type WantedText } from "./match-text.ts";

/** The share of a text's characters that OCR may have misread. */
const MOST_NOISE = 0.22;
const LONGEST = 400;
const LOOK_ALIKE_COST = 0.4;
const NEVER = 1000;

const isDigit = (character: string) => character >= "0" && character <= "9";

/** A digit is never another digit, and is neither lost nor added. An identifier's letters are as strict. */
function costOfSwap(a: string, b: string, isStrict: boolean): number {
  if (a === b) return 0;
  const hasDigit = isDigit(a) || isDigit(b);
  if (looksAlike(a, b) && (hasDigit || !isStrict)) return LOOK_ALIKE_COST;
  return isStrict || hasDigit ? NEVER : 1;
}

/** The cheapest stretch of `text` that spells the key and starts before `startsBefore`. */
function align(
  wanted: WantedText,
  text: string,
  startsBefore: number,
): { cost: number; from: number; to: number } {
  const isStrict = wanted.kind === "id";
  const costOfGap = (character: string) => (isStrict || isDigit(character) ? NEVER : 1);
  const limit = wanted.key.length * MOST_NOISE;
  let costs = Array.from({ length: text.length + 1 }, (_, at): number => (at < startsBefore ? 0 : NEVER));
  let starts = costs.map((_, at) => at);
  for (let row = 0; row < wanted.key.length; row++) {
    const character = wanted.key.charAt(row);
    const [nextCosts, nextStarts] = [[(costs[0] ?? 0) + costOfGap(character)], [0]];
    for (let at = 1; at <= text.length; at++) {
      const diagonal = costs[at - 1] ?? NEVER;
      const swapped =
        diagonal > limit ? NEVER : diagonal + costOfSwap(character, text.charAt(at - 1), isStrict);
      const lost = (costs[at] ?? NEVER) + costOfGap(character);
      const added = (nextCosts[at - 1] ?? NEVER) + costOfGap(text.charAt(at - 1));
      const least = Math.min(swapped, lost, added);
      nextCosts.push(least);
      nextStarts.push(
        (least === swapped ? starts[at - 1] : least === lost ? starts[at] : nextStarts[at - 1]) ?? 0,
      );
    }
    [costs, starts] = [nextCosts, nextStarts];
    if (costs.every((cost) => cost > limit)) return { cost: NEVER, from: 0, to: 0 };
  }
  const cost = Math.min(...costs);
  const to = costs.lastIndexOf(cost);
  return { cost, from: starts[to] ?? 0, to };
}

function chainFrom(first: Piece, length: number, next: (piece: Piece) => Piece | undefined): Piece[] {
  const chain = [first];
  let left = length * (1 + MOST_NOISE);
  for (
    let piece = next(first);
    piece && isRecognised(piece) && left > 0 && chain.length < 40;
    piece = next(piece)
  ) {
    chain.push(piece);
    left -= keyOfPrinted(piece.text).length;
  }
  return chain;
}

function matchInChain(chain: Piece[], wanted: WantedText): Match | undefined {
  const keys = chain.map(({ text }) => keyOfPrinted(text));
  const { cost, from, to } = align(wanted, keys.join(""), keys[0]?.length ?? 0);
  if (cost === 0 || cost > wanted.key.length * MOST_NOISE) return undefined;
  const parts: Part[] = [];
  let offset = 0;
  chain.forEach((piece, index) => {
    const length = keys[index]?.length ?? 0;
    const [start, end] = [Math.max(0, from - offset), Math.min(length, to - offset)];
    if (start < end) parts.push(partOfKey(piece, start, end));
    offset += length;
  });
  const [first, ...rest] = parts;
  if (!first || !startsCleanly(first, wanted) || !endsCleanly(rest.at(-1) ?? first, wanted)) return undefined;
  return { ...first, ...(rest.length > 0 && { rest }), noise: cost / wanted.key.length };
}

/** The text as OCR may have misread it, beginning in `piece`. Only words that were recognised can be misread. */
export function matchNoisyText(layout: Layout, piece: Piece, wanted: WantedText): Match[] {
  const { length } = wanted.key;
  if (!isRecognised(piece) || length < 4 || length > LONGEST || keyOfPrinted(piece.text).length > 2 * LONGEST)
    return [];
  const chains =
    wanted.kind === "id"
      ? [[piece]]
      : [
          chainFrom(piece, length, (last) => continuationsOf(layout, last)[0]),
          chainFrom(piece, length, (last) => layout.pieces[last.id + 1]),
        ];
  const matches = chains.flatMap((chain) => matchInChain(chain, wanted) ?? []);
  return matches.sort((a, b) => (a.noise ?? 0) - (b.noise ?? 0)).slice(0, 1);
}
