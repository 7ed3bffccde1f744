import { setImmediate as nextTurn } from "node:timers/promises";
import pLimit from "p-limit";
import { canonicalJson, type Json } from "../../core/json.ts";
import { rarity } from "../../core/ports/collection-index.ts";
import type { Services } from "../../core/ports/services.ts";
import { type CollectionRecord, itemCountOf, type Selection, selectCollections } from "./collections.ts";
import { exactQueryTerms, rankExact } from "./exact.ts";
import { hasAllVectors } from "./indexer.ts";
import { meaningOf } from "./item-text.ts";
import { type ItemRecord, itemKey } from "./items.ts";
import { indexJob } from "./queue.ts";
import { type Candidate, rankCandidates, type Scores } from "./rank.ts";
import type { SearchOptions } from "./search-options.ts";
import { queryTerms } from "./terms.ts";

export interface Match extends Scores {
  id: string;
  collectionName: string;
  data: Json;
  /** From 1. */
  rank: number;
}

type Searcher = Pick<Services, "table" | "embedder" | "collectionIndex">;

/** Candidates of each kind beyond those asked for, which ranking may put first. */
const SPARE_BY_TERMS = 24;
const SPARE_BY_VECTOR = 12;
const LOOKUPS_AT_ONCE = 8;
const MOST_QUERY_CHARACTERS = 2000;

/** The matches of each text, best first, among the items that are indexed by now. */
export async function searchCollections(
  searcher: Searcher,
  options: Selection & SearchOptions,
  texts: string[],
): Promise<Match[][]> {
  const selected = await selectCollections(searcher.table, options);
  const collections = selected.filter((collection) => itemCountOf(collection) > 0);
  if (collections.length === 0) return texts.map(() => []);
  const isExact = options.searchMode === "exact";
  const queries = isExact ? texts : texts.map((text) => text.slice(0, MOST_QUERY_CHARACTERS));
  const vectors = isExact ? undefined : await embedQueries(searcher, collections, queries);
  const limit = pLimit(LOOKUPS_AT_ONCE);
  return Promise.all(
    queries.map((text, index) =>
      limit(() => lookUp(searcher, collections, options, { text, vector: vectors?.[index] })),
    ),
  );
}

/** Until every item has a vector of the present model, keywords alone decide, so that all compete alike. */
async function embedQueries({ table, embedder }: Searcher, collections: CollectionRecord[], texts: string[]) {
  const vectors = await embedder.embed(texts.map(meaningOf), "query");
  const behind = collections.filter((collection) => !hasAllVectors(collection, embedder.id));
  if (!vectors || behind.length === 0) return vectors;
  for (const collection of behind) if (!collection.indexer) await table.write([indexJob(collection)]);
  return undefined;
}

async function lookUp(
  { table, embedder, collectionIndex }: Searcher,
  collections: CollectionRecord[],
  options: SearchOptions,
  { text, vector }: { text: string; vector?: Float32Array },
): Promise<Match[]> {
  // The local table and index answer without yielding, and a long list of values must not hold up the server.
  await nextTurn();
  const isExact = options.searchMode === "exact";
  const names = new Map(collections.map((each) => [each.collectionID, each.collectionName]));
  const { hits, frequencies } = await collectionIndex.search({
    collectionIDs: [...names.keys()],
    embedderID: embedder.id,
    terms: isExact ? exactQueryTerms(text) : queryTerms(text),
    byTerms: 2 * options.topK + SPARE_BY_TERMS,
    vector,
    byVector: 2 * options.topK + SPARE_BY_VECTOR,
  });
  hits.sort((a, b) => (a.itemID < b.itemID ? -1 : 1));
  const rows = await table.getMany<ItemRecord>(hits.map((hit) => itemKey(hit.collectionID, hit.itemID)));

  // Of items with the same data, the oldest stands for all.
  const distinct = new Map<string, Candidate & Pick<Match, "id" | "collectionName">>();
  hits.forEach(({ collectionID, itemID, similarity }, index) => {
    const data = rows[index]?.data.data;
    if (data === undefined) return;
    const key = canonicalJson(data);
    const collectionName = names.get(collectionID) ?? "";
    if (!distinct.has(key)) distinct.set(key, { id: itemID, collectionName, data, similarity });
  });

  const candidates = [...distinct.values()];
  const itemCount = collections.reduce((sum, collection) => sum + itemCountOf(collection), 0);
  const weightOf = (term: string) => rarity(frequencies.get(term) ?? 0, itemCount);
  const ranked = isExact
    ? rankExact(text, candidates)
    : rankCandidates({ text, weightOf, ...options }, candidates);
  return ranked.slice(0, options.topK).map(({ candidate: { id, collectionName, data }, scores }, index) => {
    return { id, collectionName, data, rank: index + 1, ...scores };
  });
}
