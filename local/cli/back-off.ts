import { setTimeout as sleep } from "node:timers/promises";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { backOffSeconds } from "../../shared/engine/jobs/back-off.ts";

const ATTEMPTS = 3;

/** Rides out a model's throttling where no state machine is there to do it. */
export async function withBackOff<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof SourcemarkError && error.retryable) || attempt === ATTEMPTS) throw error;
      await sleep(
        1000 * Math.max(backOffSeconds({ retrySeconds: 1 }, attempt), error.retryAfterSeconds ?? 0),
      );
    }
  }
}
