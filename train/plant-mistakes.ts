import { isObject, type Json, keysOf, mapLeaves, type Scalar, valueAt } from "../shared/core/json.ts";
import { graphOf } from "../shared/extraction/page/page-graph.ts";
import { ballotFor, votesOf } from "../shared/extraction/ranking/ballot.ts";
import type { Forest } from "../shared/extraction/trained/trees.ts";
import type { Example } from "./examples.ts";
import type { Random } from "./generated/random.ts";
import { labelledFields } from "./ranker-decisions.ts";

const SHARE_PLANTED = { singles: 0.5, cells: 0.06 };

/** A text without its last or its first words. */
function cutShort(value: Scalar, random: Random): Scalar {
  const words = typeof value === "string" ? value.split(" ") : [];
  const cut = random.int(1, words.length - 1);
  return words.length < 2 ? value : (random.chance(0.7) ? words.slice(0, cut) : words.slice(cut)).join(" ");
}

/**
 * The labels with mistakes of the kinds that language models make: another printed value of the field's type, a
 * value for a field that has none, a text cut short, and a cell from the wrong column.
 */
export function withPlantedMistakes(
  { document, schema, expected }: Example,
  ranker: Forest,
  random: Random,
): Json {
  const singles = new Map(labelledFields(schema.root, expected).map(({ field }) => [field.path, field]));
  return mapLeaves(expected, (pointer, value) => {
    const field = singles.get(pointer);
    if (!random.chance(field ? SHARE_PLANTED.singles : SHARE_PLANTED.cells)) return value;
    if (typeof value === "string" && value.includes(" ") && random.chance(0.25))
      return cutShort(value, random);
    if (field) {
      const votes = votesOf(ballotFor(graphOf(document), field), ranker);
      const others = votes.filter(({ best }) => best.sighting.value !== value);
      // A slip shows only beside a right value that is plain. Elsewhere a mistake is a value that tempts the ranker too.
      const isPlain = votes[0] !== others[0] && (votes[0]?.chance ?? 0) > 0.6;
      return (
        random.pick(others.filter(({ chance }) => isPlain || chance > 0.1).slice(0, 5))?.best.sighting
          .value ?? value
      );
    }
    const row =
      keysOf(pointer).length > 1 ? valueAt(expected, pointer.slice(0, pointer.lastIndexOf("/"))) : undefined;
    const beside = Object.values(isObject(row) ? row : {}).filter(
      (other) => other !== value && typeof other === typeof value && other !== null,
    );
    return (random.pick(beside) as Scalar | undefined) ?? value;
  });
}
