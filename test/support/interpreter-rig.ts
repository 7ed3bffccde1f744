/** A local orchestrator on a real table, which a test can kill and start again. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { LocalOrchestrator, type LocalOrchestratorOptions } from "../../local/interpreter/interpreter.ts";
import { SqliteTable } from "../../local/sqlite/sqlite-table.ts";
import type { Graph } from "../../shared/core/graph.ts";
import type { LogFields } from "../../shared/core/ports/log.ts";
import type { Table } from "../../shared/core/ports/table.ts";
import { compileMachine, executionInput } from "../../shared/engine/workflow/compile/compile.ts";
import { type Behaviour, type Scenario, SUCCEEDS } from "./random-graph.ts";
import { ScriptedTasks } from "./scripted-tasks.ts";
import { expectValidAsl } from "./valid-asl.ts";

export const CALL_ID = "call_1";

export function until<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { interval: 2, timeout: 60_000 });
}

export class Rig {
  readonly table = new SqliteTable(":memory:");
  readonly ended = new Map<string, string>();
  readonly logged: (LogFields & { message: string })[] = [];
  diskIsFull = false;
  orchestrator: LocalOrchestrator;
  readonly #options: Pick<LocalOrchestratorOptions, "invoke" | "timeScale">;
  #life = { over: false };

  constructor(options: Pick<LocalOrchestratorOptions, "invoke" | "timeScale">) {
    this.#options = { timeScale: 0.0005, ...options };
    this.orchestrator = this.#boot();
    onTestFinished(async () => {
      await this.orchestrator.drain();
      this.table.close();
    });
  }

  async start(graph: Graph, { callID = CALL_ID, fileCount = 1 } = {}) {
    const machine = compileMachine({ graph, deployment: this.orchestrator.deployment, label: "test" });
    expectValidAsl(machine.definition);
    await this.orchestrator.start({ machine, callID, input: executionInput({ callID, fileCount }) });
    return { machine, execution: { machineName: machine.name, callID } };
  }

  async endOf(callID = CALL_ID): Promise<string | undefined> {
    await until(() => {
      if (!this.ended.has(callID)) throw new Error(`${callID} has not ended.`);
    });
    return this.ended.get(callID);
  }

  /** Cuts the orchestrator off from the table and the tasks, as a kill would, and starts another. */
  async crash(): Promise<void> {
    this.#life.over = true;
    void this.orchestrator.drain();
    // The table commits in the next turn, and a dead process cannot write after its successor has read.
    await nextTurn();
    this.orchestrator = this.#boot();
    await this.orchestrator.recover();
  }

  #boot(): LocalOrchestrator {
    const life = { over: false };
    this.#life = life;
    const whileAlive = <T>(act: () => Promise<T>) => (life.over ? new Promise<T>(() => {}) : act());
    const table: Table = {
      get: (key) => this.table.get(key),
      getMany: (keys) => this.table.getMany(keys),
      query: (query) => this.table.query(query),
      write: (writes) =>
        whileAlive(() => (this.diskIsFull ? Promise.reject(new Error("Full.")) : this.table.write(writes))),
    };
    const note = (message: string, fields?: LogFields) => this.logged.push({ ...fields, message });
    return new LocalOrchestrator({
      ...this.#options,
      table,
      log: { info: note, warn: note, error: note },
      invoke: (request) => whileAlive(() => this.#options.invoke(request)),
      onEnded: ({ callID, status }) => life.over || this.ended.set(callID, status),
    });
  }
}

/** A scenario in which every node succeeds, but for what `script` says. */
export function scenarioOf(
  graph: Scenario["graph"],
  script: (node: string, incoming: string) => Partial<Behaviour> | undefined | false = () => undefined,
  fileCount = 1,
): Scenario {
  return { graph, fileCount, behaviourOf: (node, incoming) => ({ ...SUCCEEDS, ...script(node, incoming) }) };
}

export async function startScenario(
  scenario: Scenario,
  options: { undecided?: (node: string, incoming: string) => boolean; timeScale?: number } = {},
) {
  const { undecided, ...timing } = options;
  const rig: Rig = new Rig({ ...timing, invoke: (request) => tasks.invoke(request) });
  const resume: LocalOrchestrator["resume"] = (token, result) => rig.orchestrator.resume(token, result);
  const tasks = new ScriptedTasks({ scenario, table: rig.table, resume, undecided });
  return { rig, tasks, ...(await rig.start(scenario.graph, { fileCount: scenario.fileCount })) };
}
