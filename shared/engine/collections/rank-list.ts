import { rarity } from "../../core/ports/collection-index.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import { similarityOf } from "../../core/vectors.ts";
import { meaningOf } from "./item-text.ts";
import { type Candidate, type Ranked, rankCandidates } from "./rank.ts";
import { DEFAULT_THRESHOLD } from "./search-options.ts";
import { itemTerms, queryTerms } from "./terms.ts";

/** Of a longer list, only the best by keywords are embedded. */
const MOST_EMBEDDED = 200;

/** Ranks items that are in no collection, as `hybrid` would. */
export async function rankList<Item extends Candidate>(
  embedder: Embedder,
  text: string,
  items: Item[],
): Promise<Ranked<Item>[]> {
  if (items.length === 0) return [];
  const frequencies = new Map(queryTerms(text).map((term) => [term, 0]));
  for (const { data } of items) {
    for (const term of itemTerms(data)) {
      const frequency = frequencies.get(term);
      if (frequency !== undefined) frequencies.set(term, frequency + 1);
    }
  }
  const weightOf = (term: string) => rarity(frequencies.get(term) ?? 0, items.length);
  const query = { text, weightOf, searchMode: "hybrid" as const };
  const shortlist = rankCandidates({ ...query, scoreThreshold: 2 }, items)
    .slice(0, MOST_EMBEDDED)
    .map(({ candidate }) => candidate);

  const [wanted] = (await embedder.embed([meaningOf(text)], "query")) ?? [];
  const meanings = shortlist.map(({ data }) => meaningOf(data));
  const vectors = wanted && (await embedder.embed(meanings, "item"));
  const candidates = shortlist.map((item, index) => {
    const vector = vectors?.[index];
    return { ...item, similarity: wanted && vector && similarityOf(wanted, vector) };
  });
  return rankCandidates({ ...query, scoreThreshold: DEFAULT_THRESHOLD }, candidates);
}
