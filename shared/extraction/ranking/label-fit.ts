import { memoByObject, memoByText } from "../../core/memo.ts";
import { coverageOf, type Question } from "../candidates/question.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { FUNCTION_WORDS, stemsOfLabel, TYPE_WORDS } from "../vocabulary/stems.ts";

/** How well a label or a heading names a field. Each share is from 0 to 1. */
export interface LabelFit {
  /** By the business vocabulary. */
  affinity: number;
  /** The share of the field's name that the label has. */
  ofName: number;
  /** The share of its name and description. */
  ofAll: number;
  /** The share of the label that the field's words account for. */
  ofLabel: number;
  /** The three shares as one. */
  byWords: number;
  /** The better of `affinity` and `byWords`. */
  best: number;
}

export const NO_FIT: LabelFit = { affinity: 0, ofName: 0, ofAll: 0, ofLabel: 0, byWords: 0, best: 0 };
const LONGEST_LABEL = 80;
const fitsFor = memoByObject((question: Question) =>
  memoByText((label): LabelFit => {
    const { senses, exact } = meaningOf(label);
    const isMentioned = senses.some(({ id, strength }) => strength > 0.7 && question.mentioned.has(id));
    // "Our order" is the sender's own number for what the customer ordered.
    if (/^our\b/i.test(label) && question.cues.some(({ stem }) => /^(custom|buyer|client)$/.test(stem)))
      return NO_FIT;
    const affinity = Math.max(labelAffinity(question.field, label), isMentioned ? (exact ? 0.7 : 0.45) : 0);
    const stems = stemsOfLabel(label).filter((stem) => !FUNCTION_WORDS.has(stem) && !/^\d/.test(stem));
    const { name, all, amount } = coverageOf(question, stems);
    if (all === 0) return affinity === 0 ? NO_FIT : { ...NO_FIT, affinity, best: affinity };
    let [explained, whole] = [0, 0];
    for (const stem of stems) {
      const weight = TYPE_WORDS.has(stem) ? 0.3 : 1;
      explained +=
        weight * Math.max(0, ...(question.matches.get(stem) ?? []).map(([, strength]) => strength));
      whole += weight;
    }
    // The vocabulary knows better than shared words that "Total tax" is not the total.
    const isKnownBetter = question.concept !== undefined && exact;
    const ofLabel = explained / whole;
    const byWords = Math.sqrt(Math.max(name, all, 0.7 * Math.min(1, amount / 1.2)) * ofLabel);
    return {
      affinity,
      ofName: name,
      ofAll: all,
      ofLabel,
      byWords,
      best: Math.max(affinity, (isKnownBetter ? 0.5 : 0.9) * byWords),
    };
  }),
);

/** In "Order / Rev" the first part names the first value. */
export function fitOf(question: Question, label: string | undefined): LabelFit {
  if (!label) return NO_FIT;
  const whole = fitsFor(question)(label.slice(0, LONGEST_LABEL));
  const slash = whole.best > 0 ? label.indexOf(" / ") : -1;
  const first = slash > 0 ? fitsFor(question)(label.slice(0, Math.min(slash, LONGEST_LABEL))) : whole;
  return first.best > whole.best ? first : whole;
}
