import { expect, test } from "vitest";
import { extractor, orderInput, orderText } from "../../support/orders.ts";
import { startServer } from "../../support/runtime.ts";

const api = await startServer();
const read = await api.post(
  "/v2/functions",
  extractor("read", { type: "transform", description: "Reads orders" }),
);
await api.post("/v2/functions", {
  functionName: "shape",
  type: "payload_shaping",
  shapingSchema: "{id: orderNumber}",
});
await api.post("/v2/workflows", { name: "orders", mainFunction: { name: "read" } });
const relationships = [
  { sourceFunction: { id: read.functionID }, destinationFunction: { name: "shape", versionNum: 1 } },
];
const { workflow } = await api.patch("/v2/workflows/orders", {
  mainFunction: { name: "read" },
  relationships,
});
const input = { singleFile: orderInput() };

test("relationships become nodes and edges, and are shown again", async () => {
  expect(workflow).toMatchObject({ versionNum: 2, mainFunction: { name: "read" }, relationships });
  expect((await api.get("/v3/workflows/orders")).workflow.edges).toEqual([
    { sourceNodeName: "read", destinationNodeName: "shape" },
  ]);
  expect(
    (await api.get("/v2/workflows/orders/versions")).versions.map((each) => each.relationships.length),
  ).toEqual([1, 0]);
  expect((await api.request("PATCH", "/v2/workflows/orders", { relationships })).status).toBe(400);
});

test("one request calls workflows, a chosen version and a function by itself", async () => {
  const calls = [
    { workflowName: "orders", callReferenceID: "a", input },
    { workflowName: "orders", workflowVersionNum: 1, input },
    { functionName: "read", input },
  ];
  const accepted = (await api.post("/v2/calls", { calls })).calls;
  for (const { callID } of accepted) await api.ended(callID);
  const [current, first, alone] = await Promise.all(
    accepted.map(async ({ callID }) => (await api.get(`/v2/calls/${callID}`)).call),
  );
  expect(current).toMatchObject({ callType: "workflow", callReferenceID: "a", status: "completed" });
  expect(current.functionCalls.find((each) => each.functionName === "shape").transformedContent).toEqual({
    id: "PO-1042",
  });
  expect([first.workflowVersionNum, first.functionCalls.length]).toEqual([1, 1]);
  expect(alone).toMatchObject({
    callType: "adhoc_function",
    functionName: "read",
    functionCalls: [{ transformedContent: { total: 12.5 } }],
  });
});

test("one bad call in a request starts none", async () => {
  const calls = [
    { workflowName: "orders", callReferenceID: "never", input },
    { workflowName: "orders", input: {} },
  ];
  expect((await api.request("POST", "/v2/calls", { calls })).body.details[0].pointer).toBe("/calls/1/input");
  expect((await api.get("/v2/calls?referenceIDs=never")).calls).toEqual([]);
});

test("both invoke routes answer with the output", async () => {
  const file = { type: "file", mimeType: "text/plain", data: Buffer.from(orderText()).toString("base64") };
  const answers = [
    await api.post("/v2/functions/invoke/read", { input: file }),
    await api.post("/v2/functions/invoke", { functionName: "read", input: file }),
  ];
  for (const answer of answers) {
    expect(answer).toMatchObject({
      output: { total: 12.5 },
      data: { total: 12.5 },
      meta: { version: "1", schemaValid: true, hallucination: { total: false } },
    });
    expect(answer.meta.confidence.total).toBeGreaterThan(0.5);
  }
});

test("a route function keeps its own words on v2, and v3's on v3", async () => {
  const route = { type: "route", routes: [{ name: "order" }] };
  expect(await api.post("/v2/functions", { functionName: "sort", ...route })).toMatchObject(route);
  const renamed = await api.patch("/v2/functions/sort", { displayName: "Sort" });
  expect(renamed).toMatchObject({ ...route, function: route });
  expect(renamed).not.toHaveProperty("classifications");
  expect((await api.get("/v2/functions?functionNames=sort")).functions).toMatchObject([route]);
  expect((await api.get("/v2/functions/sort/versions")).versions).toMatchObject([route, route]);
  const classify = { type: "classify", classifications: route.routes };
  expect((await api.get("/v3/functions/sort")).function).toMatchObject(classify);
  expect(await api.post("/v2/functions", { functionName: "newer", ...classify })).toMatchObject(classify);
});

const from = (name, changes = {}) => ({
  name: "refused",
  mainFunction: { name: "read" },
  relationships: [{ sourceFunction: { name: "read" }, destinationFunction: { name }, ...changes }],
});
test.each([
  ["/mainFunction", "/v2/workflows", { name: "refused", mainFunction: { name: "absent" } }],
  ["/relationships/0/destinationFunction", "/v2/workflows", from("absent")],
  ["/relationships/0/destinationName", "/v2/workflows", from("shape", { destinationName: "x" })],
  ["/input", "/v2/functions/invoke/read", { input: {} }],
  ["/input/data", "/v2/functions/invoke/read", { input: { data: "@@" } }],
  ["/input/text", "/v2/functions/invoke/read", { input: { text: "" } }],
  ["/itemClasses", "/v2/functions", { functionName: "x", type: "split", itemClasses: [{ name: "a" }] }],
  [
    "/routes/0/regex",
    "/v2/functions",
    { functionName: "x", type: "route", routes: [{ name: "a", regex: { pattern: "a" } }] },
  ],
])("a refusal points at %s, as the client wrote it", async (pointer, path, request) => {
  const { status, body } = await api.request("POST", path, request);
  expect([status, body.details[0].pointer, body.error.split(":")[0]]).toEqual([400, pointer, pointer]);
});
