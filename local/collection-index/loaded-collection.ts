import type { IndexEntry, IndexHit, IndexQuery } from "../../shared/core/ports/collection-index.ts";
import { bestSlots } from "./best-slots.ts";
import { TermIndex } from "./term-index.ts";
import { VectorIndex } from "./vector-index.ts";

/** One collection's entries in memory. Each takes a new slot, and a replaced one leaves its slot empty. */
export class LoadedCollection {
  readonly #itemIDs: (string | undefined)[] = [];
  readonly #slots = new Map<string, number>();
  readonly #terms = new TermIndex();
  readonly #vectors = new VectorIndex();
  readonly #collectionID: string;

  constructor(collectionID: string) {
    this.#collectionID = collectionID;
  }

  get size(): number {
    return this.#slots.size;
  }

  /** So many slots are empty that loading afresh is worth it. */
  get isSparse(): boolean {
    return this.#itemIDs.length > 2 * this.size + 1000;
  }

  put({ itemID, terms, vector }: Omit<IndexEntry, "version">): void {
    this.remove(itemID);
    const slot = this.#itemIDs.push(itemID) - 1;
    this.#slots.set(itemID, slot);
    this.#terms.add(slot, terms);
    this.#vectors.set(slot, vector);
  }

  remove(itemID: string): void {
    const slot = this.#slots.get(itemID);
    if (slot === undefined) return;
    this.#slots.delete(itemID);
    this.#itemIDs[slot] = undefined;
    this.#vectors.set(slot, undefined);
  }

  frequency(term: string): number {
    return this.#liveSlotsOf(term).length;
  }

  bestByTerms(weights: Map<string, number>, query: IndexQuery): { hit: IndexHit; score: number }[] {
    const scores = new Float32Array(this.#itemIDs.length);
    for (const [term, weight] of weights) {
      for (const slot of this.#liveSlotsOf(term)) scores[slot] = (scores[slot] ?? 0) + weight;
    }
    return bestSlots(scores, query.byTerms, 0).map((slot) => ({
      hit: this.#hit(slot, query),
      score: scores[slot] ?? 0,
    }));
  }

  nearest(query: IndexQuery): IndexHit[] {
    if (!query.vector) return [];
    return this.#vectors.nearest(query.vector, query.byVector).map((slot) => this.#hit(slot, query));
  }

  #liveSlotsOf(term: string): number[] {
    const slots = this.#terms.slotsOf(term);
    return this.size === this.#itemIDs.length ? slots : slots.filter((slot) => this.#itemIDs[slot]);
  }

  #hit(slot: number, { vector }: IndexQuery): IndexHit {
    const similarity = vector && this.#vectors.similarity(slot, vector);
    return { collectionID: this.#collectionID, itemID: this.#itemIDs[slot] ?? "", similarity };
  }
}
