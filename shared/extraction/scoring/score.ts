import { childPointer, isObject, type Json, leavesOf, type Scalar, starred } from "../../core/json.ts";
import { pairRows } from "./score-rows.ts";
import { sameValue } from "./score-value.ts";

/** A wrong value counts twice: as a false positive, and as a false negative for the value that it missed. */
export interface Counts {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
}

export interface Score {
  /** By field path, with `*` for array positions. */
  fields: Map<string, Counts>;
  /** Whether each predicted value is right, by its JSON Pointer. Unlabelled values have no entry. */
  verdicts: Map<string, boolean>;
  /** One for each label, and for each value of a row too many. */
  outcomes: Outcome[];
}

export interface Outcome extends Place {
  /** `absent` is a value that was rightly left out. */
  match: "match" | "mismatch" | "missing" | "extra" | "absent";
  expected: Scalar;
  predicted: Json | undefined;
}

export interface Rules {
  sameValue: typeof sameValue;
  rowsInOrder: boolean;
}

type Scoring = Score & { rules: Rules };

interface Place {
  /** In the predicted content; for a row that it lacks, in the expected. */
  pointer: string;
  path: string;
}

/**
 * Compares content with its labels, field by field. A key that `expected` lacks is unlabelled and
 * ignored; `null` there says that the document has no such value. Array items match in any order.
 *
 * @example f1Of(sumCounts(scoreContent({ expected, predicted }).fields.values()))
 */
export function scoreContent({
  expected,
  predicted,
  rules = { sameValue, rowsInOrder: false },
}: {
  expected: Json;
  predicted: Json | undefined;
  rules?: Rules;
}): Score {
  const score: Score = { fields: new Map(), verdicts: new Map(), outcomes: [] };
  compare({ ...score, rules }, expected, predicted, { pointer: "", path: "" });
  return score;
}

function compare(score: Scoring, expected: Json, predicted: Json | undefined, at: Place): void {
  if (Array.isArray(expected)) compareRows(score, expected, Array.isArray(predicted) ? predicted : [], at);
  else if (isObject(expected)) {
    for (const [key, value] of Object.entries(expected)) {
      const found = isObject(predicted) && Object.hasOwn(predicted, key) ? predicted[key] : undefined;
      compare(score, value, found, {
        pointer: childPointer(at.pointer, key),
        path: childPointer(at.path, key),
      });
    }
  } else compareLeaf(score, expected, predicted, at);
}

function compareLeaf(score: Scoring, expected: Scalar, predicted: Json | undefined, at: Place): void {
  const answered = predicted !== undefined && predicted !== null && predicted !== "";
  const labelled = expected !== null && expected !== "";
  const right = answered && labelled && score.rules.sameValue(expected, predicted);
  const ifAnswered = right ? "match" : labelled ? "mismatch" : "extra";
  const match = answered ? ifAnswered : labelled ? "missing" : "absent";
  score.outcomes.push({ ...at, match, expected, predicted });
  if (match === "absent") return;
  const counts = score.fields.get(at.path) ?? sumCounts([]);
  score.fields.set(at.path, counts);
  if (answered) score.verdicts.set(at.pointer, right);
  if (right) counts.truePositives++;
  if (!right && answered) counts.falsePositives++;
  if (!right && labelled) counts.falseNegatives++;
}

function compareRows(score: Scoring, expected: Json[], predicted: Json[], at: Place): void {
  const { rules } = score;
  const partners = rules.rowsInOrder
    ? new Map(predicted.slice(0, expected.length).map((_row, index) => [index, index]))
    : pairRows(expected, predicted, (labels, row) => rightValuesIn(labels, row, rules));
  const path = `${at.path}/*`;
  expected.forEach((row, index) => {
    const partner = partners.get(index);
    const found = partner === undefined ? undefined : predicted[partner];
    compare(score, row, found, { pointer: childPointer(at.pointer, partner ?? index), path });
  });
  // A row too many is wrong in every column that has labels.
  const labelledPaths = new Set(
    expected.flatMap((row) => [...leavesOf(row)].map(([inner]) => starred(inner))),
  );
  const paired = new Set(partners.values());
  predicted.forEach((row, index) => {
    if (paired.has(index)) return;
    for (const [inner, value] of leavesOf(row)) {
      if (expected.length > 0 && !labelledPaths.has(starred(inner))) continue;
      compareLeaf(score, null, value, {
        pointer: childPointer(at.pointer, index) + inner,
        path: path + starred(inner),
      });
    }
  });
}

function rightValuesIn(expected: Json, predicted: Json, rules: Rules): number {
  return sumCounts(scoreContent({ expected, predicted, rules }).fields.values()).truePositives;
}

export function sumCounts(all: Iterable<Counts>): Counts {
  const sum = { truePositives: 0, falsePositives: 0, falseNegatives: 0 };
  for (const counts of all) {
    sum.truePositives += counts.truePositives;
    sum.falsePositives += counts.falsePositives;
    sum.falseNegatives += counts.falseNegatives;
  }
  return sum;
}

/** The counts of many documents, by field path. */
export function countsByField(scores: Iterable<Score>): Map<string, Counts> {
  const fields = new Map<string, Counts>();
  for (const score of scores) {
    for (const [path, counts] of score.fields)
      fields.set(path, sumCounts([counts, fields.get(path) ?? sumCounts([])]));
  }
  return fields;
}

/** 0 when nothing was labelled or predicted. */
export function f1Of({ truePositives, falsePositives, falseNegatives }: Counts): number {
  return truePositives === 0
    ? 0
    : (2 * truePositives) / (2 * truePositives + falsePositives + falseNegatives);
}
