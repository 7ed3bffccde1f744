import { distance } from "fastest-levenshtein";
import type { Field } from "../shared/core/field.ts";
import { isObject, type Json, type Scalar } from "../shared/core/json.ts";
import { valueKey } from "../shared/extraction/candidates/candidate.ts";
import { isRecognised } from "../shared/extraction/page/match.ts";
import { graphOf } from "../shared/extraction/page/page-graph.ts";
import { ballotFor } from "../shared/extraction/ranking/ballot.ts";
import type { Described } from "../shared/extraction/ranking/features.ts";
import { sameValue } from "../shared/extraction/scoring/score-value.ts";
import type { Decision } from "./decisions.ts";
import type { Example } from "./examples.ts";

/** A single value's label, or those of a list of plain values. Empty when the document has none. */
export interface Labelled {
  field: Field;
  labels: Exclude<Scalar, null>[];
}

/** A recognised text with at most this share of its letters wrong is the right span, misread. */
const MOST_MISREAD = 0.25;

const isPlain = (value: Json): value is Exclude<Scalar, null> => typeof value !== "object" && value !== "";

export function labelledFields(field: Field, expected: Json | undefined): Labelled[] {
  if (expected === undefined) return [];
  if (field.type === "object")
    return isObject(expected)
      ? field.properties.flatMap((child) => labelledFields(child, expected[child.name]))
      : [];
  if (field.type !== "array") return [{ field, labels: [expected].filter(isPlain) }];
  const isPlainList = field.items && field.items.type !== "object" && field.items.type !== "array";
  return field.items && isPlainList
    ? [{ field: field.items, labels: [expected].flat().filter(isPlain) }]
    : [];
}

/**
 * The entries that are the label. Where some match it exactly, those that only contain it are neither right nor
 * wrong, since a label may be shorter than the print.
 */
export function entriesFor(
  label: Exclude<Scalar, null>,
  entries: Described[],
): { right: Described[]; neither: Described[] } {
  const key = valueKey(label);
  const holding = entries.filter(
    ({ sighting }) => sighting.value !== null && sameValue(label, sighting.value),
  );
  const shortest = Math.min(...holding.map((entry) => entry.key.length));
  const right = holding.filter((entry) => typeof label !== "string" || entry.key.length === shortest);
  if (right.length > 0) return { right, neither: holding.filter((entry) => !right.includes(entry)) };
  const misread = entries.filter(
    (entry) =>
      typeof label === "string" &&
      /\p{L}{3}/u.test(label) &&
      isRecognised(entry.sighting.piece) &&
      distance(key, entry.key) <= MOST_MISREAD * key.length,
  );
  const nearest = Math.min(...misread.map((entry) => distance(key, entry.key)));
  return { right: misread.filter((entry) => distance(key, entry.key) === nearest), neither: [] };
}

export function rankerDecisions(example: Example): Decision[] {
  return labelledFields(example.schema.root, example.expected).flatMap(({ field, labels }) => {
    const { entries, search } = ballotFor(graphOf(example.document), field);
    const judged = labels.map((label) => entriesFor(label, entries));
    const right = new Set(judged.flatMap((each) => each.right));
    const neither = new Set(judged.flatMap((each) => each.neither));
    const counted = entries.filter((entry) => right.has(entry) || !neither.has(entry));
    const keys = search.question.isListItem ? [...new Set(counted.map(({ key }) => key))] : [undefined];
    return keys.flatMap((key) => {
      const alternatives = counted
        .filter((entry) => key === undefined || entry.key === key)
        .map((entry) => ({ values: entry.values, isRight: right.has(entry) }));
      return alternatives.length > 0 ? { example, weight: key === undefined ? 1 : 0.4, alternatives } : [];
    });
  });
}
