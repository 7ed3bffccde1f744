import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type CollectionIndex,
  type IndexEntry,
  type IndexScope,
  rarity,
} from "../../shared/core/ports/collection-index.ts";
import type { Row, Table } from "../../shared/core/ports/table.ts";
import { removeSomeRows } from "../../shared/engine/collections/remove-rows.ts";
import { eachRow, writeGroups } from "../../shared/store/rows.ts";
import { LoadedCollection } from "./loaded-collection.ts";

interface StoredEntry {
  embedderID: string;
  version: string;
  terms: string;
  /** The bytes of a Float32Array, in base64. */
  vector?: string;
}

const partitionOf = (collectionID: string) => `index-entries#${collectionID}`;

/** Keeps entries in the table, and loads a collection's into memory when it is first searched. */
export function createLocalIndex(table: Table): CollectionIndex {
  const loaded = new Map<string, { embedderID: string; collection: Promise<LoadedCollection> }>();

  function open(scope: IndexScope): Promise<LoadedCollection> {
    const known = loaded.get(scope.collectionID);
    if (known?.embedderID === scope.embedderID) return known.collection;
    const collection = load(table, scope);
    loaded.set(scope.collectionID, { embedderID: scope.embedderID, collection });
    collection.catch(() => loaded.delete(scope.collectionID));
    return collection;
  }

  /** Repeats in memory what was written to the table. A load under way may have missed it. */
  async function update(scope: IndexScope, change: (collection: LoadedCollection) => void): Promise<void> {
    if (!loaded.has(scope.collectionID)) return;
    const collection = await open(scope);
    change(collection);
    if (collection.isSparse) loaded.delete(scope.collectionID);
  }

  return {
    async put(scope, entries) {
      await writeGroups(
        table,
        entries.map((entry) => [{ put: toRow(scope, entry) }]),
      );
      await update(scope, (collection) => {
        for (const entry of entries) collection.put(entry);
      });
    },

    async shows({ collectionID }, entries) {
      const pk = partitionOf(collectionID);
      const rows = await table.getMany<StoredEntry>(entries.map(({ itemID }) => ({ pk, sk: itemID })));
      return entries.every(({ version }, position) => rows[position]?.data.version === version);
    },

    async remove(scope, itemIDs) {
      const pk = partitionOf(scope.collectionID);
      await writeGroups(
        table,
        itemIDs.map((sk) => [{ delete: { pk, sk } }]),
      );
      await update(scope, (collection) => {
        for (const itemID of itemIDs) collection.remove(itemID);
      });
    },

    async drop(collectionID) {
      const isEmpty = await removeSomeRows(table, partitionOf(collectionID));
      loaded.delete(collectionID);
      return isEmpty;
    },

    async search(query) {
      const { collectionIDs, embedderID } = query;
      const collections = await Promise.all(
        collectionIDs.map((id) => open({ collectionID: id, embedderID })),
      );
      const sum = (count: (collection: LoadedCollection) => number) =>
        collections.reduce((total, collection) => total + count(collection), 0);
      const itemCount = sum((collection) => collection.size);
      const frequencies = new Map(query.terms.map((term) => [term, sum((each) => each.frequency(term))]));
      const weights = new Map([...frequencies].map(([term, count]) => [term, rarity(count, itemCount)]));

      const byTerms = collections
        .flatMap((collection) => collection.bestByTerms(weights, query))
        .sort((a, b) => b.score - a.score)
        .slice(0, query.byTerms)
        .map(({ hit }) => hit);
      const byVector = collections
        .flatMap((collection) => collection.nearest(query))
        .sort((a, b) => (b.similarity ?? 0) - (a.similarity ?? 0))
        .slice(0, query.byVector);
      const hits = new Map([...byTerms, ...byVector].map((hit) => [hit.itemID, hit]));
      return { hits: [...hits.values()], frequencies };
    },
  };
}

function toRow({ collectionID, embedderID }: IndexScope, entry: IndexEntry): Row<StoredEntry> {
  const { itemID, version, terms, vector } = entry;
  const encoded =
    vector && Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength).toString("base64");
  const data = { embedderID, version, terms: terms.join(" "), vector: encoded };
  return { pk: partitionOf(collectionID), sk: itemID, data };
}

async function load(table: Table, { collectionID, embedderID }: IndexScope): Promise<LoadedCollection> {
  const collection = new LoadedCollection(collectionID);
  for await (const { sk, data } of eachRow<StoredEntry>(table, { pk: partitionOf(collectionID) })) {
    const encoded = data.embedderID === embedderID ? data.vector : undefined;
    const vector = encoded
      ? new Float32Array(new Uint8Array(Buffer.from(encoded, "base64")).buffer)
      : undefined;
    collection.put({ itemID: sk, terms: data.terms.split(" "), vector });
    // The table answers without yielding, and requests must not wait for a whole catalog.
    if (collection.size % 500 === 0) await nextTurn();
  }
  return collection;
}
