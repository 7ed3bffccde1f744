import type { Word } from "../../../core/document.ts";
import type { Warning } from "../../../core/errors.ts";
import type { Field } from "../../../core/field.ts";
import type { Scalar } from "../../../core/json.ts";
import type { Findings } from "../find/findings.ts";
import type { Pair } from "../find/pairs.ts";

/** A value in its field's type, with the words that it was read from. */
export interface Reading {
  value: Scalar;
  words: Word[];
  /** From 0 to 1: how well the text has the shape that the field asks for. */
  fit: number;
}

export interface Candidate extends Reading {
  field: Field;
  /** About 1 for a value with the right label and shape. Signs in its favour can raise it further. */
  score: number;
  pair?: Pair;
}

/** What was chosen for the fields of one object: a value, or the items of a list. */
export type Choices = (field: Field) => Reading | Choices[] | undefined;

export interface Context {
  findings: Findings;
  affinity(field: Field, label: string): number;
  warnings: Warning[];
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
