import type { Json } from "../../shared/core/json.ts";
import type { ExecutionStatus } from "../../shared/core/ports/orchestrator.ts";
import type { Key } from "../../shared/core/ports/table.ts";
import type { WriteBehind } from "./write-behind.ts";

export interface Start {
  machineName: string;
  input: Json;
}

export interface End {
  status: Extract<ExecutionStatus, "succeeded" | "failed" | "aborted">;
  transitions: number;
}

export type Outcome = { output: Json } | { error: string };

/** One attempt at a task, or one wait. */
export interface Step {
  outcome?: Outcome;
  /** When a wait ends or times out, in epoch milliseconds. */
  until?: number;
  /** Of a wait on a task token, while it lasts. */
  token?: string;
  /** Whether the task has taken the token. */
  delivered?: boolean;
}

export const UNFINISHED = "executions";
const ENDS_KEPT_SECONDS = 24 * 3600;

const startKey = (callID: string): Key => ({ pk: UNFINISHED, sk: callID });
export const endKey = (callID: string): Key => ({ pk: "ended-executions", sk: callID });
const stepsOf = (callID: string) => `execution#${callID}`;

/** What an execution has done so far. Running the machine again over its journal leads to where it was. */
export class Journal {
  readonly #callID: string;
  readonly #store: WriteBehind;
  readonly #steps = new Map<string, Step>();
  /** While the store's count of flushes is still this, none of the journal is on disk. */
  #unsavedAt = -1;
  #closed = false;

  private constructor(store: WriteBehind, callID: string) {
    this.#store = store;
    this.#callID = callID;
  }

  static begin(store: WriteBehind, callID: string, start: Start): Journal {
    const journal = new Journal(store, callID);
    journal.#unsavedAt = store.flushes;
    store.write({ put: { ...startKey(callID), data: start } });
    return journal;
  }

  static async load(store: WriteBehind, callID: string): Promise<Journal> {
    const journal = new Journal(store, callID);
    for await (const { sk, data } of store.stored<Step>(stepsOf(callID))) journal.#steps.set(sk, data);
    return journal;
  }

  get(stepID: string): Step | undefined {
    return this.#steps.get(stepID);
  }

  record(stepID: string, step: Step): void {
    if (this.#closed) return;
    this.#steps.set(stepID, step);
    this.#store.write({ put: { pk: stepsOf(this.#callID), sk: stepID, data: step } });
  }

  /** Replaces the journal with a note of how the execution ended. The start goes last, to leave no orphans. */
  close(end: End): void {
    const expiresAt = Math.floor(Date.now() / 1000) + ENDS_KEPT_SECONDS;
    this.#store.write({ put: { ...endKey(this.#callID), data: end, expiresAt } });
    const pk = stepsOf(this.#callID);
    for (const key of [...[...this.#steps.keys()].map((sk) => ({ pk, sk })), startKey(this.#callID)]) {
      if (this.#unsavedAt === this.#store.flushes) this.#store.withdraw(key);
      else this.#store.write({ delete: key });
    }
    this.#steps.clear();
    this.#closed = true;
  }
}
