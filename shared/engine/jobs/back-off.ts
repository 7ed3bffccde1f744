import type { Settings } from "../../core/ports/services.ts";

const LONGEST_SECONDS = 3600;

/** The pause after a failed attempt: three times the one before, with jitter so that failures spread out. */
export function backOffSeconds({ retrySeconds }: Pick<Settings, "retrySeconds">, attempt: number): number {
  return Math.min(LONGEST_SECONDS, retrySeconds * 3 ** (attempt - 1)) * (0.75 + Math.random() / 2);
}
