import { createHash } from "node:crypto";
import { EventBridgeClient, ListRulesCommand, TestEventPatternCommand } from "@aws-sdk/client-eventbridge";
import {
  DescribeExecutionCommand,
  ListStateMachinesCommand,
  SFNClient,
  StopExecutionCommand,
  UpdateStateMachineCommand,
} from "@aws-sdk/client-sfn";
import { beforeEach, expect, it, onTestFinished } from "vitest";
import { firstWatchOf } from "../../shared/engine/workflow/calls/finish-call.ts";
import { requireCall } from "../../shared/store/calls.ts";
import { jobKey, jobWrite } from "../../shared/store/outbox.ts";
import { extractor, orderInput } from "../support/orders.ts";
import { ACCOUNT, REGION } from "./support/ministack.ts";
import { readsOrderNumber } from "./support/orders.ts";
import { executionOf } from "./support/transitions.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const stack = await useStack();
const { api, bedrock, table } = stack;
const sfn = new SFNClient();
await api.chain("recovery", extractor("recovery-read"));
beforeEach(() => bedrock.script(readsOrderNumber));

const statesArn = (resource) => `arn:aws:states:${REGION}:${ACCOUNT}:${resource}`;
const machinesOf = async (workflowID) =>
  (await sfn.send(new ListStateMachinesCommand())).stateMachines.filter(({ name }) =>
    name.includes(workflowID),
  );
async function submit(workflow = "recovery") {
  const { call } = await api.post(`/v3/workflows/${workflow}/call`, { input: { singleFile: orderInput() } });
  const record = await requireCall(table, call.callID);
  return { ...record, ...(await executionOf(stack, call.callID)) };
}
/** Without its watch, only the status event can end a call. */
const removeWatch = (call) => table.write([{ delete: jobKey(firstWatchOf(call)) }]);
async function submitHeldByModel() {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  onTestFinished(() => release());
  bedrock.script((prompt) => released.then(() => readsOrderNumber(prompt)));
  const call = await submit();
  await removeWatch(call);
  await eventually(() => expect(bedrock.prompts).toHaveLength(1));
  return { ...call, release };
}
const failedWith = (kind) => ({ status: "failed", errors: [{ kind }] });
const cannotStart = ({ lambda, service }) =>
  lambda === "api" && service === "states" && { status: 500, type: "InternalFailure" };

it("ends a call whose execution was aborted", async () => {
  const { callID, executionArn } = await submitHeldByModel();
  await sfn.send(new StopExecutionCommand({ executionArn }));
  expect(await api.ended(callID)).toMatchObject(failedWith("execution_aborted"));
});

it("aborts the execution of a call that is cancelled", async () => {
  const { callID, executionArn } = await submitHeldByModel();
  expect((await api.post(`/v3/calls/${callID}/cancel`)).call).toMatchObject(failedWith("cancelled"));
  expect((await sfn.send(new DescribeExecutionCommand({ executionArn }))).status).toBe("ABORTED");
});

it("ends a call whose execution failed", async () => {
  const { id } = await api.chain("recovery-broken", extractor("recovery-broken"));
  const [{ stateMachineArn }] = await machinesOf(id);
  const States = { wait: { Type: "Wait", Seconds: 100, Next: "fail" }, fail: { Type: "Fail" } };
  await sfn.send(
    new UpdateStateMachineCommand({
      stateMachineArn,
      definition: JSON.stringify({ StartAt: "wait", States }),
    }),
  );
  const call = await submit("recovery-broken");
  await removeWatch(call);
  expect(await api.ended(call.callID)).toMatchObject(failedWith("execution_failed"));
});

// ministack never times an execution out, so the event is made here and held against the deployed rule.
it("ends a call whose execution timed out", async () => {
  const { callID, machineName, executionName } = await submitHeldByModel();
  const events = new EventBridgeClient();
  const { EventPattern } = (await events.send(new ListRulesCommand())).Rules.find((rule) =>
    rule.EventPattern?.includes("stateMachine:sourcemark_run-"),
  );
  const eventOf = (machine, name = executionName) => ({
    id: "1",
    account: ACCOUNT,
    region: REGION,
    time: new Date().toISOString(),
    resources: [],
    source: "aws.states",
    "detail-type": "Step Functions Execution Status Change",
    detail: { name, status: "TIMED_OUT", stateMachineArn: statesArn(`stateMachine:${machine}`) },
  });
  const matches = async (machine) =>
    (
      await events.send(
        new TestEventPatternCommand({ EventPattern, Event: JSON.stringify(eventOf(machine)) }),
      )
    ).Result;
  expect([await matches(machineName), await matches("sourcemark-dev_run-other")]).toEqual([true, false]);
  await stack.invoke("execution_status", eventOf(machineName, `${callID}-0ther000`));
  expect((await requireCall(table, callID)).state, "after the end of an earlier table's execution").toBe(
    "open",
  );
  await stack.invoke("execution_status", eventOf(machineName));
  expect(await api.ended(callID)).toMatchObject(failedWith("execution_timed_out"));
});

it("writes one event for a task that runs twice at once", async () => {
  const { callID, release } = await submitHeldByModel();
  const twin = stack.invoke("extract", { op: "run", callID, node: "recovery-read", eventID: "input-0" });
  await eventually(() => expect(bedrock.prompts).toHaveLength(2));
  release();
  expect((await twin).FunctionError).toBeUndefined();
  expect((await api.ended(callID)).outputs).toHaveLength(1);
});

it("starts a call that the API accepted and could not start", async () => {
  stack.inject(cannotStart);
  const { callID, executionArn } = await submit();
  await expect(sfn.send(new DescribeExecutionCommand({ executionArn }))).rejects.toMatchObject({
    name: "ExecutionDoesNotExist",
  });
  expect((await api.ended(callID)).status).toBe("completed");
});

it("sweeps up a job whose message was lost, and so removes a deleted workflow's machine", async () => {
  const { id } = await api.chain("recovery-gone", extractor("recovery-gone"));
  await api.run("recovery-gone", orderInput());
  await api.delete("/v3/workflows/recovery-gone");
  expect(await machinesOf(id)).toHaveLength(1);

  // The workflow's own job is due in ten minutes. The queue swallows the message of this one.
  let lost = 0;
  const stop = stack.inject(({ service, body }) => {
    if (service !== "sqs" || !body.includes("job_lost")) return undefined;
    lost++;
    const MD5OfMessageBody = createHash("md5").update(JSON.parse(body).MessageBody).digest("hex");
    return { status: 200, json: { MD5OfMessageBody } };
  });
  await table.write([
    jobWrite("retire-machines", { workflowID: id }, { id: "job_lost", dueAt: Date.now() - 60_000 }),
  ]);
  await eventually(() => expect(lost).toBeGreaterThan(0));
  stop();
  await stack.invoke("outbox", { "detail-type": "Scheduled Event" });
  await eventually(async () => expect(await machinesOf(id)).toEqual([]));
});

it("writes one event when every third request is throttled, fails or loses its answer", async () => {
  const faults = [
    { status: 400, type: "ThrottlingException" },
    { status: 503, type: "ServiceUnavailable" },
    "lost",
  ];
  let count = 0;
  stack.inject(({ service }) => service !== "bedrock" && ++count % 3 === 0 && faults[(count / 3) % 3]);
  bedrock.script({ status: 429 }, { status: 503 }, readsOrderNumber);
  const calls = await Promise.all([1, 2, 3].map(async () => api.ended((await submit()).callID)));
  expect(calls).toMatchObject(
    Array(3).fill({ status: "completed", errors: [], outputs: [{ eventType: "extract" }] }),
  );
});
