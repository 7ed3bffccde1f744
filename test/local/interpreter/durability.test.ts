import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { TaskRequest } from "../../../shared/core/task-protocol.ts";
import { CALL_ID, Rig, scenarioOf, startScenario, until } from "../../support/interpreter-rig.ts";
import { graphOf } from "../../support/random-graph.ts";
import { resultOf } from "../../support/scripted-tasks.ts";

const graph = graphOf("extract:a -> enrich:b -> send:c");
const titles = (requests: TaskRequest[]) =>
  requests.map((each) => ("node" in each ? `${each.op} ${each.node}` : each.op));
const DAY_MS = 24 * 3600 * 1000;

async function startHeld() {
  const scenario = scenarioOf(graph, (node) => node === "b" && { review: "approve" });
  const run = await startScenario(scenario, { undecided: () => true, timeScale: 1 });
  await until(() => expect([run.tasks.tokens.length, run.rig.orchestrator.backlog]).toEqual([1, 0]));
  return run;
}

function setClockAhead(milliseconds: number) {
  vi.setSystemTime(Date.now() + milliseconds);
  onTestFinished(() => void vi.useRealTimers());
}

describe("after a restart", () => {
  it("a token still works, once, and no finished task runs again", async () => {
    const { rig, tasks } = await startHeld();
    const [token] = tasks.tokens;
    await until(async () =>
      expect(await rig.table.query({ pk: `execution#${CALL_ID}`, limit: 9 })).toHaveLength(3),
    );
    await rig.orchestrator.drain();
    await rig.crash();

    await tasks.decideAll();
    expect(await rig.orchestrator.resume(token, resultOf(CALL_ID))).toBe(false);
    expect(await rig.endOf()).toBe("succeeded");
    expect(titles(tasks.requests)).toEqual(["run a", "run b", "await-review b", "run c", "finish"]);
  });

  it("a resume that was acknowledged is not lost", async () => {
    const { rig, tasks } = await startHeld();
    await rig.orchestrator.drain();
    expect(await rig.orchestrator.resume(tasks.tokens[0], resultOf(CALL_ID, { eventID: "approved" }))).toBe(
      true,
    );
    await rig.crash();

    expect(await rig.endOf()).toBe("succeeded");
    expect(tasks.requests).toContainEqual({ op: "run", callID: CALL_ID, node: "c", eventID: "approved" });
  });

  it("the token of a wait that the crash lost ends no other wait", async () => {
    const { rig, tasks } = await startHeld();
    const [lost] = tasks.tokens;
    await rig.orchestrator.drain();
    const steps = await rig.table.query({ pk: `execution#${CALL_ID}`, limit: 9 });
    await rig.table.write(steps.map((step) => ({ delete: step })));
    await rig.crash();
    await until(() => expect(titles(tasks.requests).slice(3)).toEqual(["run a", "run b", "await-review b"]));

    expect(await rig.orchestrator.resume(lost, resultOf(CALL_ID))).toBe(false);
    await tasks.decideAll();
    expect(await rig.endOf()).toBe("succeeded");
  });

  it("a review times out at its original deadline", async () => {
    const { rig, tasks } = await startHeld();
    const [token] = tasks.tokens;
    await rig.orchestrator.drain();
    setClockAhead(364 * DAY_MS);
    await rig.crash();
    await sleep(20);
    expect(rig.ended.size).toBe(0);

    setClockAhead(2 * DAY_MS);
    await rig.crash();
    expect(await rig.endOf()).toBe("succeeded");
    expect(titles(tasks.requests).slice(3)).toEqual(["expire-review b", "run c", "finish"]);
    expect(await rig.orchestrator.resume(token, resultOf(CALL_ID))).toBe(false);
  });

  it("a wait before a retry is neither cut short nor begun again", async () => {
    let runs = 0;
    const rig = new Rig({
      timeScale: 1,
      invoke: async ({ callID }) => resultOf(callID, ++runs === 1 ? { outcome: "retry", seconds: 3600 } : {}),
    });
    await rig.start(graphOf("send:a"));
    await until(() => expect([runs, rig.orchestrator.backlog]).toEqual([1, 0]));
    await rig.orchestrator.drain();
    await rig.crash();
    await sleep(20);
    expect(runs).toBe(1);

    setClockAhead(3601_000);
    await rig.crash();
    expect(await rig.endOf()).toBe("succeeded");
  });

  it("an aborted execution stays aborted, and leaves only its status", async () => {
    const { rig, tasks, execution, machine } = await startHeld();
    await rig.orchestrator.deploy(machine);
    await rig.orchestrator.stop(execution);
    expect(await rig.endOf()).toBe("aborted");
    await rig.crash();
    await rig.start(graph);

    expect(await rig.orchestrator.status(execution)).toBe("aborted");
    expect(await rig.orchestrator.resume(tasks.tokens[0], resultOf(CALL_ID))).toBe(false);
    expect(tasks.requests).toHaveLength(3);
    for (const pk of ["executions", `execution#${CALL_ID}`])
      expect(await rig.table.query({ pk, limit: 1 })).toEqual([]);
  });

  it("more executions than a page of rows all go on", async () => {
    const rig = new Rig({ invoke: async ({ callID }) => resultOf(callID) });
    await rig.orchestrator.drain();
    const { machine } = await rig.start(graph);
    const inputOf = (callID: string) => ({ callID, fileCount: 1, eventID: "input-0" });
    const calls = Array.from({ length: 1100 }, (_, n) => `call_n${n}`);
    await Promise.all(
      calls.map((callID) => rig.orchestrator.start({ machine, callID, input: inputOf(callID) })),
    );
    expect(rig.ended.size).toBe(0);

    await rig.crash();
    await until(() => expect(rig.ended.size).toBe(1101));
  });
});

