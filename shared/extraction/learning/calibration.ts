import type { FieldEvidence } from "../../core/evidence.ts";

/** What to add to the log odds of a field's confidence, by the field's path. `EVERY_FIELD` serves the others. */
export type Calibration = [path: string, shift: number][];

/** Whether the values of one field of one document were right, with the confidence that each was given. */
export interface Outcomes {
  path: string;
  values: [confidence: number, isRight: boolean][];
}

const EVERY_FIELD = "*";
/** The prior's precision, in log odds. Three right answers at 0.8 move it to 0.83; thirty move it to 0.93. */
const CAUTION = { everyField: 8, oneField: 2 };
const MOST_CONFIDENCE = 0.995;
/** Corrections cannot show that a value with a doubt against it is safe, only that its field usually is. */
const MOST_WITH_DOUBTS = 0.85;

const clamped = (chance: number) => Math.min(MOST_CONFIDENCE, Math.max(0.005, chance));
const shifted = (chance: number, shift: number) => 1 / (1 + Math.exp(-shift) * (1 / clamped(chance) - 1));

/** The likeliest shift under a normal prior around `prior`. The cells of one column count as one observation. */
function fitShift(all: Outcomes[], { prior, caution }: { prior: number; caution: number }): number {
  let [low, high] = [prior - 6, prior + 6];
  while (high - low > 0.001) {
    const shift = (low + high) / 2;
    let slope = caution * (prior - shift);
    for (const { values } of all)
      for (const [confidence, isRight] of values)
        slope += (Number(isRight) - shifted(confidence, shift)) / values.length;
    if (slope > 0) low = shift;
    else high = shift;
  }
  return Math.round(low * 100) / 100;
}

/** From outcomes on documents that were not learned from. A field with few of them follows the others. */
export function fitCalibration(outcomes: Outcomes[]): Calibration {
  if (outcomes.length === 0) return [];
  const prior = fitShift(outcomes, { prior: 0, caution: CAUTION.everyField });
  const byField = [...new Set(outcomes.map(({ path }) => path))].map((path): Calibration[number] => [
    path,
    fitShift(
      outcomes.filter((outcome) => outcome.path === path),
      { prior, caution: CAUTION.oneField },
    ),
  ]);
  return [[EVERY_FIELD, prior], ...byField];
}

export const isCalibrated = ({ status }: FieldEvidence): boolean =>
  status !== "ungrounded" && status !== "default";

export function calibrate(evidence: FieldEvidence, path: string, shifts: Map<string, number>): number {
  const shift = shifts.get(path) ?? shifts.get(EVERY_FIELD);
  const { confidence, doubts, conflicts } = evidence;
  if (!shift || !isCalibrated(evidence)) return confidence;
  const most = doubts || conflicts ? Math.max(confidence, MOST_WITH_DOUBTS) : MOST_CONFIDENCE;
  // What verification has all but ruled out stays ruled out.
  if (shift > 0 && confidence < 0.25) return confidence;
  return Math.round(Math.min(most, shifted(confidence, shift)) * 1000) / 1000;
}
