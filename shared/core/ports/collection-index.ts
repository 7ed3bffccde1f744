export interface IndexEntry {
  itemID: string;
  /** Differs whenever the terms or the vector do. */
  version: string;
  /** Distinct, without spaces, and matched whole. */
  terms: string[];
  /** Of unit length. Absent when there was no embedding model. */
  vector?: Float32Array;
}

/** Vectors are kept apart by the model that made them. */
export interface IndexScope {
  collectionID: string;
  embedderID: string;
}

export interface IndexQuery {
  collectionIDs: string[];
  embedderID: string;
  terms: string[];
  /** How many items to take by terms: those whose matching terms have the highest sum of `rarity`. */
  byTerms: number;
  vector?: Float32Array;
  /** How many of the nearest items to take as well. */
  byVector: number;
}

export interface IndexHit {
  collectionID: string;
  itemID: string;
  /** The cosine with the query's vector, when both have one. */
  similarity?: number;
}

export interface IndexAnswer {
  /** In no order. */
  hits: IndexHit[];
  /** How many items have each of the query's terms. One that none has may be missing. */
  frequencies: Map<string, number>;
}

/**
 * Finds candidates; it neither ranks them nor holds their data, which stays in the table.
 * A write may take a while to show in searches. Only one writer works on a collection at a time.
 */
export interface CollectionIndex {
  /** Adds or replaces. Durable once it resolves. */
  put(scope: IndexScope, entries: IndexEntry[]): Promise<void>;
  /** Whether searches see all of these versions by now. */
  shows(scope: IndexScope, entries: Pick<IndexEntry, "itemID" | "version">[]): Promise<boolean>;
  remove(scope: IndexScope, itemIDs: string[]): Promise<void>;
  /** Removes some of the collection's entries. True once none is left. */
  drop(collectionID: string): Promise<boolean>;
  search(query: IndexQuery): Promise<IndexAnswer>;
}

/** BM25's inverse document frequency. */
export function rarity(frequency: number, itemCount: number): number {
  return Math.log(1 + (Math.max(itemCount - frequency, 0) + 0.5) / (frequency + 0.5));
}