it("drains by finishing the running task and starting no other", async () => {
  const requests: TaskRequest[] = [];
  const rig = new Rig({
    async invoke(request) {
      requests.push(request);
      await sleep(30);
      return resultOf(request.callID);
    },
  });
  await rig.start(graph);
  await until(() => expect(requests).toHaveLength(1));
  await rig.orchestrator.drain();
  const drained = titles(requests);
  await sleep(50);
  expect(titles(requests)).toEqual(drained);

  await rig.crash();
  await rig.endOf();
  expect(titles(requests)).toEqual(["run a", "run b", "run c", "finish"]);
});

it("refuses to acknowledge a resume on a full disk, and saves it once there is room", async () => {
  const { rig, tasks } = await startHeld();
  const resume = () => rig.orchestrator.resume(tasks.tokens[0], resultOf(CALL_ID, { eventID: "approved" }));
  await rig.orchestrator.drain();
  rig.diskIsFull = true;
  await expect(resume()).rejects.toThrow("Full.");
  rig.diskIsFull = false;
  await resume();

  await rig.crash();
  expect(await rig.endOf()).toBe("succeeded");
});

it("starts a call once, and retires its machine only when it has ended", async () => {
  const { rig, tasks, execution, machine } = await startHeld();
  const { orchestrator } = rig;
  await Promise.all([rig.start(graph), rig.start(graph)]);
  expect(await orchestrator.status(execution)).toBe("running");
  expect(await orchestrator.status({ ...execution, callID: "call_2" })).toBe("unknown");
  expect(await orchestrator.retire(machine.name)).toBe(false);

  await tasks.decideAll();
  await rig.endOf();
  await rig.start(graph);
  expect(await orchestrator.status(execution)).toBe("succeeded");
  expect(await orchestrator.retire(machine.name)).toBe(true);
  expect(await rig.table.query({ pk: "machines", limit: 1 })).toEqual([]);
  expect(tasks.requests).toHaveLength(5);
});
