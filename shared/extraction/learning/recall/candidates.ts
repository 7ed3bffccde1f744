import { distance } from "fastest-levenshtein";
import type { Field } from "../../../core/field.ts";
import type { Scalar } from "../../../core/json.ts";
import { memoByObject } from "../../../core/memo.ts";
import type { Conventions } from "../../../reading/values/conventions.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { type Match, type Part, textOf } from "../../page/match.ts";
import { isNameOrAddress, isOfSender } from "../fields.ts";
import type { Place, ValueLesson } from "../lesson.ts";
import { figuresOn, isFigureField, isSame } from "../surface/figures.ts";
import { digitsOf, folded } from "../surface/label-key.ts";
import { labelBefore, labelsAbove, placeOf } from "../surface/place.ts";
import { searchText } from "../surface/search-text.ts";
import type { Surface } from "../surface/surface.ts";
import { addsNoNumber } from "../wording.ts";
import { comparePlaces, hasLabelOf, type Landmark, SAME_PLACE } from "./compare-places.ts";
import { readText, startsOn, valueOfText } from "./read-text.ts";

/** The share of a sender's unchanging text that a scan may have misread. */
const TOLERANCE = 0.28;
const MOST_MISREAD_DIGITS = 2;

export interface Search {
  surface: Surface;
  field: Field;
  conventions: Conventions;
  isOwnSender: boolean;
}

export interface Candidate {
  value: Scalar;
  match: Match;
  place: Place;
  score: number;
  /** The value is the corrected text, and the match is this document's print of it. */
  isRemembered?: boolean;
}

const spotOf = <T extends Part>(surface: Surface, part: T) => ({
  part,
  before: labelBefore(surface, part).before,
  above: () => labelsAbove(surface, part.piece),
});
const textSpots = memoByObject((surface: Surface) => startsOn(surface).map((part) => spotOf(surface, part)));
const figureSpots = memoByObject(({ surface, field, conventions }: Search) =>
  figuresOn(surface, field, conventions).map((figure) => spotOf(surface, figure)),
);

/** What this document prints at a landmark. */
export function candidatesAt(search: Search, landmark: Landmark, lesson: ValueLesson): Candidate[] {
  const { surface, field } = search;
  const scored = (match: Match, value: Scalar): Candidate => {
    const place = placeOf(surface, match);
    return { value, match, place, score: comparePlaces(landmark, place) };
  };
  if (isFigureField(field)) {
    // On a scan, an amount without its usual decimal mark has lost it.
    return figureSpots(search)
      .filter((spot) => hasLabelOf(landmark, spot))
      .map(({ part }) => scored(part, lesson.isNegated ? -Number(part.value) : part.value))
      .filter(
        ({ place }) => !(surface.isScan && place.shape === "9" && /9[.,]9$/.test(landmark.place.shape)),
      );
  }
  return textSpots(surface)
    .filter(
      (spot) =>
        (landmark.hasBefore || landmark.place.isTight || spot.part.start < 3) && hasLabelOf(landmark, spot),
    )
    .map(({ part }) => {
      const match = readText(surface, part, landmark);
      return scored(match, valueOfText(match, { like: String(lesson.value) }));
    });
}

/** The digits of a text, without those that are misread letters within a word. */
const numbersOf = (text: string) =>
  digitsOf(text.replace(/\p{L}{2}\d{1,2}(?!\d)|(?<=\p{L})\d(?=\p{L})/gu, ""));

/** Only the scanned name or address of a recognised sender may have digits misread. */
function hasItsDigits({ surface, field, isOwnSender }: Search, printed: string, value: string): boolean {
  if (addsNoNumber(printed, value)) return true;
  if (!surface.isScan) return false;
  if (folded(keyOf(printed)) === folded(keyOf(value))) return true;
  const isSenders = isOwnSender && isOfSender(field) && isNameOrAddress(field);
  return isSenders && distance(numbersOf(printed), numbersOf(value)) <= MOST_MISREAD_DIGITS;
}

/** Where this document prints the very text that was corrected, reworded or misread as it may be. */
export function reprintsOf(
  search: Search,
  landmarks: Landmark[],
  lesson: ValueLesson,
  isSteady: boolean,
): Candidate[] {
  const { surface, field, isOwnSender } = search;
  const { value, printed = value } = lesson;
  if (typeof value !== "string" || isFigureField(field)) return [];
  const isConstant = isOwnSender && (isOfSender(field) || isSteady);
  const tolerance = isConstant && /\p{L}{4}/u.test(value) ? TOLERANCE : 0;
  const matches = [...new Set([value, String(printed)])].flatMap((text) =>
    searchText(surface, text, tolerance),
  );
  return matches.flatMap((match) => {
    const place = placeOf(surface, match);
    const fitting = landmarks.filter(
      (landmark) => place.endsRun || !landmark.place.endsRun || match.noise || surface.isScan,
    );
    const alike = Math.max(0, ...fitting.map((landmark) => comparePlaces(landmark, place)));
    const isPlaced = alike >= SAME_PLACE || (isConstant && isOfSender(field) && fitting.length > 0);
    if (!isPlaced || !hasItsDigits(search, textOf(match), value)) return [];
    const score = (isConstant ? Math.max(alike, 0.8) + 0.25 : alike + 0.05) - (match.noise ?? 0) / 4;
    return [{ value, match, place, score, isRemembered: !isSame(textOf(match), value) }];
  });
}
