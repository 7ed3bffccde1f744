import type { Services } from "./ports/services.ts";

/**
 * Background work, kept as a row in the outbox. It is written in the same transaction as its cause,
 * and runs at least once, so a handler must be safe to repeat.
 */
export interface Job<Payload = unknown> {
  id: string;
  /** Its handler's name in `handlers.ts`. */
  kind: string;
  /** IDs, not content. */
  payload: Payload;
  /** Epoch milliseconds. */
  dueAt: number;
  /** From 1. */
  attempt: number;
}

/**
 * Returns nothing when the job is done. Long work does a minute's worth and asks to go on.
 * A handler that throws is tried again with back-off, so it must record for itself a failure that is final.
 */
export type JobHandler<Payload> = (
  services: Services,
  job: Job<Payload>,
) => Promise<{ againInSeconds: number; payload?: Payload } | undefined>;
