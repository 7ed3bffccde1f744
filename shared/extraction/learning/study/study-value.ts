import type { Word } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import type { Scalar } from "../../../core/json.ts";
import type { Conventions } from "../../../reading/values/conventions.ts";
import { type Match, textOf } from "../../page/match.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { labelAffinity } from "../../vocabulary/label-affinity.ts";
import { meaningOf, TERMS } from "../../vocabulary/senses.ts";
import { isOfSender } from "../fields.ts";
import type { Place, ValueLesson } from "../lesson.ts";
import { isDate, isFigureField, isSame, locate, sourceOf } from "../surface/figures.ts";
import { digitsOf } from "../surface/label-key.ts";
import { placeOf } from "../surface/place.ts";
import { endsOf, isInTableBody, type Surface } from "../surface/surface.ts";
import { resembles } from "../wording.ts";

const MOST_PLACES = 8;
/** The share of a corrected text that OCR may have misread. */
const TOLERANCE = 0.3;

export interface CorrectedValue {
  field: Field;
  value: Scalar;
  conventions: Conventions;
  /** What `builtin` says by itself. */
  proposed: { value: Scalar | undefined; words: Word[] | undefined };
  /** Whether a match is where a reviewer pointed, if one did. */
  isCited?(match: Match): boolean;
}

/** The words that a person wrote differently: the proposed ones, or else the first that look like the value. */
function rewordedAt(
  surface: Surface,
  { field, value, isCited }: CorrectedValue,
  source?: Match,
): Match | undefined {
  if (typeof value !== "string" || isFigureField(field) || conceptOf(field)?.kind === "currency")
    return undefined;
  const runs = surface.layout.pieces.map((piece) => {
    const start = /^[^:]{1,30}: */.exec(piece.text)?.[0].length ?? 0;
    return { piece, start, end: piece.text.length };
  });
  const isLike = (match: Match) => resembles(textOf(match), value);
  if (source && isLike(source)) return source;
  const alike = isOfSender(field) ? runs.find((run) => !isInTableBody(run.piece) && isLike(run)) : undefined;
  return (isCited && runs.find(isCited)) ?? alike;
}

/** Figures that have the value's digits, but whose marks OCR lost: "7571" for 75.71. */
function misreadFigures({ layout }: Surface, { field, value }: CorrectedValue): Match[] {
  const [year = "", month, day] = String(value).split("-");
  const ofDate = [year, year.slice(2)].flatMap((y) => [
    `${day}${month}${y}`,
    `${month}${day}${y}`,
    `${y}${month}${day}`,
  ]);
  const wanted = typeof value === "number" ? [digitsOf(value.toFixed(2))] : isDate(field) ? ofDate : [];
  return layout.pieces.flatMap((piece) =>
    [...piece.text.matchAll(/\d[\d.,:/-]*/g)]
      .filter(([text]) => wanted.includes(digitsOf(text)))
      .map(({ index, 0: text }) => ({ piece, start: index, end: index + text.length })),
  );
}

/** A total may also be the cash paid, or the only item's price. Those places go, if another is left. */
function likeliest(field: Field, places: Place[]): Place[] {
  const isOfAnother = ({ before, skipped }: Place) => {
    const { exact, senses } = meaningOf(before);
    const isNamedOtherwise =
      exact &&
      senses.some(
        ({ id, strength }) => strength >= 0.6 && id !== "party" && /money|date/.test(TERMS[id].kind),
      ) &&
      labelAffinity(field, before) < 0.4;
    return isFigureField(field) && (skipped > 0 || isNamedOtherwise);
  };
  const own = places.filter((place) => !isOfAnother(place));
  return own.length > 0 ? own : places;
}

export function studyValue(surface: Surface, corrected: CorrectedValue): ValueLesson {
  const { field, value, conventions, proposed, isCited } = corrected;
  const source = sourceOf(surface, { field, value: proposed.value ?? null, conventions }, proposed.words);
  const lesson: ValueLesson = { path: field.path, value, places: [] };
  if (!isSame(value, proposed.value))
    lesson.mistake = { value: proposed.value, place: source && placeOf(surface, source) };
  if (value === null || conceptOf(field)?.kind === "currency") return lesson;

  let matches = locate(surface, corrected);
  if (matches.length === 0) matches = locate(surface, corrected, TOLERANCE).slice(0, 1);
  if (matches.length === 0 && typeof value === "number") {
    matches = locate(surface, { field, value: -value, conventions });
    if (matches.length > 0) lesson.isNegated = true;
  }
  if (matches.length === 0) matches = [rewordedAt(surface, corrected, source) ?? []].flat();
  if (matches.length === 0 && surface.isScan) matches = misreadFigures(surface, corrected);
  if (matches.length === 0 && isFigureField(field)) {
    // It was calculated or misread, which says nothing against the place that was proposed.
    if (lesson.mistake) lesson.mistake.place = undefined;
    return lesson;
  }
  if (isCited && matches.some(isCited)) matches = matches.filter(isCited);
  lesson.places = likeliest(
    field,
    endsOf(matches, MOST_PLACES / 2).map((match) => placeOf(surface, match)),
  );
  const [first] = matches;
  if (first && !isFigureField(field) && !isSame(textOf(first), value)) lesson.printed = textOf(first);
  return lesson;
}
