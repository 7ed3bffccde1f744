import type { Field } from "../../core/field.ts";
import { inOneColumn, type Piece, type Strip } from "../page/layout.ts";
import { readingsOf } from "../page/readings.ts";
import type { Anchored } from "./anchor-rows.ts";
import { comesTo, significantDigits, wordingOf } from "./derivation.ts";
import type { Finder } from "./finder.ts";
import { keyOfPrinted } from "./match-text.ts";
import { figuresOf } from "./row-shape.ts";
import { keyTokensOf } from "./text-key.ts";

// Rows that look like a list's and are rightly not in it.

/** A total is looked for among the sums of this many rows before it. */
const MOST_SUMMED = 100;
/** A description that picks rows by a test which only its reader can apply. */
const SELECTS =
  /\b(?:(?:top|first|last|largest|highest|lowest) (?:\d+|two|three|five|ten)|only (?:\w+ ){0,3}(?:whose|where|that|with)|(?:greater|more|less|larger) than)\b/;
const LEAVES_OUT = /\b(?:exclud\w+|except|omit\w*|skip\w*|ignor\w+|not include)\b([^.;]*)/g;
const IDLE_WORDS = /^(?:every|other|rows?|lines?|items?|that|with|from|such|like|only|their)$/;

/** Whether each figure of a strip is the sum of a run of the rows above it: a total, whatever its language. */
export function sumsRows(strip: Strip, above: Strip[], { conventions }: Finder): boolean {
  const numberIn = (piece: Piece | undefined) =>
    (piece && readingsOf(piece.text, conventions).numbers[0]?.value) ?? 0;
  const figures = figuresOf(strip).filter((figure) => numberIn(figure) !== 0);
  const rows = above.slice(-MOST_SUMMED).map(figuresOf);
  const columns = figures.map((figure) => ({
    total: numberIn(figure),
    cells: rows.map((row) => numberIn(row.find((piece) => inOneColumn(piece, figure)))),
  }));
  // Earlier runs are so many that their sums must agree in more digits.
  const digits = columns.reduce((sum, { total }) => sum + significantDigits(total), 0);
  for (let end = rows.length; end >= (digits >= 6 ? 2 : Math.max(2, rows.length)) && digits >= 3; end--) {
    const sums = columns.map(() => 0);
    for (let start = end - 1; start >= 0; start--) {
      for (const [at, { cells }] of columns.entries()) sums[at] = (sums[at] ?? 0) + (cells[start] ?? 0);
      if (end - start > 1 && columns.every(({ total }, at) => comesTo(sums[at] ?? 0, total))) return true;
    }
  }
  return false;
}

/** A test for the rows that a list's description leaves out. */
export function leftOutBy(field: Field, rows: Anchored[]): (strip: Strip) => boolean {
  const wording = `${wordingOf({ field })}. ${field.items?.description?.toLowerCase() ?? ""}`;
  const words = new Set(keyTokensOf(wording));
  // "The rows whose region is North": all that were given have that word in one column.
  const chosen = rows[0]?.strip.pieces.find((piece) => {
    const [key, tokens] = [keyOfPrinted(piece.text), keyTokensOf(piece.text)];
    const isIn = ({ strip }: Anchored) => strip.pieces.some(({ text }) => keyOfPrinted(text) === key);
    return (
      /\p{L}{2}/u.test(key) &&
      tokens.every((token) => words.has(token)) &&
      rows.length > 1 &&
      rows.every(isIn)
    );
  });
  if (chosen) return ({ pieces }) => !pieces.some(({ text }) => text === chosen.text);
  if (SELECTS.test(wording)) return () => true;
  const stemOf = (word: string) => word.replace(/e?s$|e$/, "");
  const unwanted = new Set(
    [...wording.matchAll(LEAVES_OUT)]
      .flatMap(([, clause = ""]) => keyTokensOf(clause))
      .flatMap((word) => (word.length > 3 && !IDLE_WORDS.test(word) ? stemOf(word) : [])),
  );
  const names = ({ pieces }: Strip) => pieces.flatMap(({ text }) => keyTokensOf(text).map(stemOf));
  // A word that the given rows have too tells nothing apart.
  for (const { strip } of unwanted.size > 0 ? rows : [])
    for (const word of names(strip)) unwanted.delete(word);
  return (strip) => unwanted.size > 0 && names(strip).some((word) => unwanted.has(word));
}
