import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { hashOf } from "../../../shared/core/ids.ts";
import { startScenario, until } from "../../support/interpreter-rig.ts";
import { randomScenario } from "../../support/random-graph.ts";
import { evaluate } from "../../support/reference-evaluation.ts";

/** `FIRST_SEED=1000 npx vitest run random-graphs` tries other graphs. */
const SEEDS = Array.from({ length: 60 }, (_, n) => Number(process.env.FIRST_SEED ?? 0) + n);

describe("a random workflow", () => {
  it.each(SEEDS)("gives the reference's events, and finishes last (seed %i)", async (seed) => {
    const scenario = randomScenario(seed);
    const { rig, tasks } = await startScenario(scenario);

    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.events).toEqual(evaluate(scenario));
    expect(tasks.requests.findIndex((request) => request.op === "finish")).toBe(tasks.requests.length - 1);
    const runs = tasks.requests.flatMap((request) => (request.op === "run" ? [request] : []));
    for (const { node, eventID } of runs) {
      const { crashes, retries } = scenario.behaviourOf(node, eventID);
      const times = runs.filter((other) => other.node === node && other.eventID === eventID).length;
      expect(times).toBeLessThanOrEqual(crashes > 2 ? 3 : crashes + retries + 1);
    }
  });

  it.each(SEEDS)("does all that open reviews do not hold up (seed %i)", async (seed) => {
    const scenario = randomScenario(seed);
    const undecided = (node: string, incoming: string) => hashOf(node, incoming) < "b";
    const { rig, tasks } = await startScenario(scenario, { undecided });

    await until(() => expect(tasks.events).toEqual(evaluate(scenario, undecided)));
    await until(() => expect(rig.orchestrator.backlog).toBe(0));
    expect(tasks.events).toEqual(evaluate(scenario, undecided));

    await tasks.decideAll();
    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.eventsAtFinish).toEqual(evaluate(scenario));
  });

  it.each(SEEDS)("gives the same events across crashes (seed %i)", async (seed) => {
    const scenario = randomScenario(seed);
    const { rig, tasks, machine } = await startScenario(scenario);

    for (let crash = 0; crash < 4 && rig.ended.size === 0; crash++) {
      // Deploying saves the progress so far, and the turns that follow make progress that is lost.
      if ((seed + crash) % 4 > 0) await rig.orchestrator.deploy(machine);
      for (let turn = 0; turn < (seed + crash) % 3; turn++) await nextTurn();
      if (rig.ended.size > 0) break;
      await rig.crash();
      await rig.start(scenario.graph, { fileCount: scenario.fileCount });
    }

    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.eventsAtFinish).toEqual(evaluate(scenario));
  });
});
