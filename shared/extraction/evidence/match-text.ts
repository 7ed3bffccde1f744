import { memoByText } from "../../core/memo.ts";
import { plainForms } from "../../reading/values/plain-forms.ts";
import type { Layout, Piece } from "../page/layout.ts";
import { isRecognised, type Match, type Part, textOf } from "../page/match.ts";
import type { Wanted } from "./claim.ts";
import { continuationsOf } from "./flow.ts";
import { keepsMarks } from "./marks.ts";
import { keyOf, keyOffsetsOf, UNSPACED } from "./text-key.ts";

export type WantedText = Extract<Wanted, { key: string }>;

/** Pieces that are tried for the rest of one wrapped text. */
const MOST_STEPS = 1000;
const MOST_MATCHES = 100;
/** Characters on each side of a match that may change its meaning. */
const CONTEXT = 24;

export const keyOfPrinted = memoByText(keyOf);

const isDigit = (character = "") => character >= "0" && character <= "9";
const isSpacedLetter = (character = "") => /\p{L}/u.test(character) && !UNSPACED.test(character);

/** Whether a value may end with `inner` where `outer` and then `beyond` follow. The same holds backwards. */
function isEdge([inner, outer, beyond]: (string | undefined)[], wanted: WantedText, piece: Piece): boolean {
  if (outer === undefined || outer === " ") return true;
  if (isDigit(inner) && (isDigit(outer) || (".,'".includes(outer) && isDigit(beyond)))) return false;
  if (wanted.kind === "id") {
    if ("-/_".includes(outer)) return !isDigit(beyond) && !isSpacedLetter(beyond);
    // OCR drops the space after a label, which unlike an identifier has small letters.
    if (isSpacedLetter(outer))
      return isRecognised(piece) && /\p{Ll}/u.test(outer) && !/\p{Ll}/u.test(inner ?? "");
    return !isDigit(outer);
  }
  if (!isSpacedLetter(outer) || !isSpacedLetter(inner)) return true;
  return isRecognised(piece) && wanted.key.length >= 8;
}

export function startsCleanly({ piece, start }: Part, wanted: WantedText): boolean {
  if (start === 0) return true;
  const text = plainForms(piece.text.slice(Math.max(0, start - 2), start + 1));
  return isEdge([...text].reverse(), wanted, piece);
}

export function endsCleanly({ piece, end }: Part, wanted: WantedText): boolean {
  return (
    end === piece.text.length || isEdge([...plainForms(piece.text.slice(end - 1, end + 2))], wanted, piece)
  );
}

/** The stretch of a piece's text that a stretch of its key came from. */
export function partOfKey(piece: Piece, from: number, to: number): Part {
  const offsets = keyOffsetsOf(piece.text);
  const last = offsets[to - 1] ?? 0;
  return {
    piece,
    start: offsets[from] ?? 0,
    end: last + ((piece.text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1),
  };
}

/** Keys have no punctuation, so what it says is compared apart. */
function keepsMarksOf(match: Match, wanted: WantedText): boolean {
  const last = match.rest?.at(-1) ?? match;
  const print = {
    before: match.piece.text.slice(Math.max(0, match.start - CONTEXT), match.start),
    text: textOf(match),
    after: last.piece.text.slice(last.end, last.end + CONTEXT),
    isRecognised: isRecognised(match.piece),
  };
  return keepsMarks(wanted.text, print, wanted);
}

/** Takes in the punctuation that the value has at its ends, such as the dot of `Inc.` */
function widen(match: Match, text: string): Match {
  const last = match.rest?.at(-1) ?? match;
  for (const character of /[^\p{L}\p{N}]{0,4}$/u.exec(text)?.[0] ?? "")
    if (last.piece.text[last.end] === character) last.end++;
  for (const character of [...(/^[^\p{L}\p{N}]{0,4}/u.exec(text)?.[0] ?? "")].reverse()) {
    if (match.piece.text[match.start - 1] === character) match.start--;
  }
  return match;
}

/** The parts that spell the key from `done` on, in the pieces that follow `piece`. */
function follow(
  layout: Layout,
  piece: Piece,
  wanted: WantedText,
  done: number,
  tried: Set<string>,
): Part[] | undefined {
  const left = wanted.key.length - done;
  for (const next of continuationsOf(layout, piece)) {
    if (tried.has(`${next.id} ${done}`) || tried.size > MOST_STEPS) continue;
    tried.add(`${next.id} ${done}`);
    const key = keyOfPrinted(next.text);
    // The next line of an address may have a label of its own.
    const colon = next.text.slice(0, 24).indexOf(":");
    for (const from of colon > 0 && wanted.kind === "text"
      ? [0, keyOf(next.text.slice(0, colon)).length]
      : [0]) {
      const length = Math.min(left, key.length - from);
      if (key && (length === 0 || !wanted.key.startsWith(key.slice(from, from + length), done))) continue;
      const part = partOfKey(next, from, from + length);
      if (length === left && endsCleanly(part, wanted)) return [part];
      const rest = length < left ? follow(layout, next, wanted, done + length, tried) : undefined;
      if (rest) return key ? [part, ...rest] : rest;
    }
  }
  return undefined;
}

/** Every place that begins in `piece` and spells the text, apart from case, accents, spaces and idle punctuation. */
export function matchText(layout: Layout, piece: Piece, wanted: WantedText): Match[] {
  if (piece.text === wanted.text) return [{ piece, start: 0, end: piece.text.length }];
  if (!wanted.key) {
    const start = piece.text.indexOf(wanted.text);
    return start < 0 ? [] : [{ piece, start, end: start + wanted.text.length }];
  }
  const key = keyOfPrinted(piece.text);
  let tried: Set<string> | undefined;
  const matches: Match[] = [];
  const initial = wanted.key.charAt(0);
  for (let at = key.indexOf(initial); at >= 0; at = key.indexOf(initial, at + 1)) {
    const length = Math.min(wanted.key.length, key.length - at);
    const isWhole = length === wanted.key.length;
    if (isWhole ? !key.startsWith(wanted.key, at) : !wanted.key.startsWith(key.slice(at))) continue;
    const match: Match = partOfKey(piece, at, at + length);
    if (!startsCleanly(match, wanted) || (isWhole && !endsCleanly(match, wanted))) continue;
    if (!isWhole) {
      tried ??= new Set();
      const rest = follow(layout, piece, wanted, length, tried);
      if (!rest || !breaksBetweenWords([match, ...rest], wanted)) continue;
      match.rest = rest;
    }
    if (keepsMarksOf(match, wanted)) matches.push(widen(match, wanted.text));
    if (matches.length === MOST_MATCHES) break;
  }
  return matches;
}

/** Neighbouring cells `12` and `345` do not spell `12345`; only a cell or a paragraph wraps inside a number. */
function breaksBetweenWords(parts: Part[], wanted: WantedText): boolean {
  const offsets = keyOffsetsOf(wanted.text);
  let done = 0;
  return parts.every(({ piece, start, end }, index) => {
    const before = parts[index - 1]?.piece;
    const at = offsets[done] ?? 0;
    done += keyOf(piece.text.slice(start, end)).length;
    if (!before || !isDigit(wanted.text[at]) || !isDigit(wanted.text[at - 1])) return true;
    return (
      wanted.key.length >= 12 ||
      (before.cell ? before.cell === piece.cell : isRecognised(piece) && before.line === piece.line)
    );
  });
}
