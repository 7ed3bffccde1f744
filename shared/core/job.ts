import type { Services } from "./ports/services.ts";

/**
 * Background work, kept as a row in the outbox. It is written in the same transaction as its cause,
 * and runs at least once, so a handler must be safe to repeat.
 */
export interface Job<Payload = unknown> {
  id: string;
  /** Its handler's name in `app/jobs/handlers.ts`. */
  kind: string;
  /** IDs, not content. */
  payload: Payload;
  /** Epoch milliseconds. */
  dueAt: number;
  /** From 1. */
  attempt: number;
}

/**
 * Returns nothing when the job is done. Long work stops after about a minute and returns `againInSeconds`.
 * A handler that throws is tried again with back-off, so on a final failure it must record that and return.
 */
export type JobHandler<Payload> = (
  services: Services,
  job: Job<Payload>,
) => Promise<{ againInSeconds: number; payload?: Payload } | undefined>;
