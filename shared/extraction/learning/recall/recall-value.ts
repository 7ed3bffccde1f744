import type { Word } from "../../../core/document.ts";
import type { Scalar } from "../../../core/json.ts";
import { keyOf } from "../../evidence/text-key.ts";
import { type Match, overlaps, textOf } from "../../page/match.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { labelAffinity } from "../../vocabulary/label-affinity.ts";
import { isOfSender } from "../fields.ts";
import type { Lesson, Place, ValueLesson } from "../lesson.ts";
import { isFigureField, isSame, sourceOf, wordsAt } from "../surface/figures.ts";
import { digitsOf, isAmong } from "../surface/label-key.ts";
import { placeOf } from "../surface/place.ts";
import { type Candidate, candidatesAt, reprintsOf, type Search } from "./candidates.ts";
import { comparePlaces, type Landmark, landmarkOf, SAME_PLACE } from "./compare-places.ts";
import type { Note } from "./notes.ts";

export interface Proposed {
  value: Scalar;
  words?: Word[];
}

/** A value in place of the proposed one. Null removes it. */
export type Recalled = Proposed & { note?: Note };

interface Taught {
  lesson: Lesson;
  about: ValueLesson;
  landmarks: Landmark[];
  mistake?: Landmark;
}

interface Choice extends Candidate {
  /** The lessons that have it at their place. */
  backers: Taught[];
  /** Another value stands as well at their places. */
  isContested: boolean;
}

function taughtAbout({ surface, field }: Search, lessons: Lesson[]): Taught[] {
  const all = lessons.flatMap((lesson) =>
    lesson.values.filter(({ path }) => path === field.path).map((about) => ({ lesson, about })),
  );
  return all.map(({ lesson, about }) => {
    const peers = all.filter((other) => other.lesson !== lesson && other.about.places.length > 0);
    const known = peers.flatMap((peer) => [
      ...peer.lesson.labels,
      ...peer.about.places.map(({ before }) => before),
    ]);
    const isFixed = (label: string) => surface.prints(label) || isAmong(label, known);
    const mark = (place: Place) => landmarkOf(place, { isFixed, hasPeers: peers.length > 0 });
    return {
      lesson,
      about,
      landmarks: about.places.map(mark),
      mistake: about.mistake?.place && mark(about.mistake.place),
    };
  });
}

/** The value that stands best at the places of all lessons. A place that only one of them has was a coincidence. */
function choose(search: Search, taught: Taught[], favoured: Scalar | undefined): Choice | undefined {
  const placed = taught.filter(({ landmarks }) => landmarks.length > 0);
  const isSteady =
    placed.length > 1 && placed.every(({ about }) => isSame(about.value, placed[0]?.about.value));
  const byValue = new Map<string, { best: Candidate; scores: Map<Taught, number>; places: number }>();
  for (const one of placed) {
    const atLandmarks = one.landmarks.flatMap((landmark) => candidatesAt(search, landmark, one.about));
    for (const candidate of [...atLandmarks, ...reprintsOf(search, one.landmarks, one.about, isSteady)]) {
      const key = typeof candidate.value === "string" ? keyOf(candidate.value) : String(candidate.value);
      if (!key || candidate.score < SAME_PLACE / 2) continue;
      const entry = byValue.get(key) ?? { best: candidate, scores: new Map(), places: 0 };
      if (candidate.score > entry.best.score) entry.best = candidate;
      entry.scores.set(one, Math.max(candidate.score, entry.scores.get(one) ?? 0));
      entry.places += Number(candidate.score >= SAME_PLACE) / placed.length;
      byValue.set(key, entry);
    }
  }
  const ranked = [...byValue.values()]
    .filter(({ best }) => best.score >= SAME_PLACE)
    .map(({ best, scores, places }) => {
      // Of two corrections that disagree, the later one holds.
      const agreement = placed.reduce(
        (sum, one, age) => sum + (scores.get(one) ?? 0) ** 2 * (1 - 0.1 * age),
        0,
      );
      const named = isFigureField(search.field) ? labelAffinity(search.field, best.place.before) : 0;
      const merit =
        agreement / placed.length +
        0.06 * named +
        0.02 * Math.min(3, places) +
        (isSame(best.value, favoured) ? 0.2 : 0);
      return {
        merit,
        agreement: agreement / placed.length,
        choice: { ...best, backers: placed.filter((one) => (scores.get(one) ?? 0) >= SAME_PLACE) },
      };
    });
  const [first, ...others] = ranked.sort((a, b) => b.merit - a.merit);
  return (
    first && {
      ...first.choice,
      isContested: others.some(({ agreement }) => agreement > first.agreement - 0.1),
    }
  );
}

