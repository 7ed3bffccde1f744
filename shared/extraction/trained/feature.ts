/** One thing that a trained model knows of its subject. */
export interface Feature<Subject> {
  name: string;
  meaning: string;
  of(subject: Subject): number | boolean | undefined;
  /** Training may only let a higher value raise the score (1), or only lower it (-1). */
  trend: -1 | 0 | 1;
}

type Define<Subject> = (name: string, meaning: string, of: Feature<Subject>["of"]) => Feature<Subject>;

/** @example const { raises } = featuresOf<Word>(); raises("isBold", "It is set in bold", ({ bold }) => bold) */
export function featuresOf<Subject>(): Record<"raises" | "lowers" | "informs", Define<Subject>> {
  const define =
    (trend: -1 | 0 | 1): Define<Subject> =>
    (name, meaning, of) => ({ name, meaning, of, trend });
  return { raises: define(1), lowers: define(-1), informs: define(0) };
}

/** A feature that does not apply counts as 0. Values have three decimals, so that a threshold needs only four. */
export function valuesOf<Subject>(features: Feature<Subject>[], subject: Subject, room = 0): Float32Array {
  const values = new Float32Array(features.length + room);
  for (let at = 0; at < features.length; at++)
    values[at] = Math.round(1000 * Number(features[at]?.of(subject) ?? 0)) / 1000 || 0;
  return values;
}
