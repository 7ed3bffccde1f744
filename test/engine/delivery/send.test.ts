import { createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { createS3Buckets } from "../../../shared/adapters/aws/s3-buckets.ts";
import { MAX_ATTEMPTS } from "../../../shared/core/task-protocol.ts";
import { verifySignature } from "../../../shared/engine/delivery/signature.ts";
import { extractor, orderInput, orderText } from "../../support/orders.ts";
import { sender, startReceiver } from "../../support/receiver.ts";
import { fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
const { secret } = await api.post("/v3/webhook-secret");

test("a webhook gets the upstream event, signed over the exact bytes, and the send passes its input on", async () => {
  const hook = await startReceiver();
  await api.chain(
    "mid",
    extractor("mid-read"),
    sender("mid-one", hook.url),
    sender("mid-two", hook.url, { webhookSigningEnabled: false }),
    extractor("mid-again"),
  );
  const call = await api.run("mid", orderInput("ÜB-1"));
  expect(call.outputs).toMatchObject([
    { functionName: "mid-again", transformedContent: { orderNumber: "ÜB-1" } },
  ]);

  const [signed, unsigned] = hook.requests;
  const header = signed.headers["bem-signature"];
  const [, timestamp, digest] = /^t=(\d+),v1=([0-9a-f]{64})$/.exec(header);
  expect(digest).toBe(createHmac("sha256", secret).update(`${timestamp}.${signed.raw}`).digest("hex"));
  expect(verifySignature({ body: signed.raw, header, secret })).toBe(true);
  expect(verifySignature({ body: `${signed.raw} `, header, secret })).toBe(false);
  expect(verifySignature({ body: signed.raw, header, secret: "other" })).toBe(false);
  expect(verifySignature({ body: signed.raw, header, secret, toleranceSeconds: -1 })).toBe(false);
  expect(unsigned.headers["bem-signature"]).toBeUndefined();
  for (const request of hook.requests)
    expect(request.json()).toMatchObject({
      eventType: "extract",
      functionName: "mid-read",
      eventID: request.headers["sourcemark-event-id"],
    });

  const sent = (await api.get(call.traceUrl)).trace.events.find((event) => event.functionName === "mid-one");
  expect(sent).toMatchObject({
    deliveryStatus: "success",
    webhookOutput: { httpStatusCode: 200, httpResponseBody: "thanks" },
    deliveredContent: { eventID: signed.json().eventID },
  });
});

test("a send directly behind a failure records a skip, and the call has failed", async () => {
  const hook = await startReceiver();
  await api.chain(
    "skips",
    extractor("skips-read"),
    sender("skips-one", hook.url),
    sender("skips-two", hook.url),
  );
  const call = await api.run("skips", fileInput("pdf", "%PDF-1.7 cut"));
  expect(call).toMatchObject({
    status: "failed",
    outputs: [{ functionName: "skips-one", deliveryStatus: "skip", destinationType: "webhook" }],
  });
  expect(hook.requests).toEqual([]);
});

test("called by itself, a send delivers JSON as it was written, and any other file as a link", async () => {
  const hook = await startReceiver();
  await api.post("/v3/functions", sender("alone", hook.url));
  const json = '{"id": 12345678901234567890}';
  for (const singleFile of [fileInput("json", json), orderInput()])
    await api.post("/v2/calls?wait=true", { calls: [{ functionName: "alone", input: { singleFile } }] });
  expect(hook.requests[0].raw.toString()).toBe(json);
  expect(Object.keys(hook.requests[1].json())).toEqual(["s3URL"]);
  expect(await (await fetch(hook.requests[1].json().s3URL)).text()).toBe(orderText());
});

test("429 and 5xx are tried again under one event ID, never sooner than Retry-After", async () => {
  const inRealTime = await startServer({ timeScale: 1 });
  const hook = await startReceiver(
    (_request, count) => [{ status: 429, headers: { "retry-after": "2" } }, { status: 503 }, {}][count - 1],
  );
  await inRealTime.chain("patient", extractor("read"), sender("send", hook.url));
  const call = await inRealTime.run("patient", orderInput());
  expect(call.outputs).toMatchObject([{ deliveryStatus: "success", functionCallTryNumber: 3 }]);
  expect(hook.requests[1].at - hook.requests[0].at).toBeGreaterThanOrEqual(2000);
  expect(new Set(hook.requests.map((request) => request.json().eventID)).size).toBe(1);
  const { deliveries } = await inRealTime.get(`/v3/deliveries?callIDs=${call.callID}`);
  expect(deliveries).toMatchObject([
    { status: "succeeded", attempts: [429, 503, 200].map((httpStatusCode) => ({ httpStatusCode })) },
  ]);
});

test.each([
  [400, 1],
  [302, 1],
  [500, MAX_ATTEMPTS],
])(
  "status %i is an error event after %i attempts, and can be sent again to a corrected address",
  async (status, attempts) => {
    const [broken, working] = [await startReceiver(() => ({ status })), await startReceiver()];
    await api.chain(`fails-${status}`, extractor(`read-${status}`), sender(`send-${status}`, broken.url));
    const call = await api.run(`fails-${status}`, orderInput());
    expect([call.status, call.errors[0].kind, broken.requests.length]).toEqual([
      "failed",
      "delivery_failed",
      attempts,
    ]);
    const [{ deliveryID }] = (await api.get(`/v3/deliveries?statuses=failed&callIDs=${call.callID}`))
      .deliveries;
    await api.patch(`/v3/functions/send-${status}`, { webhookUrl: working.url });
    await api.post(`/v3/deliveries/${deliveryID}/retry`);
    expect((await working.received())[0].json().eventID).toBe(broken.requests[0].json().eventID);
    await vi.waitUntil(
      async () => (await api.get(`/v3/deliveries/${deliveryID}`)).delivery.status === "succeeded",
      30_000,
    );
    expect((await api.request("POST", `/v3/deliveries/${deliveryID}/retry`)).status).toBe(409);
  },
);

test("locally, a bucket is a folder", async () => {
  await api.chain("archive", extractor("archive-read"), {
    functionName: "archive",
    type: "send",
    destinationType: "s3",
    s3Bucket: "my-archive",
    s3Prefix: "orders/2026",
  });
  const [{ s3Output, deliveredContent }] = (await api.run("archive", orderInput())).outputs;
  expect(s3Output).toEqual({ bucketName: "my-archive", key: `orders/2026/${deliveredContent.eventID}.json` });
  expect(
    JSON.parse(readFileSync(join(api.dataDir, "buckets/my-archive", s3Output.key), "utf8")).transformedContent
      .total,
  ).toBe(12.5);
});

test("the bucket named default is a stack's own", async () => {
  const stack = await startServer();
  const put = vi.fn();
  stack.services.buckets = { ...createS3Buckets({ allowed: ["stack-sends", "warehouse"] }), put };
  await stack.chain("own", { functionName: "own", type: "send", destinationType: "s3", s3Bucket: "default" });
  const [{ s3Output }] = (await stack.run("own", orderInput())).outputs;
  expect([s3Output.bucketName, put.mock.calls[0][0].bucket]).toEqual(["stack-sends", "stack-sends"]);
});

test.each([
  [{ destinationType: "webhook" }, "/webhookUrl"],
  [{ destinationType: "webhook", webhookUrl: "http://example.com/hook" }, "/webhookUrl"],
  [{ destinationType: "s3", s3Bucket: "../up" }, "/s3Bucket"],
  [{ destinationType: "s3", s3Bucket: "fine", s3Prefix: "a/../../b" }, "/s3Prefix"],
  [{ destinationType: "google_drive" }, "/googleDriveFolderId"],
])("%j is refused at %s", async (fields, pointer) => {
  const { status, body } = await api.request("POST", "/v3/functions", {
    functionName: "refused",
    type: "send",
    ...fields,
  });
  expect([status, body.details[0].pointer]).toEqual([400, pointer]);
});
