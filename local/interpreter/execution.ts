import type { Json } from "../../shared/core/json.ts";
import { describeCrash, type Log } from "../../shared/core/ports/log.ts";
import type { TaskRequest, TaskResult } from "../../shared/core/task-protocol.ts";
import type { End, Journal, Outcome } from "./journal.ts";
import type { Lambdas } from "./lambdas.ts";
import { withinPayloadLimit } from "./paths.ts";
import { StatesError } from "./states-error.ts";
import { newToken, stepOf } from "./tokens.ts";

export interface Host {
  lambdas: Lambdas;
  log: Log;
  invoke(request: TaskRequest): Promise<TaskResult>;
  timeScale: number;
  /** The executions that have a task queued or running. */
  busy: Set<Execution>;
}

interface Invocation {
  arn: string;
  request: Json;
}

/** A Map starts no further item while its execution has this many tasks queued or running. */
const MOST_TASKS = 128;
/** Beyond this many tasks in all, a Map goes on only when its execution has none. */
const CROWDED = 2048;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const TIMED_OUT = { error: "States.Timeout" };

/**
 * The effects of one execution: tasks, waits and tokens. Each is a step that the journal remembers, so that
 * it happens once even though the machine is run again after a restart. When the execution ends or is
 * suspended, its pending steps never settle, which halts every branch where it stands.
 */
export class Execution {
  readonly callID: string;
  readonly machineName: string;
  /** As Step Functions bills them. */
  transitions = 0;
  readonly #journal: Journal;
  readonly #host: Host;
  /** What wakes each waiting step. */
  readonly #sleepers = new Map<string, { wake(): void; timer?: NodeJS.Timeout }>();
  readonly #waitingForRoom: (() => void)[] = [];
  #tasks = 0;
  #state: "running" | "suspended" | "ended" = "running";

  constructor(options: { callID: string; machineName: string; journal: Journal; host: Host }) {
    this.callID = options.callID;
    this.machineName = options.machineName;
    this.#journal = options.journal;
    this.#host = options.host;
  }

  async task(stepID: string, invocation: Invocation): Promise<Outcome> {
    const known = this.#journal.get(stepID)?.outcome;
    return known ?? this.#invoke(invocation, (outcome) => this.#journal.record(stepID, { outcome }));
  }

  /** Hands a token to a task, and waits for `settle`. */
  async tokenTask(
    stepID: string,
    invocationWith: (token: string) => Invocation,
    timeoutSeconds?: number,
  ): Promise<Outcome> {
    const journal = this.#journal;
    const known = journal.get(stepID);
    if (known?.outcome) return known.outcome;
    const token = known?.token ?? newToken({ callID: this.callID, stepID });
    const until = known?.until ?? (timeoutSeconds && this.#deadline(timeoutSeconds));
    const isOpen = () => journal.get(stepID)?.token === token;

    if (!known) journal.record(stepID, { token, until });
    if (!known?.delivered) {
      await this.#invoke(invocationWith(token), (outcome) => {
        if (isOpen())
          journal.record(stepID, "error" in outcome ? { outcome } : { token, until, delivered: true });
      });
    }
    if (isOpen()) await this.#sleep(stepID, until);
    this.settle(token, TIMED_OUT);
    return journal.get(stepID)?.outcome ?? TIMED_OUT;
  }

  /** Ends a wait on a task token. False when that wait is over. */
  settle(token: string, outcome: Outcome): boolean {
    const { stepID } = stepOf(token);
    if (this.#journal.get(stepID)?.token !== token) return false;
    this.#journal.record(stepID, { outcome });
    this.#sleepers.get(stepID)?.wake();
    return true;
  }

  async wait(stepID: string, seconds: number): Promise<void> {
    const known = this.#journal.get(stepID)?.until;
    const until = known ?? this.#deadline(seconds);
    if (known === undefined) this.#journal.record(stepID, { until });
    await this.#sleep(stepID, until);
  }

  /** Keeps a large split from filling memory and the queues. Pieces that wait take up no room. */
  async roomForMore(): Promise<void> {
    while (!this.#hasRoom()) await new Promise<void>((resolve) => this.#waitingForRoom.push(resolve));
  }

  /** Leaves the waits to the next start. Running tasks still get their results recorded. */
  suspend(): void {
    if (this.#state === "running") this.#state = "suspended";
    for (const { timer } of this.#sleepers.values()) clearTimeout(timer);
    this.#sleepers.clear();
  }

  get ended(): boolean {
    return this.#state === "ended";
  }

  end(status: End["status"]): void {
    this.#state = "ended";
    this.suspend();
    this.#journal.close({ status, transitions: this.transitions });
  }

  #hasRoom(): boolean {
    return this.#tasks === 0 || (this.#tasks < MOST_TASKS && this.#host.lambdas.load < CROWDED);
  }

  #deadline(seconds: number): number {
    return Date.now() + seconds * 1000 * this.#host.timeScale;
  }

  #sleep(stepID: string, until: number | undefined): Promise<void> {
    return new Promise((resolve) => {
      if (this.#state !== "running") return;
      const wake = () => {
        clearTimeout(this.#sleepers.get(stepID)?.timer);
        this.#sleepers.delete(stepID);
        resolve();
      };
      const check = () => {
        const left = until === undefined ? LONGEST_TIMER_MS : until - Date.now();
        if (left <= 0) wake();
        else this.#sleepers.set(stepID, { wake, timer: setTimeout(check, Math.min(left, LONGEST_TIMER_MS)) });
      };
      check();
    });
  }

  #invoke({ arn, request }: Invocation, record: (outcome: Outcome) => void): Promise<Outcome> {
    const { lambdas, busy } = this.#host;
    if (this.#tasks++ === 0) busy.add(this);
    return new Promise((resolve) => {
      lambdas.enqueue(arn, async () => {
        const outcome = this.ended ? undefined : await this.#attempt(request);
        if (--this.#tasks === 0) busy.delete(this);
        if (!outcome || this.ended) return;
        record(outcome);
        resolve(outcome);
        if (this.#hasRoom()) for (const wake of this.#waitingForRoom.splice(0)) wake();
      });
    });
  }

  async #attempt(request: Json): Promise<Outcome> {
    try {
      const output: unknown = await this.#host.invoke(request as unknown as TaskRequest);
      return { output: withinPayloadLimit((output ?? null) as Json) };
    } catch (error) {
      if (error instanceof StatesError) return { error: error.errorName };
      this.#host.log.warn("A task crashed", { callID: this.callID, ...describeCrash(error) });
      return { error: error instanceof Error ? error.name : "Lambda.Unknown" };
    }
  }
}
