import { SourcemarkError } from "../../core/errors.ts";
import {
  type IndexAnswer,
  type IndexHit,
  type IndexQuery,
  rarity,
} from "../../core/ports/collection-index.ts";
import type { OpenSearchClient } from "./opensearch-client.ts";
import { type Found, searchDocuments, vectorField } from "./opensearch-documents.ts";

export async function searchIndex(client: OpenSearchClient, query: IndexQuery): Promise<IndexAnswer> {
  const scope = { terms: { collectionID: query.collectionIDs } };
  const [near, { found, frequencies }] = await Promise.all([
    nearest(client, query, scope, query.byVector),
    bestByTerms(client, query, scope),
  ]);
  // Hits come without their vectors, so the others' similarity takes a second search, among just them.
  const seen = new Set(near.map(({ itemID }) => itemID));
  const others = found.filter(({ _source }) => !seen.has(_source.itemID));
  const amongOthers = { terms: { itemID: others.map(({ _source }) => _source.itemID) } };
  const measured = await nearest(client, query, amongOthers, 2 * others.length);
  const hits = new Map([...others.map(hitOf), ...measured, ...near].map((hit) => [hit.itemID, hit]));
  return { hits: [...hits.values()], frequencies };
}

function hitOf({ _source: { collectionID, itemID } }: Found): IndexHit {
  return { collectionID, itemID };
}

async function nearest(
  client: OpenSearchClient,
  { vector, embedderID }: IndexQuery,
  filter: object,
  k: number,
) {
  if (!vector || k === 0) return [];
  // Inside `knn` the filter applies before the k are chosen; outside, other collections would crowd them out.
  const knn = { [vectorField(embedderID)]: { vector: [...vector], k, filter } };
  const answer = await searchDocuments(client, { size: k, query: { knn } });
  // The score is 1 / (1 + d²), and between unit vectors d² is 2 − 2 cos.
  return (answer?.hits.hits ?? []).map((found) => ({
    ...hitOf(found),
    similarity: 1.5 - 0.5 / found._score,
  }));
}

/** Weighs the terms itself: OpenSearch's own weights would count the items of every collection. */
async function bestByTerms(client: OpenSearchClient, { terms, byTerms }: IndexQuery, scope: object) {
  if (terms.length === 0) return { found: [], frequencies: new Map<string, number>() };
  const having = (term: string) => ({ term: { terms: term } });
  const counted = await searchDocuments(client, {
    size: 0,
    track_total_hits: true,
    query: { bool: { filter: [scope] } },
    aggs: { frequencies: { filters: { filters: terms.map(having) } } },
  });
  if (!counted) {
    const message = "The search index has been deleted. Send the items again with PUT /v3/collections/items.";
    throw new SourcemarkError("index_missing", message);
  }
  const buckets = counted.aggregations?.frequencies.buckets ?? [];
  const frequencies = new Map(terms.map((term, index) => [term, buckets[index]?.doc_count ?? 0]));
  const should = [...frequencies]
    .filter(([, frequency]) => frequency > 0)
    .map(([term, frequency]) => ({
      constant_score: { filter: having(term), boost: rarity(frequency, counted.hits.total?.value ?? 0) },
    }));
  if (should.length === 0) return { found: [], frequencies };
  const answer = await searchDocuments(client, {
    size: byTerms,
    query: { bool: { filter: [scope], should, minimum_should_match: 1 } },
    sort: ["_score", { itemID: "asc" }],
  });
  return { found: answer?.hits.hits ?? [], frequencies };
}
