import type { Json } from "../../shared/core/json.ts";
import { describeCrash, type Log } from "../../shared/core/ports/log.ts";
import type {
  ExecutionRef,
  ExecutionStatus,
  Machine,
  Orchestrator,
} from "../../shared/core/ports/orchestrator.ts";
import type { Table } from "../../shared/core/ports/table.ts";
import type { TaskRequest, TaskResult } from "../../shared/core/task-protocol.ts";
import type { Flow } from "../../shared/engine/workflow/compile/asl.ts";
import { Execution, type Host } from "./execution.ts";
import { type End, endKey, Journal, type Start, UNFINISHED } from "./journal.ts";
import { Lambdas, LOCAL_DEPLOYMENT } from "./lambdas.ts";
import { Machines } from "./machines.ts";
import { withinPayloadLimit } from "./paths.ts";
import { runFlow } from "./run-flow.ts";
import { StatesError } from "./states-error.ts";
import { Strand } from "./strand.ts";
import { stepOf } from "./tokens.ts";
import { WriteBehind } from "./write-behind.ts";

export interface LocalOrchestratorOptions {
  table: Table;
  log: Log;
  /** Runs a task. A rejection counts as a crash of its Lambda. */
  invoke(request: TaskRequest): Promise<TaskResult>;
  onEnded(ended: { callID: string; status: End["status"] }): unknown;
  /** Multiplies every wait and time-out: at 0.001 a second lasts a millisecond. */
  timeScale?: number;
}

/**
 * Runs compiled machines in this process. Progress is saved in the background, so after a crash the last
 * few tasks run again, and an execution that had only just started is `unknown`.
 */
export class LocalOrchestrator implements Orchestrator {
  readonly deployment = LOCAL_DEPLOYMENT;
  readonly #onEnded: LocalOrchestratorOptions["onEnded"];
  readonly #host: Host;
  readonly #store: WriteBehind;
  readonly #machines: Machines;
  readonly #executions = new Map<string, Execution>();
  /** Calls of `onEnded` that have not returned. */
  readonly #notices = new Set<Promise<unknown>>();
  #recovery: Promise<void> | undefined;
  #draining = false;

  constructor({ table, log, invoke, onEnded, timeScale = 1 }: LocalOrchestratorOptions) {
    this.#onEnded = onEnded;
    this.#host = { lambdas: new Lambdas(), log, invoke, timeScale, busy: new Set() };
    this.#store = new WriteBehind(table, log);
    this.#machines = new Machines(this.#store);
  }

  /** Executions that have not ended, held ones included. */
  get unfinished(): number {
    return this.#executions.size;
  }

  /** Executions with a task queued or running. Those that only wait are no reason to refuse new calls. */
  get backlog(): number {
    return this.#host.busy.size;
  }

  /** Resumes every unfinished execution. The other methods wait for this, and begin it if nobody has. */
  recover(): Promise<void> {
    this.#recovery ??= this.#resumeStored().catch((error) => {
      this.#recovery = undefined;
      throw error;
    });
    return this.#recovery;
  }

  /** Starts no more tasks, waits for the running ones and saves all progress. */
  async drain(): Promise<void> {
    this.#draining = true;
    const tasksEnded = this.#host.lambdas.drain();
    for (const execution of this.#executions.values()) execution.suspend();
    await Promise.allSettled([this.#recovery, tasksEnded]);
    // An execution whose last task has just returned needs this turn to end.
    await new Promise(setImmediate);
    await Promise.all(this.#notices);
    await this.#store.flush();
  }

  async deploy(machine: Machine): Promise<void> {
    this.#machines.put(machine);
    await this.#store.flush();
  }

  async start({ machine, callID, input }: { machine: Machine; callID: string; input: Json }): Promise<void> {
    await this.recover();
    if (this.#executions.has(callID) || (await this.#endOf(callID)) || this.#executions.has(callID)) return;
    const flow = this.#machines.put(machine);
    const start = { machineName: machine.name, input: withinPayloadLimit(input) };
    this.#run(this.#admit(callID, start, Journal.begin(this.#store, callID, start)), flow, input);
    if (this.#draining) await this.#store.flush();
  }

  async status({ callID }: ExecutionRef): Promise<ExecutionStatus> {
    await this.recover();
    if (this.#executions.has(callID)) return "running";
    return (await this.#endOf(callID))?.status ?? "unknown";
  }

  /** The state transitions that Step Functions would bill for an execution that has ended. */
  async transitionsOf(callID: string): Promise<number | undefined> {
    return (await this.#endOf(callID))?.transitions;
  }

  async stop({ callID }: ExecutionRef): Promise<void> {
    await this.recover();
    const execution = this.#executions.get(callID);
    if (!execution) return;
    this.#end(execution, "aborted");
    await this.#store.flush();
  }

  async resume(token: string, result: TaskResult): Promise<boolean> {
    await this.recover();
    const output = withinPayloadLimit({ ...result });
    const settled = this.#executions.get(stepOf(token).callID)?.settle(token, { output }) ?? false;
    // Also when the wait is over: this may be the retry of a resume whose flush failed.
    await this.#store.flush();
    return settled;
  }

  async retire(machineName: string): Promise<boolean> {
    await this.recover();
    for (const execution of this.#executions.values())
      if (execution.machineName === machineName) return false;
    this.#machines.remove(machineName);
    await this.#store.flush();
    return true;
  }

  #endOf(callID: string): Promise<End | undefined> {
    return this.#store.get<End>(endKey(callID));
  }

  async #resumeStored(): Promise<void> {
    for await (const { sk: callID, data: start } of this.#store.stored<Start>(UNFINISHED)) {
      if (this.#executions.has(callID)) continue;
      const journal = await Journal.load(this.#store, callID);
      const end = await this.#endOf(callID);
      if (end) {
        journal.close(end);
        continue;
      }
      const execution = this.#admit(callID, start, journal);
      await this.#machines.get(start.machineName).then(
        (flow) => this.#run(execution, flow, start.input),
        (error) => this.#fail(execution, error),
      );
    }
  }

  #admit(callID: string, { machineName }: Start, journal: Journal): Execution {
    const execution = new Execution({ callID, machineName, journal, host: this.#host });
    this.#executions.set(callID, execution);
    if (this.#draining) execution.suspend();
    return execution;
  }

  #run(execution: Execution, flow: Flow, input: Json): void {
    runFlow(flow, input, Strand.of(execution)).then(
      () => this.#end(execution, "succeeded"),
      (error) => this.#fail(execution, error),
    );
  }

  #fail(execution: Execution, error: unknown): void {
    if (execution.ended) return;
    const cause =
      error instanceof StatesError
        ? { errorName: error.errorName, cause: error.message }
        : describeCrash(error);
    this.#host.log.error("An execution failed", { callID: execution.callID, ...cause });
    this.#end(execution, "failed");
  }

  #end(execution: Execution, status: End["status"]): void {
    if (execution.ended) return;
    const { callID } = execution;
    execution.end(status);
    this.#executions.delete(callID);
    const notice = Promise.resolve({ callID, status })
      .then(this.#onEnded)
      .catch((error) => this.#host.log.error("Could not close a call", { callID, ...describeCrash(error) }))
      .finally(() => this.#notices.delete(notice));
    this.#notices.add(notice);
  }
}
