import type { Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import type { Json, Scalar } from "../../../core/json.ts";
import { type Conventions, conventionsFor } from "../../../reading/values/conventions.ts";
import { findDates, parseDateTime } from "../../../reading/values/dates.ts";
import { findNumbers } from "../../../reading/values/numbers.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { type Match, wordsOf } from "../../page/match.ts";
import { searchText } from "./search-text.ts";
import type { Surface } from "./surface.ts";

export interface Figure {
  value: string | number | boolean;
  start: number;
  end: number;
}

const isNumeric = ({ type }: Field): boolean => type === "number" || type === "integer";
export const isDate = ({ format }: Field): boolean => format === "date" || format === "date-time";
/** Its values are read by their form, where a text is read by its extent. */
export const isFigureField = (field: Field): boolean =>
  isNumeric(field) || isDate(field) || field.type === "boolean";

const ANSWER =
  /(?<!\p{L})(?:(yes|true|ja|oui|s[ií])|no|false|nein|nee|non)(?=[.,;]?$)|([☑☒✓✔]|\[x\])|☐|\[ ?\]/giu;

/** The numbers, dates or yes-and-no answers in a text, whichever the field asks for. */
export function figuresIn(text: string, field: Field, conventions: Conventions): Figure[] {
  if (field.type === "boolean")
    return [...text.matchAll(ANSWER)].map(({ index, 0: answer, 1: yes, 2: tick }) => ({
      value: Boolean(yes ?? tick),
      start: index,
      end: index + answer.length,
    }));
  if (!/\p{Nd}/u.test(text)) return [];
  const settled = conventionsFor(field, conventions);
  const dates = findDates(text, settled);
  if (field.format === "date-time")
    return dates.map((date) => ({
      ...date,
      value: parseDateTime(text.slice(date.start, date.time?.end ?? date.end), settled) ?? date.value,
    }));
  if (isDate(field)) return dates;
  return findNumbers(text, conventions).filter(
    ({ start, value }) =>
      (field.type !== "integer" || Number.isInteger(value)) &&
      !dates.some((date) => start >= date.start && start < date.end),
  );
}

export function figuresOn(surface: Surface, field: Field, conventions: Conventions): (Match & Figure)[] {
  return surface.layout.pieces.flatMap((piece) =>
    figuresIn(piece.text, field, conventions).map(({ value, start, end }) => ({ piece, value, start, end })),
  );
}

/** Stricter than the scorer, for which "Acme Ltd" is right where "Acme" was wanted. */
export function isSame(a: Json | undefined, b: Json | undefined): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) < 0.0005;
  return typeof a === "string" && typeof b === "string" ? keyOf(a) === keyOf(b) : (a ?? null) === (b ?? null);
}

export interface Sought {
  field: Field;
  value: Scalar;
  conventions: Conventions;
}

/** Everywhere that a value is printed. */
export function locate(surface: Surface, { field, value, conventions }: Sought, tolerance = 0): Match[] {
  if (isFigureField(field))
    return figuresOn(surface, field, conventions).filter((figure) => isSame(figure.value, value));
  return typeof value === "string" ? searchText(surface, value, tolerance) : [];
}

export const wordsAt = (match: Match): Word[] => wordsOf(match).map(({ word }) => word);

/** The stretch of print that a model took a value from. */
export function sourceOf(surface: Surface, sought: Sought, words: Word[] = []): Match | undefined {
  const piece = surface.pieceOf(words[0]);
  if (!piece) return undefined;
  const printed = locate(surface, sought).find((match) =>
    wordsAt(match).some((word) => words.includes(word)),
  );
  return printed ?? { piece, start: 0, end: piece.text.length };
}
