import type { Random } from "../random.ts";
import { type Answer, object, type Sample } from "../sample.ts";
import type { Draft } from "./draft.ts";
import type { Kind } from "./kind.ts";

/** Some documents leave out too little to draw on, so about 20% of answers end up `null`. */
const NULL_SHARE = 0.3;

const SPELLINGS: ((name: string) => string)[] = [
  (name) => name,
  (name) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
];

/** Unstated, a boolean could be `false`, a list `[]` and an enum a guess, so those are not asked. */
const isDecidable = ({ schema, value }: Answer) =>
  value !== null || !(schema.enum || schema.type === "boolean" || schema.type === "array");

/** A schema of 4 to 10 of the facts, as one user would write it, with its answers. */
export function ask(facts: Kind["facts"], draft: Draft, random: Random): Omit<Sample, "bytes"> {
  const all = random
    .shuffled(Object.entries(facts))
    .map(([key, fact]) => ({ fact, answer: draft.answer(key) }))
    .filter(({ answer }) => isDecidable(answer));
  const stated = all.filter(({ answer }) => answer.value !== null);
  const absent = all.filter(({ answer }) => answer.value === null);
  const asked = Array.from({ length: random.int(4, 10) }, () =>
    random.chance(NULL_SHARE) ? (absent.pop() ?? stated.pop()) : (stated.pop() ?? absent.pop()),
  ).filter((one) => one !== undefined);

  const [spell, describedShare] = [random.pick(SPELLINGS), random.pick([0, 0.6, 1, 1])];
  const fields = asked.map(({ fact, answer: { schema, value } }) => {
    const description = random.chance(describedShare) && { description: random.of(fact.descriptions) };
    return [spell(random.of(fact.names)), { schema: { ...schema, ...description }, value }] as const;
  });
  const { schema, value } = object(Object.fromEntries(fields));
  return { schema, expected: value };
}
