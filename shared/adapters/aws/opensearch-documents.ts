import { hashOf } from "../../core/ids.ts";
import { type OpenSearchClient, waking } from "./opensearch-client.ts";

/** All collections share one index, since a serverless collection holds only so many. */
export const INDEX_PATH = "/collection-items";

export interface Found {
  _id: string;
  _score: number;
  _source: { collectionID: string; itemID: string; version: string };
}

interface SearchAnswer {
  timed_out: boolean;
  _shards?: { failed: number };
  hits: { hits: Found[]; total?: { value: number } };
  aggregations?: { frequencies: { buckets: { doc_count: number }[] } };
}

/** Each embedding model has a field of its own, so a change of model leaves the terms searchable. */
export function vectorField(embedderID: string): string {
  return `vector_${hashOf(embedderID).slice(0, 12)}`;
}

/** Creates the index, and this model's field in it, unless they exist. */
export async function prepareIndex(
  client: OpenSearchClient,
  vector?: { field: string; dimension: number },
): Promise<void> {
  const keyword = { type: "keyword" };
  // NextGen refuses a `method` with an engine. L2 gives the same score on every engine, and suits unit vectors.
  const vectors = vector && {
    [vector.field]: { type: "knn_vector", dimension: vector.dimension, space_type: "l2" },
  };
  const properties = { collectionID: keyword, itemID: keyword, version: keyword, terms: keyword, ...vectors };
  const index = { settings: { "index.knn": true }, mappings: { dynamic: "strict", properties } };
  const created = await client.send("PUT", INDEX_PATH, index, "resource_already_exists_exception");
  if (!created && vectors) await client.send("PUT", `${INDEX_PATH}/_mapping`, { properties: vectors });
}

/** `undefined` before the first write. A partial answer is an error, since it would pass for no match. */
export async function searchDocuments(
  client: OpenSearchClient,
  request: object,
): Promise<SearchAnswer | undefined> {
  const body = { _source: ["collectionID", "itemID", "version"], ...request };
  const answer = await client.send<SearchAnswer>(
    "POST",
    `${INDEX_PATH}/_search`,
    body,
    "index_not_found_exception",
  );
  if (answer?.timed_out || answer?._shards?.failed) throw waking();
  return answer;
}
