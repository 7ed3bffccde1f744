import type { Json } from "../json.ts";

/** In characters handled. Used up, it comes to about a second of work. */
const MOST_WORK = 100_000_000;
/** What one step or one element costs, in those units. */
export const STEP = 20;
/** In characters of JSON, roughly. */
const MOST_SIZE = 64_000_000;

/** Stops an expression that does too much. It counts instead of timing, so a result never depends on load. */
export class Budget {
  #spent = 0;
  // Sizes are cached because values share parts: `[@, @] | [@, @] | …` is small in memory, and vast to walk.
  readonly #sizes = new WeakMap<object, number>();

  spend(work: number): void {
    this.#spent += work;
    if (!(this.#spent <= MOST_WORK)) throw new Error("it takes too much work");
  }

  /** Charges the budget for reading the whole of a value. */
  spendOn(value: Json): void {
    this.spend(this.#sizeOf(value));
  }

  requireSmall(value: Json): void {
    if (this.#sizeOf(value) > MOST_SIZE) throw new Error("its result is too large");
  }

  #sizeOf(value: Json): number {
    if (typeof value === "string") return value.length + 4;
    if (typeof value !== "object" || value === null) return 4;
    let size = this.#sizes.get(value);
    if (size !== undefined) return size;
    size = 8;
    if (Array.isArray(value)) for (const element of value) size += this.#sizeOf(element);
    else for (const [key, child] of Object.entries(value)) size += key.length + 8 + this.#sizeOf(child);
    this.#sizes.set(value, size);
    return size;
  }
}
