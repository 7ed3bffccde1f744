import { expect, test, vi } from "vitest";
import { extractor, orderInput } from "../../support/orders.ts";
import { sender, startReceiver } from "../../support/receiver.ts";
import { apiAt, fileInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
const reviewerAt = async (server, name) =>
  apiAt(server.url, (await server.post("/v3/api-keys", { name, role: "reviewer" })).secret);
const [dayShift, nightShift] = [await reviewerAt(api, "day-shift"), await reviewerAt(api, "night-shift")];
const ALWAYS = { reviewPolicy: { always: ["/total"] } };

async function held(server, workflow, input = { singleFile: orderInput() }, count = 1) {
  const { call } = await server.post(`/v3/workflows/${workflow}/call`, { input });
  const reviews = await vi.waitUntil(async () => {
    const { reviews } = await server.get(`/v3/reviews?status=pending&callIDs=${call.callID}`);
    return reviews.length === count && reviews;
  }, 60_000);
  return { call, reviews, path: `/v3/reviews/${reviews[0].reviewID}` };
}

test("nothing leaves before approval, and then the corrected value does, with its trail", async () => {
  const hook = await startReceiver();
  await api.chain("paid", extractor("paid", ALWAYS), sender("pay", `${hook.url}/send`));
  await api.post("/v3/subscriptions", {
    name: "s",
    type: "transform",
    functionName: "paid",
    webhookURL: `${hook.url}/subscriber`,
  });
  const { call, reviews, path } = await held(api, "paid");
  expect(reviews[0].reasons).toMatchObject([{ code: "always", path: "/total" }]);
  expect((await api.get(call.url)).call).toMatchObject({ status: "running", outputs: [] });
  expect((await api.get(call.traceUrl)).trace).toMatchObject({
    events: [],
    functionCalls: [{ status: "running", reviewID: reviews[0].reviewID }],
  });

  const refused = await dayShift.request("POST", `${path}/approve`, { corrections: { "/total": "much" } });
  expect([refused.status, refused.body.details[0].pointer, hook.requests]).toEqual([400, "/total", []]);
  await dayShift.post(`${path}/fields`, { path: "/orderNumber", action: "verify", seconds: 3 });
  await dayShift.post(`${path}/approve`, { corrections: { "/total": 13 }, notes: "=Per the buyer" });

  for (const request of await hook.received(2)) {
    expect(request.json()).toMatchObject({
      eventID: reviews[0].eventID,
      transformedContent: { total: 13 },
      fieldEvidence: { "/total": { status: "corrected" }, "/orderNumber": { status: "verified" } },
    });
  }
  expect((await api.ended(call.callID)).status).toBe("completed");
  expect((await dayShift.get(path)).review).toMatchObject({
    status: "approved",
    content: { total: 12.5 },
    approvedContent: { total: 13 },
  });

  const entries = await vi.waitUntil(async () => {
    const { entries } = await dayShift.get(`/v3/audit?callIDs=${call.callID}`);
    return entries.length === 6 && entries;
  }, 30_000);
  expect(entries.map(({ actor, action }) => `${actor} ${action}`)).toEqual([
    "system held",
    "day-shift verified",
    "day-shift edited",
    "day-shift approved",
    "system exported",
    "system exported",
  ]);
  expect(entries[2]).toMatchObject({
    path: "/total",
    before: 12.5,
    after: 13,
    citation: { snippet: expect.stringContaining("12.50") },
  });
  const page = (query) =>
    dayShift.get(`/v3/audit?callIDs=${call.callID}&limit=2&${query}`).then((answer) => answer.entries);
  expect(await page(`startingAfter=${entries[2].id}`)).toEqual(entries.slice(3, 5));
  expect(await page(`endingBefore=${entries[3].id}`)).toEqual(entries.slice(1, 3));
  expect(await dayShift.get(`/v3/audit?callIDs=${call.callID}&format=csv`)).toContain(`"'=Per the buyer"`);
  expect((await dayShift.get("/v3/reviews/metrics?functionNames=paid")).metrics).toMatchObject({
    approved: 1,
    overrideRate: 0.5,
    escalationRate: 0,
    timeToVerifySeconds: 3,
    proofCoverage: 0.5,
  });
});

test("of two reviewers, one decides", async () => {
  await api.chain("raced", extractor("raced", ALWAYS));
  const { call, path } = await held(api, "raced");
  const answers = await Promise.all([
    dayShift.request("POST", `${path}/approve`, {}),
    nightShift.request("POST", `${path}/reject`, {}),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  const { outputs, errors } = await api.ended(call.callID);
  expect([outputs.length, errors.length]).toEqual(answers[0].status === 200 ? [1, 0] : [0, 1]);
  expect((await dayShift.request("POST", `${path}/fields`, { path: "/total", action: "flag" })).status).toBe(
    409,
  );
});

test("a held file holds up no other, and a rejection ends only its branch", async () => {
  const hook = await startReceiver();
  await api.chain("mixed", extractor("mixed", { reviewPolicy: {} }), sender("mixed-send", hook.url));
  const inputs = [fileInput("text", "Total: 3.00"), orderInput("FINE-1")];
  const { call, reviews, path } = await held(api, "mixed", { batchFiles: { inputs } });
  expect(reviews[0].reasons).toContainEqual(
    expect.objectContaining({ code: "schema_invalid", path: "/orderNumber" }),
  );
  expect((await hook.received(1))[0].json().transformedContent.orderNumber).toBe("FINE-1");
  await dayShift.post(`${path}/reject`, { notes: "Not an order" });
  const ended = await api.ended(call.callID);
  expect([ended.status, ended.outputs.map((event) => event.deliveryStatus)]).toEqual([
    "completed",
    ["skip", "success"],
  ]);
  expect(ended.errors).toMatchObject([
    { kind: "review_rejected", message: expect.stringContaining("Not an order") },
  ]);
});

test("a review and its saved edits survive a restart", async () => {
  const first = await startServer();
  await first.chain("kept", extractor("kept", ALWAYS), extractor("after"));
  const { call, path } = await held(first, "kept");
  await first.post(`${path}/fields`, {
    path: "/orderNumber",
    action: "edit",
    value: "PO-7",
    citation: { start: 0, end: 5 },
  });
  await first.close();
  const second = await startServer({ dataDir: first.dataDir });
  await second.post(`${path}/approve`);
  expect((await second.ended(call.callID)).outputs).toMatchObject([
    { functionName: "after", transformedContent: { orderNumber: "PO-7" } },
  ]);
});

test("a review that nobody takes expires into an error event", async () => {
  await api.chain("late", extractor("late", { reviewPolicy: { always: ["/total"], timeoutHours: 0.001 } }));
  const call = await api.run("late", orderInput());
  expect([call.status, call.errors[0].kind]).toEqual(["failed", "review_expired"]);
  expect((await api.get(`/v3/reviews?callIDs=${call.callID}`)).reviews).toMatchObject([
    { status: "expired" },
  ]);
});

test("cancelling a call takes its review out of the queue", async () => {
  await api.chain("dropped", extractor("dropped", ALWAYS));
  const { call, path } = await held(api, "dropped");
  await api.post(`${call.url}/cancel`);
  expect((await dayShift.request("POST", `${path}/approve`, {})).status).toBe(409);
  await vi.waitUntil(async () => (await api.get(path)).review.status === "cancelled", 30_000);
  expect((await api.get("/v3/reviews?status=pending&functionNames=dropped")).reviews).toEqual([]);
});

test("an enrich whose sourceField finds nothing warns, and so is held", async () => {
  await api.post("/v3/collections", { collectionName: "parts" });
  const steps = [{ sourceField: "misspelt", collectionName: "parts", targetField: "matches" }];
  await api.chain("looked-up", extractor("to-look-up"), {
    functionName: "look-up",
    type: "enrich",
    config: { steps },
    reviewPolicy: {},
  });
  const { call, reviews, path } = await held(api, "looked-up");
  expect(reviews[0].reasons).toMatchObject([
    { code: "warning", message: expect.stringContaining("misspelt") },
  ]);
  await dayShift.post(`${path}/approve`, { corrections: { "/total": 1 } });
  expect((await api.ended(call.callID)).outputs).toMatchObject([
    { enrichedContent: { total: 1, matches: [] } },
  ]);
});

test("a corrected classification takes the other edge", async () => {
  const classifications = [
    { name: "order", regex: { patterns: ["Order number"] } },
    { name: "other", isErrorFallback: true },
  ];
  await api.post("/v3/functions", {
    functionName: "sort",
    type: "classify",
    classifications,
    reviewPolicy: { always: ["/choice"] },
  });
  for (const name of ["order", "other"]) await api.post("/v3/functions", extractor(name));
  const edges = ["order", "other"].map((name) => ({
    sourceNodeName: "sort",
    destinationName: name,
    destinationNodeName: name,
  }));
  await api.post("/v3/workflows", {
    name: "sorted",
    mainNodeName: "sort",
    nodes: ["sort", "order", "other"].map((name) => ({ function: { name } })),
    edges,
  });
  const { call, path } = await held(api, "sorted");
  expect(
    (await dayShift.request("POST", `${path}/approve`, { corrections: { "/choice": "unknown" } })).status,
  ).toBe(400);
  await dayShift.post(`${path}/approve`, { corrections: { "/choice": "other" } });
  expect((await api.ended(call.callID)).outputs).toMatchObject([{ functionName: "other" }]);
});
