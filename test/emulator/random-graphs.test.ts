import { expect, it, vi } from "vitest";
import { SqliteTable } from "../../local/sqlite/sqlite-table.ts";
import { compileMachine, executionInput } from "../../shared/engine/workflow/compile/compile.ts";
import { startScenario } from "../support/interpreter-rig.ts";
import { randomScenario } from "../support/random-graph.ts";
import { evaluate } from "../support/reference-evaluation.ts";
import { ScriptedTasks } from "../support/scripted-tasks.ts";
import { scriptedMachines } from "./support/scripted-machines.ts";

const seeds = Array.from({ length: Number(process.env.SEEDS ?? 20) }, (_, seed) => seed);

it.each(seeds)(
  "gives the same events on Step Functions, the interpreter and the reference (seed %i)",
  async (seed) => {
    const scenario = randomScenario(seed, { mostNodes: 7, expiries: false });
    const { orchestrator, runTasksWith } = await scriptedMachines();
    const resume = (token, result) => orchestrator.resume(token, result);
    const tasks = new ScriptedTasks({ scenario, table: new SqliteTable(":memory:"), resume });
    runTasksWith((request) => tasks.invoke(request));
    const callID = `seed_${seed}`;
    const machine = compileMachine({
      graph: scenario.graph,
      deployment: orchestrator.deployment,
      label: callID,
    });
    await orchestrator.start({
      machine,
      callID,
      input: executionInput({ callID, fileCount: scenario.fileCount }),
    });
    const status = () => orchestrator.status({ machineName: machine.name, callID });
    await vi.waitUntil(async () => (await status()) !== "running", { timeout: 120_000, interval: 100 });
    const local = await startScenario(scenario);

    expect([await status(), await local.rig.endOf()]).toEqual(["succeeded", "succeeded"]);
    expect(tasks.eventsAtFinish).toEqual(evaluate(scenario));
    expect(local.tasks.eventsAtFinish).toEqual(tasks.eventsAtFinish);
  },
);
