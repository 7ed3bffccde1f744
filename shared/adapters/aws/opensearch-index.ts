import type { CollectionIndex } from "../../core/ports/collection-index.ts";
import { createOpenSearchClient, type OpenSearchOptions } from "./opensearch-client.ts";
import {
  type Found,
  INDEX_PATH,
  prepareIndex,
  searchDocuments,
  vectorField,
} from "./opensearch-documents.ts";
import { searchIndex } from "./opensearch-search.ts";

const MOST_DOCUMENTS = 5000;

/**
 * The collection index on OpenSearch Serverless. Some vector collections refuse IDs of our own and none has
 * `_delete_by_query`, so it always lets OpenSearch choose the ID, finds documents by the item's ID in a field,
 * and replaces one by adding the new and deleting the old.
 */
export function createOpenSearchIndex(options: OpenSearchOptions): CollectionIndex {
  const client = createOpenSearchClient(options);
  const bulk = (lines: object[]) => client.bulk(`${INDEX_PATH}/_bulk`, lines);
  const deletion = ({ _id }: Found) => ({ delete: { _id } });

  async function find(filter: object): Promise<Found[]> {
    const answer = await searchDocuments(client, {
      size: MOST_DOCUMENTS,
      query: { bool: { filter: [filter] } },
    });
    return answer?.hits.hits ?? [];
  }
  const documentsOf = (entries: { itemID: string }[]) =>
    find({ terms: { itemID: entries.map(({ itemID }) => itemID) } });
  const isFor = (entry: { itemID: string; version: string }) => (found: Found) =>
    found._source.itemID === entry.itemID && found._source.version === entry.version;

  return {
    async put({ collectionID, embedderID }, entries) {
      const field = vectorField(embedderID);
      const dimension = entries.find(({ vector }) => vector)?.vector?.length;
      const existing = await documentsOf(entries);
      const kept = new Set(entries.map((entry) => existing.find(isFor(entry))));
      const fresh = entries.filter((entry) => !existing.some(isFor(entry)));
      // Every time, since a write to an index that someone has deleted would create one with the wrong mapping.
      if (fresh.length > 0) await prepareIndex(client, dimension ? { field, dimension } : undefined);
      await bulk([
        ...fresh.flatMap(({ vector, ...entry }) => [
          { index: {} },
          { collectionID, ...entry, [field]: vector && [...vector] },
        ]),
        ...existing.filter((found) => !kept.has(found)).map(deletion),
      ]);
    },

    async shows(_scope, entries) {
      const visible = await documentsOf(entries);
      return entries.every((entry) => visible.some(isFor(entry)));
    },

    async remove(_scope, itemIDs) {
      await bulk((await find({ terms: { itemID: itemIDs } })).map(deletion));
    },

    async drop(collectionID) {
      const visible = await find({ term: { collectionID } });
      await bulk(visible.map(deletion));
      return visible.length === 0;
    },

    search: (query) => searchIndex(client, query),
  };
}
