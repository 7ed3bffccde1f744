import { expect, test, vi } from "vitest";
import { verifySignature } from "../../../shared/engine/delivery/signature.ts";
import { extractor, orderInput } from "../../support/orders.ts";
import { startReceiver } from "../../support/receiver.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
const subscribe = (functionName, type, webhookURL, fields = {}) =>
  api.post("/v3/subscriptions", { name: type, type, functionName, webhookURL, ...fields });
const settled = (query, count) =>
  vi.waitUntil(async () => {
    const { deliveries } = await api.get(`/v3/deliveries?statuses=succeeded,failed&${query}`);
    return deliveries.length === count && deliveries;
  }, 30_000);

test("subscribers get the events of their type, signed while there is a secret", async () => {
  const hook = await startReceiver();
  await api.chain("heard", extractor("heard"));
  expect((await subscribe("heard", "extract", `${hook.url}/outputs`)).type).toBe("transform");
  await subscribe("heard", "error", `${hook.url}/errors`);
  await subscribe("heard", "transform", `${hook.url}/disabled`, { disabled: true });
  expect((await api.request("GET", "/v3/webhook-secret")).status).toBe(404);
  const { secret } = await api.post("/v3/webhook-secret");
  expect(await api.get("/v3/webhook-secret")).toEqual({ secret });

  const call = await api.run("heard", orderInput());
  const [output] = await hook.received(1);
  expect([output.url, output.json().eventID]).toEqual(["/outputs", call.outputs[0].eventID]);
  expect(verifySignature({ body: output.raw, header: output.headers["bem-signature"], secret })).toBe(true);

  await api.delete("/v3/webhook-secret");
  await api.run("heard", fileInput("pdf", "%PDF-1.7 cut"));
  const [, error] = await hook.received(2);
  expect([error.url, error.json().eventType, error.headers["bem-signature"]]).toEqual([
    "/errors",
    "error",
    undefined,
  ]);
});

test("a failing subscriber is retried, and neither holds up the call nor another subscriber", async () => {
  const flaky = await startReceiver((_request, count) => ({ status: count < 3 ? 502 : 204, body: "" }));
  const refusing = await startReceiver(() => ({ status: 410 }));
  await api.chain("retried", extractor("retried"));
  for (const { url } of [flaky, refusing]) await subscribe("retried", "transform", url);
  const call = await api.run("retried", orderInput());
  expect(call.status).toBe("completed");
  const deliveries = await settled(`callIDs=${call.callID}`, 2);
  expect(Object.fromEntries(deliveries.map(({ status, attempts }) => [status, attempts.length]))).toEqual({
    succeeded: 3,
    failed: 1,
  });
});

test("a delivery that was waiting goes out after a restart", async () => {
  let isUp = false;
  const hook = await startReceiver(() => ({ status: isUp ? 200 : 503 }));
  const first = await startServer({ settings: { retrySeconds: 0.2 } });
  await first.chain("kept", extractor("kept"));
  await first.post("/v3/subscriptions", {
    name: "kept",
    type: "transform",
    functionName: "kept",
    webhookURL: hook.url,
  });
  await first.run("kept", orderInput());
  await hook.received(1);
  await first.close();
  isUp = true;
  const before = hook.requests.length;
  await startServer({ dataDir: first.dataDir });
  const requests = await hook.received(before + 1);
  expect(requests.at(-1).json().eventID).toBe(requests[0].json().eventID);
});

test("a subscription can be moved, listed and deleted, and needs a source and a destination", async () => {
  const hook = await startReceiver();
  for (const name of ["from", "to"]) await api.chain(name, extractor(name));
  const { subscriptionID } = await subscribe("from", "transform", hook.url);
  await api.patch(`/v3/subscriptions/${subscriptionID}`, { functionName: "to" });
  expect(await api.get("/v3/subscriptions?functionNames=from,to")).toMatchObject([
    { subscriptionID, functionName: "to" },
  ]);
  for (const name of ["from", "to"]) await api.run(name, orderInput());
  await settled(`subscriptionIDs=${subscriptionID}`, 1);
  expect(hook.requests.map((request) => request.json().functionName)).toEqual(["to"]);
  await api.delete(`/v3/subscriptions/${subscriptionID}`);
  expect((await api.request("GET", `/v3/subscriptions/${subscriptionID}`)).status).toBe(404);
  const { body } = await api.request("POST", "/v3/subscriptions", {
    name: "x",
    type: "error",
    functionName: "missing",
  });
  expect(body.details.map(({ pointer }) => pointer)).toEqual(["/functionName", "/webhookURL"]);
});

test("a collection's subscriber hears when added items can be searched", async () => {
  const hook = await startReceiver();
  await api.post("/v3/collections", { collectionName: "parts" });
  await api.post("/v3/subscriptions", {
    name: "parts",
    type: "collection_processing",
    collectionName: "parts",
    webhookURL: hook.url,
  });
  const { eventID } = await api.post("/v3/collections/items", {
    collectionName: "parts",
    items: [{ data: "bolt" }, { data: "nut" }],
  });
  expect((await hook.received())[0].json()).toMatchObject({
    eventID,
    eventType: "collection_processing",
    operation: "add",
    processedCount: 2,
  });
  expect((await api.get("/v3/collections/items?collectionName=parts")).itemCount).toBe(2);
});

test("a subscription whose function was deleted can be turned off, or given another function", async () => {
  for (const name of ["gone", "next"]) await api.post("/v3/functions", extractor(name));
  const { subscriptionID } = await subscribe("gone", "extract", "http://127.0.0.1:9/", { disabled: false });
  const path = `/v3/subscriptions/${subscriptionID}`;
  await api.delete("/v3/functions/gone");
  expect(await api.patch(path, { disabled: true })).toMatchObject({ disabled: true, functionName: "gone" });
  for (const change of [{ functionName: "nothing" }, { type: "collection_processing" }])
    expect((await api.request("PATCH", path, change)).status).toBe(400);
  expect((await api.patch(path, { functionName: "next" })).functionName).toBe("next");
});
