import { expect, test, vi } from "vitest";
import { createLocalToolkit } from "../../../../local/toolkit.ts";
import { SourcemarkError } from "../../../../shared/core/errors.ts";
import { MAX_ATTEMPTS } from "../../../../shared/core/task-protocol.ts";
import { loadRunner } from "../../../../shared/engine/functions/runners.ts";
import { runTask } from "../../../../shared/engine/tasks/run-task.ts";
import { watchCall } from "../../../../shared/engine/workflow/calls/watch-call.ts";
import { requireCall } from "../../../../shared/store/calls.ts";
import { extractor, gatedModel, orderInput } from "../../../support/orders.ts";
import { startServer } from "../../../support/runtime.ts";

const builtin = createLocalToolkit().model;

async function serverWith(options) {
  const api = await startServer(options);
  await api.chain("orders", extractor("first"), extractor("second"));
  const submit = async () =>
    (await api.post("/v3/workflows/orders/call", { input: { singleFile: orderInput() } })).call;
  const running = (call) =>
    vi.waitUntil(async () => (await api.get(call.url)).call.status === "running", 30_000);
  return { ...api, submit, running };
}

test("a wait that runs out answers 202, and the call keeps the versions that it began with", async () => {
  const { model, release } = gatedModel(builtin);
  const api = await serverWith({ toolkit: { model }, settings: { waitSeconds: 0.1 } });
  const { status, body } = await api.request("POST", "/v3/workflows/orders/call?wait=true", {
    input: { singleFile: orderInput() },
  });
  expect(status).toBe(202);
  await api.running(body.call);
  expect((await api.get("/v3/calls?statuses=running")).calls).toHaveLength(1);
  await api.patch("/v3/functions/second", { displayName: "Newer" });
  await api.delete("/v3/functions/second");
  await api.delete("/v3/workflows/orders");
  release();
  expect((await api.ended(body.call.callID)).outputs).toMatchObject([
    { functionName: "second", functionVersionNum: 1 },
  ]);
});

test("a cancelled call ends at once, and the task that was running records nothing", async () => {
  const { model, release } = gatedModel(builtin);
  const api = await serverWith({ toolkit: { model } });
  const call = await api.submit();
  await api.running(call);
  expect((await api.post(`${call.url}/cancel`)).call).toMatchObject({
    status: "failed",
    errors: [{ kind: "cancelled", functionName: "first" }],
  });
  expect((await api.request("POST", `${call.url}/cancel`)).status).toBe(409);
  release();
  await api.close();
  const reopened = await startServer({ dataDir: api.dataDir });
  expect((await reopened.get(call.traceUrl)).trace).toMatchObject({
    events: [{ kind: "cancelled" }],
    functionCalls: [{ status: "failed" }],
  });
});

test("a model that is down is tried again, then gives an error event, and the call can be retried", async () => {
  let failuresLeft = MAX_ATTEMPTS + 1;
  const propose = async (request) => {
    if (failuresLeft-- > 0)
      throw new SourcemarkError("model_unavailable", "The model is down.", { retryable: true });
    return builtin.propose(request);
  };
  const api = await serverWith({ toolkit: { model: { name: "flaky", propose } } });
  const call = await api.run("orders", orderInput(), { callReferenceID: "again" });
  expect(call).toMatchObject({
    status: "failed",
    errors: [{ kind: "model_unavailable", functionCallTryNumber: MAX_ATTEMPTS }],
  });
  const { call: retried } = await api.post(`${call.url}/retry?wait=true`);
  expect(retried).toMatchObject({ status: "completed", retryOf: call.callID, callReferenceID: "again" });
  expect((await api.request("POST", `${retried.url}/retry`)).status).toBe(409);
});

test("a model that asks for a pause of more than a day ends the call with an error", async () => {
  const error = new SourcemarkError("model_throttled", "Busy.", { retryable: true, retryAfterSeconds: 1e9 });
  const api = await serverWith({
    toolkit: { model: { name: "busy", propose: () => Promise.reject(error) } },
  });
  const { errors } = await api.run("orders", orderInput());
  expect(errors).toMatchObject([{ kind: "model_throttled", functionCallTryNumber: 1 }]);
});

