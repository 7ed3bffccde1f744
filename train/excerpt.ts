import type { Json } from "../shared/core/json.ts";
import { layoutStrengthOf } from "../shared/extraction/candidates/candidate.ts";
import { withValue } from "../shared/extraction/learning/fields.ts";
import { graphOf } from "../shared/extraction/page/page-graph.ts";
import { ballotFor } from "../shared/extraction/ranking/ballot.ts";
import { squeezed } from "../shared/extraction/vocabulary/tokens.ts";
import type { Example } from "./examples.ts";
import type { Random } from "./generated/random.ts";
import { entriesFor, labelledFields } from "./ranker-decisions.ts";

/**
 * A few lines of an example, as a short note would be. Most of its fields are then absent, which teaches that the
 * only candidate need not be the answer. A value that has lost its label is left unlabelled.
 */
export function excerptOf(example: Example, random: Random): Example {
  const [page] = example.document.pages;
  const first = random.int(0, Math.max(0, (page?.lines.length ?? 0) - 2));
  const lines = page?.lines.slice(first, first + random.int(1, 7)) ?? [];
  const document = { ...example.document, pages: page ? [{ ...page, lines, tables: [] }] : [] };
  const text = squeezed(lines.map((line) => line.text).join(""));
  let expected: Json = {};
  for (const { field, labels } of labelledFields(example.schema.root, example.expected)) {
    const [label] = labels;
    if (field.parent?.type === "array" || field.type === "boolean") continue;
    const { right } =
      label === undefined ? { right: [] } : entriesFor(label, ballotFor(graphOf(document), field).entries);
    const isPartlyThere = typeof label === "string" && text.includes(squeezed(label).slice(0, 8));
    if (
      label !== undefined &&
      right.some(({ sighting }) => sighting.fit.best > 0.4 || layoutStrengthOf(sighting) > 0.4)
    )
      expected = withValue(expected, field.path, label);
    else if (right.length === 0 && !isPartlyThere) expected = withValue(expected, field.path, null);
  }
  return { ...example, file: `${example.file}, excerpt`, document, expected };
}
