import { expect, test } from "vitest";
import { extractor, orderInput } from "../../support/orders.ts";
import { startServer } from "../../support/runtime.ts";

const api = await startServer();
const { function: a } = await api.post("/v3/functions", extractor("a"));
await api.post("/v3/functions", extractor("b"));
const single = (name, reference) => ({
  name,
  mainNodeName: "only",
  nodes: [{ name: "only", function: reference }],
});
const node = (name) => ({ name, function: { name: "a" } });
const edge = (sourceNodeName, destinationNodeName, fields = {}) => ({
  sourceNodeName,
  destinationNodeName,
  ...fields,
});

test("a pinned node keeps its version, by name or ID, and an unpinned one follows", async () => {
  await api.post("/v3/workflows", single("by-name", { name: "a", versionNum: 1 }));
  await api.post("/v3/workflows", single("by-id", { id: a.functionID, versionNum: 1 }));
  await api.post("/v3/workflows", single("follows", { id: a.functionID }));
  await api.patch("/v3/functions/a", { displayName: "Second" });
  const versionRun = async (name) => (await api.run(name, orderInput())).outputs[0].functionVersionNum;
  expect([await versionRun("by-name"), await versionRun("by-id"), await versionRun("follows")]).toEqual([
    1, 1, 2,
  ]);
  expect(
    (await api.get("/v3/workflows?functionNameVersionNums=a.1")).workflows.map(({ name }) => name),
  ).toEqual(["by-name", "by-id"]);
});

test("an old version can be read, called, copied and sent back as an update", async () => {
  await api.post("/v3/workflows", single("history", { name: "a" }));
  await api.patch("/v3/workflows/history", { ...single("history", { name: "b" }), edges: [] });
  expect((await api.patch("/v3/workflows/history", { tags: ["x"] })).workflow).toMatchObject({
    versionNum: 3,
    nodes: [{ function: { name: "b" } }],
  });
  const { call } = await api.post("/v3/workflows/history/call?wait=true&versionNum=1", {
    input: { singleFile: orderInput() },
  });
  expect([call.workflowVersionNum, call.outputs[0].functionName]).toEqual([1, "a"]);
  const copy = await api.post("/v3/workflows/copy", {
    sourceWorkflowName: "history",
    sourceWorkflowVersionNum: 1,
    targetWorkflowName: "forked",
  });
  expect(copy.workflow).toMatchObject({ versionNum: 1, nodes: [{ function: { name: "a" } }] });
  const { workflow: first } = await api.get("/v3/workflows/history/versions/1");
  expect((await api.patch("/v3/workflows/history", first)).workflow).toMatchObject({
    versionNum: 4,
    nodes: first.nodes,
  });
  expect(
    (await api.get("/v3/workflows/history/versions?limit=2&startingAfter=4")).versions.map(
      (each) => each.versionNum,
    ),
  ).toEqual([3, 2]);
});

test("part of a graph is refused as an update", async () => {
  await api.post("/v3/workflows", single("partial", { name: "a" }));
  const { body } = await api.request("PATCH", "/v3/workflows/partial", { edges: [] });
  expect(body.details.map(({ pointer }) => pointer)).toEqual(["/mainNodeName", "/nodes"]);
});

test("a deleted workflow takes no calls, and its past calls stay", async () => {
  await api.post("/v3/workflows", single("doomed", { name: "a" }));
  const { callID } = await api.run("doomed", orderInput());
  expect((await api.delete("/v3/workflows/doomed")).workflow).toMatchObject({
    name: "doomed",
    versionNum: 1,
  });
  expect(
    (await api.request("POST", "/v3/workflows/doomed/call", { input: { singleFile: orderInput() } })).status,
  ).toBe(404);
  expect((await api.get("/v3/calls?workflowNames=doomed")).calls.map((call) => call.callID)).toEqual([
    callID,
  ]);
});

test("a call to a workflow whose function was deleted says so", async () => {
  await api.chain("orphan", extractor("gone"));
  await api.delete("/v3/functions/gone");
  const { status, body } = await api.request("POST", "/v3/workflows/orphan/call", {
    input: { singleFile: orderInput() },
  });
  expect([status, body.code]).toEqual([400, "function_deleted"]);
});

test.each([
  ["an unknown function", { nodes: [{ name: "x", function: { name: "missing" } }] }, /no function "missing"/],
  ["an unknown version", { nodes: [{ name: "x", function: { name: "b", versionNum: 9 } }] }, /not 9/],
  ["an unknown node", { edges: [edge("x", "nowhere")] }, /nowhere/],
  ["an unreachable node", { nodes: [node("x"), node("island")] }, /island/],
  [
    "a cycle",
    { nodes: ["x", "y", "z"].map(node), edges: [edge("x", "y"), edge("y", "z"), edge("z", "y")] },
    /cycle/i,
  ],
  [
    "a label on an extract's edge",
    { nodes: ["x", "y"].map(node), edges: [edge("x", "y", { destinationName: "invoice" })] },
    /destinationName/,
  ],
])("%s is refused", async (_name, fields, message) => {
  const { status, body } = await api.request("POST", "/v3/workflows", {
    name: "bad",
    mainNodeName: "x",
    nodes: [node("x")],
    ...fields,
  });
  expect([status, body.code]).toEqual([400, "invalid_workflow"]);
  expect(body.error).toMatch(message);
});
