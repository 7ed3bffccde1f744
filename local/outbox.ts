import { runJob } from "../shared/app/jobs/run-job.ts";
import type { Job } from "../shared/core/job.ts";
import { describeCrash } from "../shared/core/ports/log.ts";
import type { Services } from "../shared/core/ports/services.ts";
import type { Row } from "../shared/core/ports/table.ts";
import { OUTBOX_PARTITIONS } from "../shared/store/outbox.ts";
import type { SqliteTable } from "./sqlite/sqlite-table.ts";

const JOBS_AT_ONCE = 32;
const PAUSE_AFTER_FAULT_MS = 5000;
const LONGEST_SLEEP_MS = 60_000;

/** Runs the outbox's jobs when they are due. On AWS a stream and a queue do this. */
export class LocalOutbox {
  readonly #services: Services;
  readonly #running = new Map<string, Promise<void>>();
  readonly #stopListening: () => void;
  #timer: NodeJS.Timeout | undefined;
  #wakeAt = Number.POSITIVE_INFINITY;
  #isStopped = false;

  constructor(services: Services, table: SqliteTable) {
    this.#services = services;
    this.#stopListening = table.onWrite((write) => {
      if ("put" in write && OUTBOX_PARTITIONS.includes(write.put.pk))
        this.#wake((write.put.data as Job).dueAt);
    });
    this.#wake(Date.now());
  }

  /** Starts no more jobs, and waits for those that are running. */
  async drain(): Promise<void> {
    this.#isStopped = true;
    this.#stopListening();
    clearTimeout(this.#timer);
    await Promise.all(this.#running.values());
  }

  #wake(at: number): void {
    if (this.#isStopped || at >= this.#wakeAt) return;
    clearTimeout(this.#timer);
    this.#wakeAt = at;
    this.#timer = setTimeout(
      () => this.#startDueJobs().catch((error) => this.#pause(error)),
      Math.min(at - Date.now(), LONGEST_SLEEP_MS),
    );
  }

  async #startDueJobs(): Promise<void> {
    this.#wakeAt = Number.POSITIVE_INFINITY;
    const reads = OUTBOX_PARTITIONS.map((pk) =>
      this.#services.table.query<Job>({ pk, limit: this.#running.size + 8 }),
    );
    const waiting = (await Promise.all(reads)).flat().filter((row) => !this.#running.has(row.sk));
    for (const row of waiting.sort((a, b) => a.data.dueAt - b.data.dueAt)) {
      if (this.#isStopped || this.#running.size >= JOBS_AT_ONCE) return;
      if (row.data.dueAt > Date.now()) return this.#wake(row.data.dueAt);
      this.#start(row);
      this.#wake(Date.now());
    }
  }

  #start({ pk, sk }: Row<Job>): void {
    const run = runJob(this.#services, { pk, sk }).then(
      () => this.#wake(Date.now()),
      (error) => this.#pause(error),
    );
    this.#running.set(
      sk,
      run.finally(() => this.#running.delete(sk)),
    );
  }

  /** The table itself failed, as it does on a full disk. The jobs stay where they are. */
  #pause(error: unknown): void {
    this.#services.log.error("outbox paused", describeCrash(error));
    clearTimeout(this.#timer);
    this.#wakeAt = Number.NEGATIVE_INFINITY;
    if (!this.#isStopped)
      this.#timer = setTimeout(
        () => this.#startDueJobs().catch((again) => this.#pause(again)),
        PAUSE_AFTER_FAULT_MS,
      );
  }
}
