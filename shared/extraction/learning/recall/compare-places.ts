import type { Place } from "../lesson.ts";
import { likeness, SAME_LABEL } from "../surface/label-key.ts";

/** Two places that score this much are the same place. */
export const SAME_PLACE = 0.62;

/** A place of a corrected value, with what is known of the words around it. */
export interface Landmark {
  place: Place;
  /** Its label is to its left. */
  hasBefore: boolean;
  /** Which of the lines over it has its label; -1 for none. */
  aboveAt: number;
  isFixed(label: string): boolean;
}

/**
 * Words beside a value may be its label, or a neighbour's value that the next document will not have. They are
 * taken as fixed if another document prints them, and as varying if another corrected one has the field without them.
 */
export function landmarkOf(
  place: Place,
  { isFixed, hasPeers }: { isFixed(label: string): boolean; hasPeers: boolean },
): Landmark {
  const { before, above, isTight } = place;
  const fixedAt = above.findIndex((label) => label !== "" && isFixed(label));
  const hasBefore = before !== "" && (isFixed(before) || (!hasPeers && (isTight || fixedAt < 0)));
  const isBeforeLabel = hasBefore && (isTight || fixedAt > 0);
  return { place, hasBefore, aboveAt: isBeforeLabel ? -1 : fixedAt, isFixed };
}

/** In running text only the last words before a value stay the same. */
function likenessOfLeads(a: string, b: string): number {
  const whole = likeness(a, b);
  if (whole >= 0.85 || !a.includes(" ") || !b.includes(" ")) return whole;
  const [one, other] = [a.split(" "), b.split(" ")];
  const shared = one.toReversed().findIndex((word, back) => word !== other.at(-1 - back));
  const isSentence = Math.min(one.length, other.length) >= 4;
  return Math.max(whole, isSentence && (shared < 0 || shared >= 2) ? 0.8 : 0);
}

/** A quick test, before a spot is described in full. */
export function hasLabelOf(
  { place, hasBefore, aboveAt }: Landmark,
  spot: { before: string; above(): string[] },
): boolean {
  if (hasBefore && likenessOfLeads(place.before, spot.before) >= SAME_LABEL) return true;
  if (aboveAt >= 0) return likeness(place.above[aboveAt] ?? "", spot.above()[aboveAt] ?? "") >= SAME_LABEL;
  return !hasBefore && (place.before === "") === (spot.before === "");
}

const closeness = (gap: number, reach: number) => Math.max(0, 1 - Math.abs(gap) / reach);

/** From 0 to 1: how like the landmark another place is. Labels count most, since lines and pages come and go. */
export function comparePlaces(landmark: Landmark, other: Place): number {
  const { place, hasBefore, aboveAt, isFixed } = landmark;
  const signs: [weight: number, agreement: number][] = [];
  const context = (weight: number, key: "after" | "below" | "previousLine" | "nextLine") => {
    if (place[key] && isFixed(place[key])) signs.push([weight, likeness(place[key], other[key])]);
  };
  const isLabelled = hasBefore || aboveAt >= 0;
  if (hasBefore) signs.push([aboveAt < 0 ? 5 : 3, likenessOfLeads(place.before, other.before)]);
  else signs.push([0.7, Number((place.before === "") === (other.before === ""))]);
  if (aboveAt >= 0)
    signs.push([hasBefore ? 3 : 4, likeness(place.above[aboveAt] ?? "", other.above[aboveAt] ?? "")]);
  context(1, "after");
  context(0.4, "below");
  context(isLabelled ? 0.3 : 0.8, "previousLine");
  context(isLabelled ? 0.3 : 0.8, "nextLine");
  const across = Math.min(Math.abs(place.left - other.left), Math.abs(place.right - other.right));
  const down = Math.min(
    Math.abs(place.fromTop - other.fromTop),
    Math.abs(place.fromBottom - other.fromBottom),
  );
  signs.push(
    [hasBefore || aboveAt === 0 ? 1 : 2, closeness(across, 0.15)],
    [isLabelled ? 0.7 : 2, closeness(down, 4)],
  );
  signs.push([
    isLabelled ? 1 : 1.5,
    place.shape === other.shape ? 1 : 0.6 * likeness(place.shape, other.shape),
  ]);

  const total = signs.reduce((sum, [weight]) => sum + weight, 0);
  const score = signs.reduce((sum, [weight, agreement]) => sum + weight * agreement, 0) / total;
  const isMidRun = !hasBefore && other.isTight && !place.isTight;
  const isOtherKind = /^[^A]*9[^A]*$/.test(place.shape) && !other.shape.includes("9");
  const isOtherFigure = place.skipped !== other.skipped && (hasBefore || (aboveAt !== 0 && across > 0.05));
  return score * (isLabelled ? 1 : 0.85) * (isOtherFigure ? 0.8 : 1) * (isMidRun || isOtherKind ? 0.6 : 1);
}
