import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import type { Match } from "../page/match.ts";
import type { Claim } from "./claim.ts";
import type { Derivation, Inquiry } from "./finding.ts";
import { keyOfPrinted, matchText } from "./match-text.ts";
import { keyOf, keyOffsetsOf } from "./text-key.ts";

const MOST_PARTS = 8;
const LONGEST = 400;
/** How many strips the boxes of one address or name may take up. */
const REACH = 8;
/** Strips from one box of a form to the one under it, past its label. */
const NEXT_BOX = 3;
const MOST_TRIES = 30;
/** What ends one phrase of a print, and so may stand at either end of a part. */
const PHRASE_BREAK = /[,;:|•·()/，；：、]| [-–—] /g;
const CONNECTIVE = /^(?:and|und|et|y|en|e)$/;

/** A piece's whole text, and its phrases alone and to its end: "Doe" and "Jane" of "Name: Doe, Jane". */
function phrasesOf({ text }: Piece): string[] {
  if (text.length > LONGEST) return [];
  const starts = [...text.matchAll(PHRASE_BREAK)].map(({ 0: mark, index }) => index + mark.length);
  return [text, ...text.split(PHRASE_BREAK), ...starts.map((start) => text.slice(start))];
}

/**
 * A text that is put together from whole printed phrases, as an address is from a form's boxes.
 * A part of a phrase never counts, or "Jane Doe" and "John Roe" would prove a Jane Roe.
 */
export function composedIn(
  { finder }: Inquiry,
  { wanted: [wanted] }: Claim,
  strips: Strip[],
): Derivation | undefined {
  if (wanted?.kind !== "text" || wanted.text.length > LONGEST) return undefined;
  const { key, text } = wanted;
  const offsets = keyOffsetsOf(text);
  const isWordStart = (at: number) =>
    at === key.length || /[\s,;，、]/.test(text.slice(offsets[at - 1], offsets[at]));
  const phrases = strips
    .flatMap(({ pieces }) => pieces)
    .flatMap((piece) => [...new Set(phrasesOf(piece).map(keyOfPrinted))].map((own) => ({ piece, own })))
    .filter(({ own }) => own && key.includes(own))
    .sort((a, b) => b.own.length - a.own.length);
  const parts: Match[] = [];
  const used = new Set<object>();
  for (let at = 0; at < key.length; ) {
    const phrase = phrases.find(
      (one) => !used.has(one) && key.startsWith(one.own, at) && isWordStart(at + one.own.length),
    );
    const word = keyOf(/^\S+/.exec(text.slice(offsets[at]))?.[0] ?? "");
    if (!phrase && parts.length > 0 && CONNECTIVE.test(word)) {
      at += word.length;
      continue;
    }
    if (!phrase || parts.length === MOST_PARTS) return undefined;
    // With the marks that touch it, so that `-18 C` stays what it is.
    const from = text.slice(0, offsets[at]).search(/(?:[<>≤≥±] ?|[-\p{Sc}])*$/u);
    const given = text.slice(from, offsets[at + phrase.own.length]).replace(/[\s,;]+$|\s\W*$/, "");
    const [match] = matchText(finder.layout, phrase.piece, { ...wanted, text: given, key: phrase.own });
    if (!match) return undefined;
    used.add(phrase);
    parts.push(match);
    at += phrase.own.length;
  }
  const isFigures = !/\p{L}{2}/u.test(text);
  return parts.length > 1 && !isFigures
    ? { parts, working: `it is put together from ${parts.length} printed parts` }
    : undefined;
}

/** Two addresses side by side are not one: a part shares a line or a column with another, unless a label says what it is. */
function belongsWith({ piece, start }: Match, others: Match[]): boolean {
  const label =
    start > 0 ? piece.text.slice(0, start) : piece.strip.pieces.find(({ id }) => id === piece.id - 1)?.text;
  return (
    /[:：] ?$/.test(label ?? "") ||
    others.some(
      ({ piece: other }) =>
        other.strip === piece.strip ||
        (inOneColumn(other, piece) && Math.abs(other.strip.id - piece.strip.id) <= NEXT_BOX),
    )
  );
}

/** The same for a value in no row, whose parts must be near each other. */
export function composedAnywhere(inquiry: Inquiry, claim: Claim): Derivation | undefined {
  const [wanted] = claim.wanted;
  if (wanted?.kind !== "text" || !/\s/.test(wanted.text)) return undefined;
  const { strips } = inquiry.finder.layout;
  for (const id of inquiry.finder.placesOfRarestWord(wanted).slice(0, MOST_TRIES)) {
    const near = strips
      .slice(Math.max(0, id - REACH), id + REACH + 1)
      .filter(({ page }) => page === strips[id]?.page);
    const composed = composedIn(
      inquiry,
      claim,
      near.sort((a, b) => Math.abs(a.id - id) - Math.abs(b.id - id)),
    );
    if (composed?.parts.every((part, at, all) => at === 0 || belongsWith(part, all.slice(0, at))))
      return composed;
  }
  return undefined;
}
