import type { Field } from "../../../core/field.ts";
import type { Column } from "./columns.ts";

interface Alignment {
  score: number;
  pairs: [Field, number][];
}

/** Beyond this, order says little, and the work grows with fields times columns. */
const MOST_COLUMNS = 40;
/** A field that has its column by name holds the others in their places. */
const ANCHOR = 2;

/**
 * Gives columns to the fields that have none, so that both keep their order: a schema is mostly written from
 * left to right along its table. `fitOf` is 0 where a column cannot be a field's.
 */
export function alignByOrder(
  fields: Field[],
  order: number[],
  { known, fitOf }: { known: Map<Field, Column>; fitOf(field: Field, column: number): number },
): [Field, number][] {
  const taken = new Set([...known.values()].map(({ index }) => index));
  let above: Alignment[] = [];
  for (const field of order.length > MOST_COLUMNS ? [] : fields) {
    const own: Alignment[] = [above[0] ?? { score: 0, pairs: [] }];
    for (const [at, column] of order.entries()) {
      const fit = known.has(field)
        ? known.get(field)?.index === column
          ? ANCHOR
          : 0
        : taken.has(column)
          ? 0
          : fitOf(field, column);
      const { score = 0, pairs = [] } = above[at] ?? {};
      const paired: Alignment = { score: score + fit, pairs: [...pairs, [field, column]] };
      const options = [above[at + 1], own[at], fit > 0 ? paired : undefined].filter(
        (one) => one !== undefined,
      );
      own.push(options.reduce((most, one) => (one.score > most.score ? one : most)));
    }
    above = own;
  }
  return above.at(-1)?.pairs.filter(([field]) => !known.has(field)) ?? [];
}
