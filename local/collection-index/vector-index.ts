import { similarityOf } from "../../shared/core/vectors.ts";
import { bestSlots } from "./best-slots.ts";

/** So many vectors are compared in full. In a larger collection, their signs pick which. */
const SHORTLIST = 1000;
const ABSENT = Number.NEGATIVE_INFINITY;

/** Unit vectors by slot. A search reads one bit of each number first, which is a thirty-second of the memory. */
export class VectorIndex {
  readonly #vectors: (Float32Array | undefined)[] = [];
  #signs = new Uint8Array(0);
  #signedSlots = 0;
  /** Signs are taken about the mean, since the items of one catalog have much in common. */
  #mean = new Float32Array(0);
  #slotsAtMean = 0;

  set(slot: number, vector: Float32Array | undefined): void {
    this.#vectors[slot] = vector;
  }

  similarity(slot: number, query: Float32Array): number | undefined {
    const vector = this.#vectors[slot];
    return vector && similarityOf(vector, query);
  }

  nearest(query: Float32Array, count: number): number[] {
    const slots =
      this.#vectors.length > SHORTLIST
        ? bestSlots(this.#estimate(query), SHORTLIST, ABSENT).sort((a, b) => a - b)
        : [...this.#vectors.keys()];
    const exact = Float32Array.from(slots, (slot) => this.similarity(slot, query) ?? ABSENT);
    return bestSlots(exact, count, ABSENT).map((position) => slots[position] ?? 0);
  }

  #estimate(query: Float32Array): Float32Array {
    const width = Math.ceil(query.length / 8);
    this.#signNewSlots(query.length, width);
    const sums = byteSums(query.map((value, index) => value - (this.#mean[index] ?? 0)));
    const signs = this.#signs;
    const estimates = new Float32Array(this.#vectors.length);
    for (let slot = 0, at = 0; slot < estimates.length; slot++) {
      let sum = 0;
      for (let byte = 0; byte < width; byte++) sum += sums[(byte << 8) | (signs[at++] ?? 0)] ?? 0;
      estimates[slot] = this.#vectors[slot] ? sum : ABSENT;
    }
    return estimates;
  }

  #signNewSlots(dimensions: number, width: number): void {
    const slots = this.#vectors.length;
    if (slots > 2 * this.#slotsAtMean) {
      this.#mean = meanOf(this.#vectors, dimensions);
      this.#slotsAtMean = slots;
      this.#signs = new Uint8Array(2 * slots * width);
      this.#signedSlots = 0;
    }
    const [signs, mean] = [this.#signs, this.#mean];
    for (; this.#signedSlots < slots; this.#signedSlots++) {
      const vector = this.#vectors[this.#signedSlots];
      for (let index = 0; vector && index < dimensions; index++) {
        const at = this.#signedSlots * width + (index >> 3);
        signs[at] = (signs[at] ?? 0) | (Number((vector[index] ?? 0) > (mean[index] ?? 0)) << (index & 7));
      }
    }
  }
}

/** For each group of eight numbers and each byte, the sum of the numbers whose bit is set. */
function byteSums(values: Float32Array): Float32Array {
  const sums = new Float32Array(Math.ceil(values.length / 8) * 256);
  for (let at = 0; at < sums.length; at++) {
    if ((at & 255) === 0) continue;
    const lowestBit = at & -at;
    sums[at] = (sums[at ^ lowestBit] ?? 0) + (values[(at >> 8) * 8 + 31 - Math.clz32(lowestBit)] ?? 0);
  }
  return sums;
}

function meanOf(vectors: (Float32Array | undefined)[], dimensions: number): Float32Array<ArrayBuffer> {
  const present = vectors.filter((vector) => vector !== undefined);
  const mean = new Float32Array(dimensions);
  for (const vector of present) {
    for (let index = 0; index < dimensions; index++) {
      mean[index] = (mean[index] ?? 0) + (vector[index] ?? 0) / present.length;
    }
  }
  return mean;
}
