import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { parseDefinition } from "../../../local/interpreter/definition.ts";
import { LOCAL_DEPLOYMENT } from "../../../local/interpreter/lambdas.ts";
import type { TaskResult } from "../../../shared/core/task-protocol.ts";
import { compileMachine, executionInput } from "../../../shared/engine/workflow/compile/compile.ts";
import { Rig, until } from "../../support/interpreter-rig.ts";
import { graphOf } from "../../support/random-graph.ts";
import { resultOf } from "../../support/scripted-tasks.ts";

describe("an execution fails, as it would on AWS,", () => {
  it.each<{ when: string; result: Partial<TaskResult>; errorName: string; cause?: RegExp }>([
    {
      when: "a result is over 256 KiB",
      result: { eventID: "é".repeat(131_072) },
      errorName: "States.DataLimitExceeded",
    },
    {
      when: "its history is full",
      result: { outcome: "retry" },
      errorName: "States.Runtime",
      cause: /25,000/,
    },
    {
      when: "a path is missing",
      result: { outcome: undefined },
      errorName: "States.Runtime",
      cause: /\$\.outcome/,
    },
    {
      when: "a wait is a fraction",
      result: { outcome: "retry", seconds: 0.5 },
      errorName: "States.Runtime",
      cause: /whole/,
    },
    {
      when: "a time-out is zero",
      result: { outcome: "held" },
      errorName: "States.Runtime",
      cause: /at least 1/,
    },
  ])("when $when", async ({ result, errorName, cause = /./ }) => {
    const rig = new Rig({ invoke: async ({ callID }) => resultOf(callID, result) });
    await rig.start(graphOf("extract:a"));
    expect(await rig.endOf()).toBe("failed");
    expect(rig.logged).toMatchObject([{ errorName, cause: expect.stringMatching(cause) }]);
  });

  it("when a crash cannot be recorded, and logs nothing of the error's message", async () => {
    const rig = new Rig({ timeScale: 1e-5, invoke: () => Promise.reject(new TypeError("Total: 1,250.00")) });
    await rig.start(graphOf("extract:a"));
    expect(await rig.endOf()).toBe("failed");
    expect(JSON.stringify(rig.logged)).not.toContain("1,250.00");
  });
});

describe("the interpreter refuses", () => {
  const graph = graphOf("split:s -> extract:a");
  const { definition } = compileMachine({ graph, deployment: LOCAL_DEPLOYMENT, label: "test" });

  it.each([
    { what: "an unknown state", from: '"Type":"Pass"', to: '"Type":"Succeed"' },
    { what: "an unknown field", from: '"Type":"Wait"', to: '"Type":"Wait","InputPath":"$"' },
    {
      what: "an unknown field in a processor",
      from: '"ItemProcessor":{',
      to: '"ItemProcessor":{"Comment":"",',
    },
    { what: "an unknown comparison", from: '"NumericEquals"', to: '"NumericLessThan"' },
    { what: "an unknown function", from: "States.Format", to: "States.Array" },
    { what: "an unknown part of the context", from: "$$.Task.Token", to: "$$.Execution.Id" },
    { what: "a path with a wildcard", from: '"$.pieces"', to: '"$.pieces[*]"' },
    { what: "another service", from: "lambda:invoke.", to: "sqs:sendMessage." },
    { what: "a transition to nowhere", from: '"Default":"', to: '"Default":"no ' },
    { what: "text that is not JSON", from: "{", to: "" },
  ])("$what", ({ from, to }) => {
    expect(() => parseDefinition(definition)).not.toThrow();
    expect(() => parseDefinition(definition.replace(from, () => to))).toThrow(
      expect.objectContaining({ code: "unsupported_definition" }),
    );
  });
});

describe("under load", () => {
  it("10,000 calls wait for a slow Lambda's few slots, and starve no other Lambda", async () => {
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    let slowTasks = 0;
    const rig = new Rig({
      async invoke(request) {
        if (request.op === "run" && request.node === "slow") {
          slowTasks++;
          await released;
        }
        return resultOf(request.callID);
      },
    });
    const { machine } = await rig.start(graphOf("extract:slow"), { callID: "call_0" });
    for (let n = 1; n < 10_000; n++) {
      const callID = `call_${n}`;
      await rig.orchestrator.start({ machine, callID, input: executionInput({ callID, fileCount: 1 }) });
    }
    await rig.start(graphOf("send:quick"), { callID: "call_quick" });

    expect(await rig.endOf("call_quick")).toBe("succeeded");
    expect([slowTasks, rig.orchestrator.backlog]).toEqual([16, 10_000]);
    release();
    await until(() => expect(rig.orchestrator.unfinished).toBe(0));
    expect(new Set(rig.ended.values())).toEqual(new Set(["succeeded"]));
  });

  it("a small call overtakes most of a large split", async () => {
    const order: string[] = [];
    const pieces = Array.from({ length: 1000 }, (_, n) => ({ n, outlet: -1 }));
    const rig = new Rig({
      async invoke(request) {
        if (request.op !== "run" || request.node !== "read") return resultOf(request.callID, { pieces });
        if (order.push(request.callID) === 1)
          await rig.start(graphOf("extract:read"), { callID: "call_small" });
        await sleep(1);
        return resultOf(request.callID);
      },
    });
    await rig.start(graphOf("split:s -> extract:read"));
    await rig.endOf();
    expect(order).toHaveLength(1001);
    expect(order.indexOf("call_small")).toBeLessThan(200);
  });
});
