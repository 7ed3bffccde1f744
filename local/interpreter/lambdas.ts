import pLimit, { type LimitFunction } from "p-limit";
import type { Deployment } from "../../shared/core/ports/orchestrator.ts";
import { typesThat } from "../../shared/engine/functions/type-traits.ts";

/** Nothing dials these. They have an ARN's form so that a local definition is valid ASL. */
export const LOCAL_DEPLOYMENT: Deployment = {
  machinePrefix: "sourcemark",
  lambdaArn: (kind) => `arn:aws:lambda:us-east-1:000000000000:function:${kind}`,
};

/** These hold a whole document in memory while they run. The others mostly wait for the disk or a server. */
const READERS = new Set(typesThat("holdsDocument").map(LOCAL_DEPLOYMENT.lambdaArn));
const READER_SLOTS = 16;
const OTHER_SLOTS = 64;

/** Bounds the tasks in flight for each Lambda on its own, so that slow ones cannot starve quick ones. */
export class Lambdas {
  readonly #limits = new Map<string, LimitFunction>();
  readonly #running = new Set<Promise<void>>();
  #draining = false;
  /** Tasks that are queued or running. */
  load = 0;

  /** Runs `task`, which must not reject, when the Lambda has a free slot. Once draining, it never does. */
  enqueue(arn: string, task: () => Promise<void>): void {
    let limit = this.#limits.get(arn);
    if (!limit) {
      limit = pLimit(READERS.has(arn) ? READER_SLOTS : OTHER_SLOTS);
      this.#limits.set(arn, limit);
    }
    this.load++;
    void limit(async () => {
      if (!this.#draining) {
        const running = task();
        this.#running.add(running);
        await running;
        this.#running.delete(running);
      }
      this.load--;
    });
  }

  async drain(): Promise<void> {
    this.#draining = true;
    await Promise.all(this.#running);
  }
}
