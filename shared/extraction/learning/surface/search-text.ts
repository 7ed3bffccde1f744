import { memoByText } from "../../../core/memo.ts";
import { keyOf, keyOffsetsOf, UNSPACED } from "../../evidence/text-key.ts";
import type { Piece } from "../../page/layout.ts";
import { type Match, overlaps, type Part } from "../../page/match.ts";
import { folded } from "./label-key.ts";
import { pieceUnder } from "./place.ts";
import type { Surface } from "./surface.ts";

const MOST_MATCHES = 12;
const LONGEST_NOISY = 300;
const keyOfPiece = memoByText(keyOf);

interface Stretch {
  from: number;
  to: number;
  edits: number;
}

/** The stretch of `text` that is fewest edits from `key`, of those that start before `startsBefore`. */
function nearestStretch(key: string, text: string, startsBefore: number): Stretch {
  let costs = Int32Array.from({ length: text.length + 1 }, (_, at) => Math.max(0, at - startsBefore + 1));
  let starts = costs.map((_, at) => Math.min(at, startsBefore - 1));
  for (let row = 0; row < key.length; row++) {
    const [nextCosts, nextStarts] = [new Int32Array(costs.length), new Int32Array(costs.length)];
    nextCosts[0] = row + 1;
    for (let at = 1; at <= text.length; at++) {
      const swapped = (costs[at - 1] ?? 0) + (key[row] === text[at - 1] ? 0 : 1);
      const [lost, added] = [(costs[at] ?? 0) + 1, (nextCosts[at - 1] ?? 0) + 1];
      const least = Math.min(swapped, lost, added);
      nextCosts[at] = least;
      nextStarts[at] =
        (least === swapped ? starts[at - 1] : least === lost ? starts[at] : nextStarts[at - 1]) ?? 0;
    }
    [costs, starts] = [nextCosts, nextStarts];
  }
  const edits = Math.min(...costs);
  const to = costs.lastIndexOf(edits);
  return { from: starts[to] ?? 0, to, edits };
}

function exactStretches(key: string, text: string, startsBefore: number): Stretch[] {
  const found: Stretch[] = [];
  for (let from = text.indexOf(key); from >= 0 && from < startsBefore; from = text.indexOf(key, from + 1))
    found.push({ from, to: from + key.length, edits: 0 });
  return found;
}

function chainFrom(first: Piece, length: number, next: (piece: Piece) => Piece | undefined): Piece[] {
  const chain = [first];
  for (let left = length, piece = next(first); piece && left > 0 && chain.length < 40; piece = next(piece)) {
    chain.push(piece);
    left -= keyOfPiece(piece.text).length;
  }
  return chain;
}

function matchOf(chain: Piece[], { from, to }: Stretch): Match | undefined {
  const parts: Part[] = [];
  let offset = 0;
  for (const piece of chain) {
    const offsets = keyOffsetsOf(piece.text);
    const [start, end] = [
      offsets[Math.max(0, from - offset)],
      offsets[Math.min(offsets.length, to - offset) - 1],
    ];
    if (start !== undefined && end !== undefined && start <= end) parts.push({ piece, start, end: end + 1 });
    offset += offsets.length;
  }
  const [first, ...rest] = parts;
  return first && { ...first, ...(rest.length > 0 && { rest }) };
}

function splitsWord({ text }: Piece, at: number): boolean {
  const pair = text.slice(Math.max(0, at - 1), at + 1);
  return /^(?:\p{L}{2}|\p{N}{2})$/u.test(pair) && !UNSPACED.test(pair);
}

/** Whether a piece has three characters in a row from the start of the key. */
function mayOpen(key: string, text: string): boolean {
  for (let at = 0; at < Math.min(10, key.length - 2); at++)
    if (text.includes(key.slice(at, at + 3))) return true;
  return text.length < 3 && key.startsWith(text);
}

/**
 * Where a text is printed, over lines or not, the closest first. On a scan, `tolerance` is the share of its
 * characters that may be misread; unlike verification, this does not spare digits, so callers must check them.
 */
export function searchText(surface: Surface, text: string, tolerance = 0): Match[] {
  const { layout, isScan } = surface;
  const read = (printed: string) => (isScan ? folded(keyOfPiece(printed)) : keyOfPiece(printed));
  const key = read(text);
  const mostEdits = isScan && key.length <= LONGEST_NOISY ? Math.floor(tolerance * key.length) : 0;
  const found: Match[] = [];
  for (const piece of key ? layout.pieces : []) {
    const own = read(piece.text);
    if (!own || (key.length > 2 && !mayOpen(key, own))) continue;
    for (const next of [
      (last: Piece) => pieceUnder(surface, last),
      ({ id }: Piece) => layout.pieces[id + 1],
    ]) {
      const chain = chainFrom(piece, key.length + mostEdits, next);
      const joined = chain.map((link) => read(link.text)).join("");
      const stretches = exactStretches(key, joined, own.length);
      if (stretches.length === 0 && mostEdits > 0 && joined.length < 4 * LONGEST_NOISY)
        stretches.push(nearestStretch(key, joined, own.length));
      for (const stretch of stretches) {
        const match = stretch.edits <= mostEdits && matchOf(chain, stretch);
        if (!match) continue;
        const last = match.rest?.at(-1) ?? match;
        if (mostEdits > 0 || !(splitsWord(match.piece, match.start) || splitsWord(last.piece, last.end)))
          found.push({ ...match, noise: stretch.edits / key.length });
      }
    }
  }
  const distinct: Match[] = [];
  for (const match of found.sort((a, b) => (a.noise ?? 0) - (b.noise ?? 0)))
    if (distinct.length < MOST_MATCHES && !distinct.some((other) => overlaps(match, other)))
      distinct.push(match);
  return distinct;
}
