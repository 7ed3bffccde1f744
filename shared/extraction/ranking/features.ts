import { layoutStrengthOf, valueKey } from "../candidates/candidate.ts";
import { type Feature, valuesOf } from "../trained/feature.ts";
import { AMOUNT_FEATURES } from "./amount-features.ts";
import { LABEL_FEATURES } from "./label-features.ts";
import { fitOf } from "./label-fit.ts";
import { FIELD_FEATURES, PLACE_FEATURES } from "./place-features.ts";
import { SENTENCE_FEATURES } from "./sentence-features.ts";
import { SHAPE_FEATURES, sortFit } from "./shape-features.ts";
import type { Sighting } from "./sighting.ts";

const OWN_FEATURES: Feature<Sighting>[] = [
  ...LABEL_FEATURES,
  ...SENTENCE_FEATURES,
  ...SHAPE_FEATURES,
  ...PLACE_FEATURES,
  ...FIELD_FEATURES,
  ...AMOUNT_FEATURES,
];

/** A rough worth, which only decides which candidates are worth describing in full. */
export function promiseOf(s: Sighting): number {
  const byLayout = layoutStrengthOf(s);
  const { question, passage, piece, printed } = s;
  const byLabel = Math.max(
    s.fit.best * (s.label?.weight ?? 0),
    0.7 * fitOf(question, s.around.rowHeads.at(-1)?.text).best,
  );
  const bySentence =
    0.5 * s.cuesInPassage.all +
    0.5 * Math.max(s.cuesBefore.all, s.cuesAfter.all) +
    0.3 * fitOf(question, passage.heading?.text).ofAll;
  const byWords = passage.isSentence
    ? Math.max(0.6 * byLabel, bySentence)
    : Math.max(byLabel, bySentence / 2);
  const isIntroduced =
    question.sort === "party" && /^\.?,? (?:an? |\()/.test(s.after) && piece.strip.id < 120;
  const opensDocument = question.sort === "party" || question.sort === "title" || question.sort === "address";
  const byPlace = (opensDocument ? 0.4 : 0.1) / (1 + piece.strip.id / 10) + (isIntroduced ? 0.3 : 0);
  const isLabel = /[:：]$/.test(printed + s.after.slice(0, 1));
  return (
    Math.max(byWords, byLayout) +
    0.3 * byWords +
    (byLayout > 0 ? 0.2 : 0) +
    0.35 * sortFit(s) +
    byPlace -
    (isLabel ? 0.6 : 0)
  );
}

/** A sighting with the values of its own features. */
export interface Described {
  sighting: Sighting;
  key: string;
  promise: number;
  values: Float32Array;
}

/** A candidate beside the others for its field. */
interface Comparison {
  own: Described;
  /** The places of the same value, its own among them, and those of other values. */
  same: Described[];
  others: Described[];
}

const indexOf = (name: string) => OWN_FEATURES.findIndex((feature) => feature.name === name);
const mostOf = (some: Described[], at: number) =>
  some.reduce((most, { values }) => Math.max(most, values[at] ?? 0), -1);
const distinct = (some: Described[]) => new Set(some.map(({ key }) => key)).size;
const isBefore = (a: Described, b: Described) =>
  (a.sighting.piece.id - b.sighting.piece.id || a.sighting.match.start - b.sighting.match.start) < 0;
const SORT_FIT = indexOf("sortFit");

const RIVAL_FEATURES: Feature<Comparison>[] = [
  ...[
    "labelFit",
    "labelHasName",
    "from.labelled",
    "from.party",
    "layoutStrength",
    "wordsBefore",
    "wordsInPassage",
    "amountAround",
    "amountInPassage",
    "definedFit",
    "arithmeticFit",
    "sortFit",
  ].map((name): Feature<Comparison> => {
    const at = indexOf(name);
    return {
      name: `${name}.lead`,
      meaning: `Its ${name}, less the highest of any other value`,
      of: ({ own, others }) => (own.values[at] ?? 0) - mostOf(others, at),
      trend: 1,
    };
  }),
  ...["labelFit", "arithmeticFit", "from.party"].map((name): Feature<Comparison> => {
    const at = indexOf(name);
    return {
      name: `${name}.anywhere`,
      meaning: `The highest ${name} of any place of its value`,
      of: ({ same }) => mostOf(same, at),
      trend: 1,
    };
  }),
  {
    name: "promiseLead",
    meaning: "Its rough worth, less the highest of any other value",
    trend: 1,
    of: ({ own, others }) => own.promise - Math.max(0, ...others.map(({ promise }) => promise)),
  },
  {
    name: "places",
    meaning: "How many places of its value are candidates",
    trend: 0,
    of: ({ same }) => same.length,
  },
  {
    name: "rivals",
    meaning: "How many other values are",
    trend: 0,
    of: ({ others }) => Math.min(12, distinct(others)),
  },
  {
    name: "rivalsBefore",
    meaning: "How many other values, of as fitting a sort, stand before it",
    trend: 0,
    of: ({ own, others }) =>
      distinct(
        others.filter(
          (other) => isBefore(other, own) && (other.values[SORT_FIT] ?? 0) >= (own.values[SORT_FIT] ?? 0),
        ),
      ),
  },
  {
    name: "rivalsBeforeInPassage",
    meaning: "The same within its passage",
    trend: 0,
    of: ({ own, others }) =>
      distinct(
        others.filter(
          (other) =>
            other.sighting.passage === own.sighting.passage &&
            isBefore(other, own) &&
            (other.values[SORT_FIT] ?? 0) >= (own.values[SORT_FIT] ?? 0),
        ),
      ),
  },
  {
    name: "dateRank",
    meaning: "Among the dates, 0 for the earliest and 1 for the latest",
    trend: 0,
    of: ({ own, others }) =>
      own.sighting.question.kind === "date" && others.length > 0
        ? distinct(others.filter(({ key }) => key < own.key)) / distinct(others)
        : 0.5,
  },
];

/** The ranker's features, in the order of their values. */
export const RANKER_FEATURES: Omit<Feature<never>, "of">[] = [...OWN_FEATURES, ...RIVAL_FEATURES];

export function describe(sighting: Sighting): Described {
  const values = valuesOf(OWN_FEATURES, sighting, RIVAL_FEATURES.length);
  return { sighting, key: valueKey(sighting.value), promise: promiseOf(sighting), values };
}

/** Fills in the features that compare a candidate with the others. */
export function compare(own: Described, all: Described[]): void {
  const same = [...new Set([own, ...all.filter(({ key }) => key === own.key)])];
  const others = all.filter(({ key }) => key !== own.key);
  own.values.set(valuesOf(RIVAL_FEATURES, { own, same, others }), OWN_FEATURES.length);
}