test("an error in a batch names its file once", async () => {
  const api = await serverWith();
  const inputs = [
    { fileName: "cut.pdf", inputContent: btoa("%PDF-1.7 cut") },
    { fileName: "cut.json", inputContent: btoa('{"a":') },
  ];
  const { call } = await api.post("/v3/workflows/orders/call", { input: { batchFiles: { inputs } } });
  const { errors } = await api.ended(call.callID);
  expect(errors.map(({ message }) => message.match(/cut\.\w+/g)).sort()).toEqual([["cut.json"], ["cut.pdf"]]);
});

test("a crash becomes an error event, and its message reaches neither the log nor the API", async () => {
  const api = await serverWith({
    toolkit: { model: { name: "buggy", propose: () => Promise.reject(new TypeError("PO-1042 is secret")) } },
  });
  const call = await api.run("orders", orderInput());
  expect(call.errors).toMatchObject([{ kind: "internal_error" }]);
  expect(api.logged).toContainEqual(
    expect.objectContaining({ level: "error", callID: call.callID, errorName: "TypeError" }),
  );
  expect(JSON.stringify([api.logged, call])).not.toContain("secret");
});

test("a task that arrives twice writes one event and gives one answer", async () => {
  const api = await serverWith({});
  vi.spyOn(api.services.orchestrator, "start").mockResolvedValue();
  const call = await api.submit();
  const task = (fields = {}) =>
    runTask(
      api.services,
      { op: "run", callID: call.callID, node: "first", eventID: "input-0", ...fields },
      loadRunner,
    );
  const results = [
    ...(await Promise.all([task(), task()])),
    await task(),
    await task({ op: "fail", error: "Sandbox.Timedout" }),
  ];
  expect(results).toEqual(Array(4).fill({ ...results[0], outcome: "done" }));
  expect((await api.get(call.traceUrl)).trace.events).toHaveLength(1);
});

test("a call that was accepted and never started is started by its watch, or by the next server", async () => {
  const api = await serverWith({});
  const start = vi.spyOn(api.services.orchestrator, "start").mockRejectedValue(new Error("died"));
  const [watched, restarted] = [await api.submit(), await api.submit()];
  expect(watched.status).toBe("pending");
  start.mockRestore();
  await watchCall(api.services, { payload: { callID: watched.callID }, attempt: 1 });
  expect((await api.ended(watched.callID)).status).toBe("completed");
  await api.close();
  expect((await (await startServer({ dataDir: api.dataDir })).ended(restarted.callID)).status).toBe(
    "completed",
  );
});

test("a call does not stay running once its execution was aborted", async () => {
  const { model, release } = gatedModel(builtin);
  const api = await serverWith({ toolkit: { model } });
  const call = await api.submit();
  await api.running(call);
  await api.services.orchestrator.stop(await requireCall(api.services.table, call.callID));
  expect(await api.ended(call.callID).finally(release)).toMatchObject({
    status: "failed",
    errors: [{ kind: "execution_aborted" }],
  });
});

test("the bus hears of errors and of finished calls, also when it fails at first", async () => {
  const heard = [];
  const publish = vi
    .fn(async (notice) => void heard.push(notice))
    .mockRejectedValueOnce(new Error("throttled"));
  const api = await serverWith({ bus: { publish } });
  const { callID } = await api.run("orders", {
    inputContent: Buffer.from("%PDF-1.7 cut").toString("base64"),
  });
  await vi.waitUntil(() => heard.length === 2, 30_000);
  expect(heard.sort((a, b) => a.detailType.localeCompare(b.detailType))).toMatchObject([
    { detailType: "Call Finished", detail: { callID, status: "failed", errorCount: 1 } },
    { detailType: "Function Failed", detail: { callID, functionName: "first" } },
  ]);
});
