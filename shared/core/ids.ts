import { createHash, randomFillSync } from "node:crypto";
import { monotonicFactory } from "ulid";

// ulid's default source of randomness is slow, because it asks the system for one byte at a time.
const entropy = new Uint8Array(4096);
let used = entropy.length;
function randomFraction(): number {
  if (used === entropy.length) {
    randomFillSync(entropy);
    used = 0;
  }
  return (entropy[used++] ?? 0) / 256;
}

const nextUlid = monotonicFactory(randomFraction);

/** IDs with one prefix sort by the time they were made. */
export function newID(prefix: string): string {
  return `${prefix}_${nextUlid()}`;
}

/** SHA-256, in hex. The parts are kept apart, so `("ab", "c")` and `("a", "bc")` differ. */
export function hashOf(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

export function now(): string {
  return new Date().toISOString();
}
