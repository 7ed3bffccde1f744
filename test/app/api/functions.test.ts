import { expect, test } from "vitest";
import { extractor, ORDER_SCHEMA, orderInput } from "../../support/orders.ts";
import { startServer } from "../../support/runtime.ts";

const api = await startServer();
const names = async (query) =>
  (await api.get(`/v3/functions?${query}`)).functions.map((each) => each.functionName);

test("an update makes a version, keeps what it leaves out, and never changes the old one", async () => {
  const { function: first } = await api.post(
    "/v3/functions",
    extractor("versioned", { displayName: "One", preCount: true }),
  );
  const outputSchema = { type: "object", properties: { buyer: { type: "string" } } };
  const { function: second } = await api.patch("/v3/functions/versioned", { type: "extract", outputSchema });
  expect(second).toMatchObject({
    functionID: first.functionID,
    versionNum: 2,
    displayName: "One",
    preCount: true,
    outputSchema,
  });
  expect((await api.get("/v3/functions/versioned/versions/1")).function.outputSchema).toEqual(ORDER_SCHEMA);
  const versions = async (query) =>
    (await api.get(`/v3/functions/versioned/versions?${query}`)).versions.map((each) => each.versionNum);
  expect(await versions("")).toEqual([2, 1]);
  expect(await versions("startingAfter=2")).toEqual([1]);
  expect(await versions("endingBefore=1")).toEqual([2]);
  expect((await api.request("GET", "/v3/functions/versioned/versions/3")).status).toBe(404);
});

test("concurrent updates give consecutive versions or a 409", async () => {
  await api.post("/v3/functions", extractor("contended"));
  const answers = await Promise.all(
    Array.from({ length: 20 }, (_, index) =>
      api.request("PATCH", "/v3/functions/contended", { displayName: `${index}` }),
    ),
  );
  const made = answers.filter(({ status }) => status !== 409).map(({ body }) => body.function.versionNum);
  expect(made.length).toBeGreaterThan(1);
  expect(made.sort((a, b) => a - b)).toEqual(made.map((_, index) => index + 2));
});

test("renaming frees the old name, and a taken name is a 409 that clients do not repeat", async () => {
  await api.post("/v3/functions", extractor("before"));
  await api.patch("/v3/functions/before", { functionName: "after" });
  await api.post("/v3/functions", extractor("before"));
  for (const answer of [
    await api.request("POST", "/v3/functions", extractor("after")),
    await api.request("PATCH", "/v3/functions/before", { functionName: "after" }),
  ]) {
    expect([answer.status, answer.body.code, answer.headers.get("x-should-retry")]).toEqual([
      409,
      "already_exists",
      "false",
    ]);
  }
});

test("a copy starts again at version 1, and outlives its source", async () => {
  await api.post("/v3/functions", extractor("source", { displayName: "Source", tags: ["a"] }));
  await api.patch("/v3/functions/source", { outputSchemaName: "Second" });
  await api.post("/v3/functions/copy", { sourceFunctionName: "source", targetFunctionName: "target" });
  expect((await api.request("DELETE", "/v3/functions/source")).status).toBe(204);
  expect((await api.request("GET", "/v3/functions/source")).status).toBe(404);
  expect((await api.get("/v3/functions/target")).function).toMatchObject({
    versionNum: 1,
    displayName: "Source (Copy)",
    tags: ["a"],
    outputSchemaName: "Second",
  });
});

test("PUT makes a version only when something differs", async () => {
  const put = async (fields) => {
    const answer = await api.put("/v3/functions", extractor("declared", fields));
    return [answer.change, answer.function.versionNum];
  };
  expect(await put({ preCount: true })).toEqual(["created", 1]);
  expect(await put({ preCount: true })).toEqual(["unchanged", 1]);
  expect(await put({})).toEqual(["updated", 2]);
});

test("lists page in both directions and filter", async () => {
  const ids = [];
  for (const name of ["p1", "p2", "p3", "p4"]) {
    ids.push(
      (
        await api.post(
          "/v3/functions",
          extractor(name, { tags: ["paged", name], displayName: `Page ${name}` }),
        )
      ).function.functionID,
    );
  }
  await api.post("/v3/workflows", {
    name: "uses-p2",
    mainNodeName: "p2",
    nodes: [{ function: { name: "p2" } }],
  });
  expect(await names("tags=paged&limit=2")).toEqual(["p1", "p2"]);
  expect(await names(`tags=paged&limit=2&startingAfter=${ids[1]}`)).toEqual(["p3", "p4"]);
  expect(await names(`tags=paged&startingAfter=${ids[3]}`)).toEqual([]);
  expect(await names(`tags=paged&limit=2&endingBefore=${ids[3]}`)).toEqual(["p2", "p3"]);
  expect(await names(`tags=paged&sortOrder=desc&limit=2&endingBefore=${ids[0]}`)).toEqual(["p3", "p2"]);
  expect(await names("functionNames=p1,p3&types=extract")).toEqual(["p1", "p3"]);
  expect(await names("tags=paged&types=enrich")).toEqual([]);
  expect(await names("displayName=GE P4")).toEqual(["p4"]);
  expect(await names("workflowNames=uses-p2")).toEqual(["p2"]);
  expect(await names("workflowNameVersionNums=uses-p2.2")).toEqual([]);
  expect((await api.get("/v3/functions/p2")).function.usedInWorkflows).toMatchObject([
    { workflowName: "uses-p2", usedInWorkflowVersionNums: [1] },
  ]);
});

test("a transform function is an extract function under its older name", async () => {
  await api.chain("older", extractor("older", { type: "transform" }));
  expect((await api.get("/v3/functions/older")).function.type).toBe("transform");
  expect((await api.run("older", orderInput())).outputs).toMatchObject([
    { eventType: "transform", transformedContent: { total: 12.5 } },
  ]);
});

test.each([
  [{ functionName: "has space" }, "/functionName"],
  [{ type: "guess" }, "/type"],
  [{ outputSchema: undefined }, "/outputSchema"],
  [
    { outputSchema: { type: "object", properties: { a: { type: "texty" } } } },
    "/outputSchema/properties/a/type",
  ],
  [{ review_policy: {} }, "/review_policy"],
  [{ reviewPolicy: { always: ["/total", "/totl"] } }, "/reviewPolicy/always/1"],
  [{ reviewPolicy: { rules: [{ name: "a", expression: "(" }] } }, "/reviewPolicy/rules/0/expression"],
  [{ tags: [1] }, "/tags/0"],
])("%j is refused at %s", async (fields, pointer) => {
  const { status, body } = await api.request("POST", "/v3/functions", extractor("refused", fields));
  expect([status, body.details[0].pointer]).toEqual([400, pointer]);
});

test("a function's type never changes", async () => {
  await api.post("/v3/functions", extractor("typed"));
  expect(
    (await api.request("PATCH", "/v3/functions/typed", { type: "enrich" })).body.details[0].pointer,
  ).toBe("/type");
});
