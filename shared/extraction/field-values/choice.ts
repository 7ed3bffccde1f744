import type { Word } from "../../core/document.ts";
import type { Warning } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import type { Scalar } from "../../core/json.ts";
import type { Findings } from "../findings/findings.ts";
import type { Pair } from "../findings/pairs.ts";
import type { Forest } from "../trained/trees.ts";

/** A value in its field's type, with the words that it was read from. */
export interface FieldValue {
  value: Scalar;
  words: Word[];
  /** From 0 to 1: how well the text has the shape that the field asks for. */
  fit: number;
}

export interface LayoutCandidate extends FieldValue {
  field: Field;
  /** About 1 for a value with the right label and shape. Signs in its favour can raise it further. */
  score: number;
  pair?: Pair;
}

/** What was chosen for the fields of one object: a value, or the items of a list. */
export type Choices = (field: Field) => FieldValue | Choices[] | undefined;

export interface Context {
  findings: Findings;
  affinity(field: Field, label: string): number;
  warnings: Warning[];
}

/** For choosing among the candidates, once they are found. */
export interface ChoiceContext extends Context {
  ranker: Forest;
  /** Whether embeddings matched the field with a label that `affinity` now knows. */
  hasSynonym?(field: Field): boolean;
}

/** The scalars and lists of an object, through any objects inside it. */
export function membersOf(field: Field): Field[] {
  return field.type === "object" ? field.properties.flatMap(membersOf) : [field];
}

export const isScalar = (field: Field): boolean => field.type !== "array";

export function best<T>(all: Iterable<T>, scoreOf: (one: T) => number): T | undefined {
  let [winner, most]: [T | undefined, number] = [undefined, Number.NEGATIVE_INFINITY];
  for (const one of all) {
    const score = scoreOf(one);
    if (score > most) [winner, most] = [one, score];
  }
  return winner;
}
