import { beforeEach, describe, expect, it, vi } from "vitest";
import { newID } from "../../shared/core/ids.ts";
import type { ExecutionRef, Machine, Orchestrator } from "../../shared/core/ports/orchestrator.ts";
import type { TaskRequest, TaskResult } from "../../shared/core/task-protocol.ts";
import { compileMachine, executionInput } from "../../shared/engine/workflow/compile/compile.ts";
import { lambdaTask } from "../../shared/engine/workflow/compile/tasks.ts";
import { resultOf } from "../support/scripted-tasks.ts";

export type Invoke = (request: TaskRequest) => Promise<TaskResult>;

const graph = {
  mainNodeName: "read",
  nodes: [
    { name: "read", type: "extract" },
    { name: "send", type: "send" },
  ],
  edges: [{ sourceNodeName: "read", destinationNodeName: "send" }],
};

/** What the product relies on in every adapter of the orchestrator port. Its tasks must be run by `invoke`. */
export function orchestratorContract(
  name: string,
  open: (invoke: Invoke) => Orchestrator | Promise<Orchestrator>,
) {
  describe(`${name} as an orchestrator`, () => {
    let orchestrator: Orchestrator;
    let requests: TaskRequest[];
    let firstResult: Partial<TaskResult>;
    let machine: Machine;
    let execution: ExecutionRef;
    beforeEach(async () => {
      requests = [];
      firstResult = {};
      const callID = newID("wc");
      orchestrator = await open(async (request) => {
        if (request.callID === callID) requests.push(request);
        if (request.op === "fail") throw new Error("A scripted crash.");
        const isFirst = request.op === "run" && request.node === "read";
        return resultOf(request.callID, { eventID: "evt_1", ...(isFirst && firstResult) });
      });
      machine = compileMachine({ graph, deployment: orchestrator.deployment, label: callID });
      execution = { machineName: machine.name, callID };
    });
    const start = ({ callID } = execution) =>
      orchestrator.start({ machine, callID, input: executionInput({ callID, fileCount: 1 }) });
    const until = (check) => vi.waitUntil(check, { timeout: 60_000, interval: 20 });
    const end = () =>
      until(async () => {
        const status = await orchestrator.status(execution);
        return status !== "running" && status;
      });
    const steps = () => requests.map(({ op, node }) => (node ? `${op} ${node}` : op));
    async function hold() {
      firstResult = { outcome: "held", seconds: 1_000_000 };
      await start();
      return until(() => requests.find((request) => request.op === "await-review")?.token);
    }

    it("deploys a missing machine, and runs a call once however often it is started", async () => {
      expect(await orchestrator.status(execution)).toBe("unknown");
      await Promise.all([start(), start()]);
      expect(await end()).toBe("succeeded");
      await start();
      expect(await end()).toBe("succeeded");
      expect(steps()).toEqual(["run read", "run send", "finish"]);
    });

    it("deploys a machine twice, and knows nothing of a call that it never started", async () => {
      await orchestrator.deploy(machine);
      await orchestrator.deploy(machine);
      await orchestrator.stop(execution);
      expect(await orchestrator.status(execution)).toBe("unknown");
    });

    it("waits on a token, and takes it once", async () => {
      const token = await hold();
      expect(await orchestrator.status(execution)).toBe("running");
      const result = resultOf(execution.callID, { eventID: "evt_approved" });
      expect(await orchestrator.resume(token, result)).toBe(true);
      expect(await end()).toBe("succeeded");
      expect(requests.find((request) => request.node === "send").eventID).toBe("evt_approved");
      expect(await orchestrator.resume(token, result)).toBe(false);
    });

    it("aborts a running execution, and leaves an ended one as it is", async () => {
      await hold();
      await orchestrator.stop(execution);
      expect(await end()).toBe("aborted");
      await orchestrator.stop(execution);
      expect(await end()).toBe("aborted");
      expect(steps()).not.toContain("run send");
    });

    it("reports an execution that failed", async () => {
      const task = lambdaTask(orchestrator.deployment.lambdaArn("lifecycle"), { op: "fail" }, [
        { ErrorEquals: ["States.ALL"], MaxAttempts: 0 },
      ]);
      machine.definition = JSON.stringify({ StartAt: "crash", States: { crash: { ...task, End: true } } });
      await start();
      expect(await end()).toBe("failed");
    });

    it("retires a machine only once it is drained", async () => {
      const token = await hold();
      expect(await orchestrator.retire(machine.name)).toBe(false);
      await orchestrator.resume(token, resultOf(execution.callID, { eventID: "evt_1" }));
      expect(await end()).toBe("succeeded");
      expect(await orchestrator.retire(machine.name)).toBe(true);
      expect(await orchestrator.retire(machine.name)).toBe(true);
    });
  });
}