/** A value that the sender's documents do not print, such as a name that is only in a logo, or a category. */
function unprinted(
  { field }: Search,
  taught: Taught[],
  proposed: Proposed | undefined,
  source?: Match,
): Recalled | undefined {
  const value = taught[0]?.about.value ?? null;
  const isFigure = isFigureField(field) || (digitsOf(String(value)) !== "" && field.enum === undefined);
  if (
    value === null ||
    isFigure ||
    taught.some(({ about }) => about.places.length > 0 || !isSame(about.value, value))
  )
    return undefined;
  const mistakes = taught.flatMap(({ about }) => about.mistake ?? []);
  const isRepeated = mistakes.some((mistake) => isSame(mistake.value, proposed?.value));
  const isFact = isOfSender(field) || conceptOf(field)?.kind === "currency";
  if (mistakes.length === 0 || !(isRepeated || !proposed || isOfSender(field))) return undefined;
  if (!isFact && field.enum === undefined && taught.length < 2) return undefined;
  const printed = isRepeated && source && isOfSender(field) ? textOf(source) : undefined;
  return {
    value,
    words: printed ? proposed?.words : undefined,
    note: { kind: "unprinted", support: taught.length, printed },
  };
}

/** Whether the choice should take the place of another value that `builtin` found. */
function overrules(
  { isOwnSender }: Search,
  taught: Taught[],
  choice: Choice,
  source?: { match: Match; place: Place },
): boolean {
  const wrong = choice.backers.filter(({ about }) => about.mistake);
  // One sender's correction says little of another who has the same template. Two senders' agreement does.
  if (!isOwnSender) {
    const senders = new Set(wrong.map(({ lesson }) => lesson.marks[0]?.key));
    return senders.size > 1 && wrong.length === taught.length && choice.score > 0.85 && !choice.isContested;
  }
  if (wrong.length > 0 || choice.score > 1) return true;
  if (choice.score < 0.8 || (source && overlaps(source.match, choice.match))) return false;
  // It was right before. A label that those documents lacked, such as a rounded total, may make it right again.
  const label = source?.place.before;
  return !label || taught.some(({ lesson }) => isAmong(label, lesson.labels));
}

/** What the lessons say of one field outside lists. Undefined leaves the proposal as it is. */
export function recallValue(
  search: Search,
  lessons: Lesson[],
  proposed: Proposed | undefined,
): Recalled | undefined {
  const taught = taughtAbout(search, lessons);
  if (taught.length === 0) return undefined;
  const { surface, field, conventions, isOwnSender } = search;
  const match = proposed && sourceOf(surface, { field, value: proposed.value, conventions }, proposed.words);
  const source = match && { match, place: placeOf(surface, match) };
  const isAt = (landmark?: Landmark) =>
    source && landmark && comparePlaces(landmark, source.place) >= SAME_PLACE;
  const isKnownMistake = taught.some(({ mistake }) => isAt(mistake));
  const choice = choose(search, taught, isKnownMistake ? undefined : proposed?.value);

  if (!choice) {
    if (!isOwnSender) return undefined;
    const remembered = unprinted(search, taught, proposed, match);
    if (remembered || !proposed || !isKnownMistake || taught.some(({ landmarks }) => landmarks.some(isAt)))
      return remembered;
    const against = taught.filter(({ mistake }) => isAt(mistake));
    const isSettled = against.length > 1 || against.some(({ about }) => about.value === null);
    return isSettled ? { value: null } : { ...proposed, note: { kind: "suspect", support: 1 } };
  }
  const support = isOwnSender && !choice.isContested ? choice.backers.length : 0;
  const note: Note = choice.isRemembered
    ? { kind: choice.match.noise ? "misread" : "reworded", support, printed: textOf(choice.match) }
    : { kind: isOwnSender && choice.isContested && isFigureField(field) ? "contested" : "placed", support };
  if (proposed && isSame(choice.value, proposed.value)) return { ...proposed, note };
  // A newer correction may say that what stands there is not the field after all.
  const newer = taught.slice(0, taught.indexOf(choice.backers[0] as Taught));
  const isRevoked = newer.some(
    ({ about, mistake }) =>
      about.value === null && mistake && comparePlaces(mistake, choice.place) >= SAME_PLACE,
  );
  if (isRevoked || (proposed && !overrules(search, taught, choice, source))) return undefined;
  return { value: choice.value, words: wordsAt(choice.match), note };
}
