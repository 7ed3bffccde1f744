import type { Field } from "../../core/field.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import { similarityOf } from "../../core/vectors.ts";
import { best } from "../field-values/choice.ts";
import { meaningOf } from "../vocabulary/senses.ts";
import { tokensOf } from "../vocabulary/tokens.ts";

/** By field, the labels that mean the same in other words, each with its affinity. */
export type Synonyms = Map<Field, Map<string, number>>;

/** With all-MiniLM-L6-v2, on 43 model-labelled pairs, about half of the synonyms lay above this, and few others. */
const LEAST_SIMILARITY = 0.58;
/** Less will do for a label that the vocabulary does not know, and that has one of the field's own words. */
const LEAST_WITH_WORD = 0.52;
const LEAST_LEAD = 0.05;
const MOST_TEXTS = 80;
const MOST_REMEMBERED = 10_000;

const spelledOut = (name: string) => name.replace(/[_-]+|(?<=\p{Ll})(?=\p{Lu})/gu, " ").toLowerCase();

/** "Net pay" and "Gross pay", like "employer" and "employee", are close in meaning, and never the same. */
function areSiblings(field: Field, label: string): boolean {
  const [name, words] = [tokensOf(field.name), tokensOf(label)];
  const isCounterpart = name.some(
    (word) =>
      /e[er]$/.test(word) &&
      words.some((other) => other !== word && other.slice(0, -1) === word.slice(0, -1)),
  );
  return isCounterpart || (name.length > 1 && name.length === words.length && name.at(-1) === words.at(-1));
}

function sharesWord(field: Field, label: string): boolean {
  const { exact, tokens } = meaningOf(label);
  return (
    !exact && tokensOf(field.name).some((word) => word.length > 2 && word !== "date" && tokens.includes(word))
  );
}

function phrasingsOf(field: Field): string[] {
  const description = field.description?.split(/[.;(—]\s|,? e\.g\./)[0]?.slice(0, 120);
  return [spelledOut(field.name), field.title, description].flatMap((text) =>
    text ? [text.toLowerCase()] : [],
  );
}

/** Matches fields that are still open with labels that are still unused, by embeddings, which it remembers. */
export function createSynonymFinder(
  embedder: Embedder,
): (fields: Field[], labels: string[]) => Promise<Synonyms> {
  const remembered = new Map<string, Float32Array>();

  async function vectorsOf(texts: string[]): Promise<Map<string, Float32Array | undefined>> {
    const vectors = new Map(texts.map((text) => [text, remembered.get(text)]));
    const missing = [...vectors.keys()].filter((text) => !vectors.get(text));
    const embedded = missing.length > 0 ? await embedder.embed(missing, "item") : [];
    if (remembered.size > MOST_REMEMBERED) remembered.clear();
    for (const [at, vector] of (embedded ?? []).entries()) {
      remembered.set(missing[at] ?? "", vector);
      vectors.set(missing[at] ?? "", vector);
    }
    return vectors;
  }

  return async (allFields, allLabels) => {
    const fields = allFields.slice(0, MOST_TEXTS);
    const labels = [...new Set(allLabels)]
      .filter((label) => tokensOf(label).length > 0 && meaningOf(label).tokens.length <= 6)
      .slice(0, MOST_TEXTS);
    const synonyms: Synonyms = new Map();
    if (fields.length === 0 || labels.length === 0) return synonyms;
    const vectors = await vectorsOf([
      ...fields.flatMap(phrasingsOf),
      ...labels.map((label) => label.toLowerCase()),
    ]);
    const similarity = (field: Field, label: string) => {
      const vector = vectors.get(label.toLowerCase());
      const own = phrasingsOf(field).flatMap((text) => vectors.get(text) ?? []);
      return vector && !areSiblings(field, label)
        ? Math.max(0, ...own.map((other) => similarityOf(other, vector)))
        : 0;
    };
    for (const field of fields) {
      const [first, second] = labels
        .map((label) => ({ label, score: similarity(field, label) }))
        .sort((a, b) => b.score - a.score);
      if (!first) continue;
      const lead = first.score - (second?.score ?? 0);
      const isClose = first.score >= LEAST_SIMILARITY && lead >= LEAST_LEAD;
      const isAkin =
        first.score >= LEAST_WITH_WORD && lead >= 2 * LEAST_LEAD && sharesWord(field, first.label);
      if (!isClose && !isAkin) continue;
      if (best(fields, (other) => similarity(other, first.label)) === field)
        synonyms.set(field, new Map([[first.label, 0.65]]));
    }
    return synonyms;
  };
}
