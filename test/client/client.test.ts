import { expect, test, vi } from "vitest";
import { SourcemarkClient } from "../../shared/client/index.ts";
import { extractor, ORDER_SCHEMA, orderText } from "../support/orders.ts";
import { API_KEY, startServer } from "../support/runtime.ts";

const server = await startServer();
const client = new SourcemarkClient(server.url, API_KEY);
const bytes = Buffer.from(orderText());

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

test("defines a workflow, sends a large file through it, and decides its review", async () => {
  await client.putFunction(extractor("read", { reviewPolicy: { always: ["/total"] } }));
  await client.putWorkflow({ name: "orders", mainNodeName: "read", nodes: [{ function: { name: "read" } }] });
  const input = await client.inputOf([
    { bytes: Buffer.concat([bytes, Buffer.alloc(4_000_000, " ")]), fileName: "large.txt" },
  ]);
  expect(input.singleFile.uploadID).toMatch(/^up_/);
  const ending = client.call("orders", { input }, { wait: true, idempotencyKey: "once" });
  const { reviewID } = await vi.waitUntil(
    async () => (await all(client.listReviews({ status: "pending" })))[0],
    60_000,
  );
  expect((await client.getReview(reviewID)).content.total).toBe(12.5);
  await client.approve(reviewID, { corrections: { "/total": 13 } });
  await expect(client.reject(reviewID)).rejects.toMatchObject({ code: "conflict", retryable: false });
  const call = await ending;
  expect(call.outputs[0].transformedContent.total).toBe(13);
  expect((await client.call("orders", { input }, { idempotencyKey: "once" })).callID).toBe(call.callID);
  expect(await all(client.listCalls({ statuses: ["completed", "failed"], limit: 1 }))).toHaveLength(1);
  expect((await client.getTrace(call.callID)).events).toHaveLength(1);
});

test("verifies values, and throws a refusal with its details", async () => {
  const report = await client.verify({ bytes }, { outputSchema: ORDER_SCHEMA, content: { total: 99 } });
  expect(report.fieldEvidence["/total"].status).toBe("ungrounded");
  await expect(client.putFunction(extractor("bad name"))).rejects.toMatchObject({
    details: [{ pointer: "/functionName" }],
  });
});

test("tells of what the server ignored, also in a request that it refused", async () => {
  const onIgnored = vi.fn();
  const watched = new SourcemarkClient(server.url, API_KEY, { onIgnored });
  await watched.putFunction({ functionName: "shape", type: "payload_shaping", shapingSchema: "@", "a,é": 1 });
  await all(watched.listCalls({ statuses: ["failed"], referenceIDs: undefined }));
  await expect(watched.request("GET", "/v3/functions/none?full=1")).rejects.toMatchObject({
    code: "not_found",
  });
  expect(onIgnored.mock.calls.flat()).toEqual([
    { method: "PUT", path: "/v3/functions", names: ["/a,é"] },
    { method: "GET", path: "/v3/functions/none?full=1", names: ["full"] },
  ]);
});
