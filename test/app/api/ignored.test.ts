import { handle } from "hono/aws-lambda";
import { describe, expect, test } from "vitest";
import { createApp } from "../../../shared/app/api/app.ts";
import { fieldsOfType } from "../../../shared/app/api/functions/known-fields.ts";
import { routes } from "../../../shared/app/api/routes.ts";
import { unknownFields } from "../../../shared/app/api/unknown-fields.ts";
import { readIgnored } from "../../../shared/core/ignored-header.ts";
import { API_KEY, jsonInput, startServer } from "../../support/runtime.ts";

const server = await startServer({ settings: { maxRequestBytes: 200_000 } });
const outputSchema = { type: "object", "x-mine": { any: 1 }, properties: { total: { type: "number" } } };
const shaper = (functionName) => ({ functionName, type: "payload_shaping", shapingSchema: "@" });
const input = { singleFile: jsonInput({ total: 1 }) };
await server.chain("pass", shaper("first"), shaper("second"));

/** What a request that must succeed is told it has ignored. */
async function ignoredIn(method, path, body?) {
  const answer = await server.request(method, path, body);
  expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(300);
  return readIgnored(answer.headers);
}

function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}
const file = new File(['{"total":1}'], "order.json");

describe("what is not understood is named", () => {
  test.each([
    [
      "a node's version",
      "PUT /v3/workflows",
      { name: "pinned", mainNodeName: "first", nodes: [{ function: { name: "first", version: 1 } }] },
      ["/nodes/0/function/version"],
    ],
    [
      "a filter",
      "GET /v3/calls?from=2026&limit=1&from=2027&to=&statuses[]=failed",
      undefined,
      ["from", "to"],
    ],
    [
      "a review policy on a type that has none",
      "POST /v3/functions",
      { ...shaper("held"), reviewPolicy: { minConfidence: 0.9 } },
      ["/reviewPolicy"],
    ],
    ["another type's field in an update", "PATCH /v3/functions/first", { outputSchema }, ["/outputSchema"]],
    [
      "a field of an update that renames",
      "PATCH /v2/functions/held",
      { functionName: "renamed", colour: 1 },
      ["/colour"],
    ],
    [
      "a field deep in a type's config",
      "PUT /v3/functions",
      { functionName: "sort", type: "route", routes: [{ name: "a", next: "b" }] },
      ["/routes/0/next"],
    ],
    ["a version that chooses nothing", "PATCH /v3/workflows/pass", { versionNum: 1 }, ["/versionNum"]],
    ["a restriction that is not applied", "PATCH /v3/workflows/pass", { restricted: true }, ["/restricted"]],
    ["a v3 graph sent to v2", "PATCH /v2/workflows/pass", { edges: [] }, ["/edges"]],
    [
      "a call's query and body together",
      "POST /v3/workflows/pass/call?wait=true&sync=1",
      { input: { singleFile: { ...input.singleFile, pages: 1 } }, versionNum: 1 },
      ["sync", "/input/singleFile/pages", "/versionNum"],
    ],
    [
      "a field of a v2 call",
      "POST /v2/calls",
      { calls: [{ workflowName: "pass", input, wait: true }] },
      ["/calls/0/wait"],
    ],
    [
      "a form's fields",
      "POST /v3/workflows/pass/call",
      formOf({ file, reference: "a", "scan/1": file }),
      ["/reference", "/scan~11"],
    ],
    [
      "a field of the JSON in a form",
      "POST /v3/infer-schema",
      formOf({ questions: JSON.stringify(["Who sent it?", { question: "What is the total?", hint: "x" }]) }),
      ["/questions/1/hint"],
    ],
    ["a body where the route takes none", "POST /v3/uploads", { expiresIn: 60 }, ["/expiresIn"]],
    ["a form where the route takes no body", "POST /v3/uploads", formOf({ file }), ["/file"]],
    [
      "names that every object inherits",
      "PATCH /v3/workflows/pass?toString=1",
      '{"__proto__":1,"constructor":2}',
      ["toString", "/__proto__", "/constructor"],
    ],
    [
      "names of any text",
      "PATCH /v3/workflows/pass?a%2Cb%0A=1",
      { "x,\r\ny": 1, 合計: 2, "\ud800": 3 },
      ["a,b\n", "/x,\r\ny", "/合計", "/\ufffd"],
    ],
  ])("%s", async (_what, line, body, names) => {
    const [method, path] = line.split(" ");
    expect(await ignoredIn(method, path, body)).toEqual(names);
  });

  test("by every route, also when it refuses the request", async () => {
    for (const { method, path } of routes.filter(({ path }) => !/doctor|secret/.test(path))) {
      const url = `${server.url}${path.replace(/\{\w+\}/g, "none")}?bogus=1`;
      const answer = await fetch(url, { method, headers: { "x-api-key": API_KEY } });
      await answer.arrayBuffer();
      expect(readIgnored(answer.headers), `${method} ${path}`).toEqual(["bogus"]);
    }
  });

  test("as far as the header has room", async () => {
    const body = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`f${index}`, 1]));
    const names = await ignoredIn("PATCH", "/v3/workflows/pass", body);
    expect([names[0], names.at(-1)]).toEqual(["/f0", "..."]);
  });

  test("in an answer to API Gateway", async () => {
    const answer = await handle(createApp(server.services))({
      version: "2.0",
      rawPath: "/v3/calls",
      rawQueryString: "from=1&%E5%90%88=2",
      headers: { "x-api-key": API_KEY },
      requestContext: { domainName: "127.0.0.1", http: { method: "GET" } },
    });
    expect(answer).toMatchObject({ statusCode: 200, headers: { "sourcemark-ignored": "from,%E5%90%88" } });
  });

  test("where another site's script can read it", async () => {
    const { headers } = await server.request("GET", "/v3/events/ev_1/sources/0/pages?zoom=2", undefined, {
      origin: "https://erp.example.com",
    });
    expect(headers.get("access-control-expose-headers")).toBe("sourcemark-ignored");
    expect(readIgnored(headers)).toEqual(["zoom"]);
  });

  test("as /openapi.json says of every answer", async () => {
    const { paths, components } = await server.get("/openapi.json");
    const answers = Object.values(paths)
      .flatMap(Object.values)
      .flatMap(({ responses }) => Object.values(responses));
    const described = new Set(answers.map(({ headers }) => headers["sourcemark-ignored"].schema.$ref));
    expect([...described]).toEqual(["#/components/schemas/Ignored"]);
    expect(components.schemas.Ignored.type).toBe("array");
  });
});

describe("nothing is named", () => {
  test.each([
    ["in metadata", "POST /v3/workflows/pass/call", { input, metadata: { a: { b: 1 } } }],
    [
      "in a form that is understood",
      "POST /v3/workflows/pass/call",
      formOf({ "files[]": file, inputType: "json", metadata: '{"a":1}', wait: "" }),
    ],
    [
      "in a schema or content",
      "POST /v3/verify",
      { input, outputSchema, content: { total: 1, other: [{}] } },
    ],
    ["in a body that is a schema", "POST /v3/schemas/validate", outputSchema],
    ["in a body that is not JSON, where the route takes none", "POST /v3/uploads", "{oops"],
    [
      "in a body that is too large, where the route takes none",
      "POST /v3/uploads",
      { a: "x".repeat(300_000) },
    ],
  ])("%s", async (_what, line, body) => {
    const [method, path] = line.split(" ");
    expect(await ignoredIn(method, path, body)).toEqual([]);
  });

  test("in a chunked body that is too large, where the route takes none", async () => {
    const body = new Blob(["x".repeat(400_000)]).stream();
    const answer = await fetch(`${server.url}/v3/uploads`, {
      method: "POST",
      headers: { "x-api-key": API_KEY },
      body,
      duplex: "half",
    });
    expect([answer.status, readIgnored(answer.headers)]).toEqual([200, []]);
  });

  const endpoint = {
    name: "erp",
    url: "http://127.0.0.1:1/",
    method: "GET",
    queryParam: "q",
    headers: { "x-key": "1" },
  };
  test.each([
    ["extract", { outputSchema, reviewPolicy: { fields: { "/total": 0.9 } } }],
    ["transform", { outputSchema }],
    ["analyze", { outputSchema }],
    ["classify", { classifications: [{ name: "a", regex: { patterns: ["a"] } }] }],
    ["route", { routes: [{ name: "a", functionName: "first" }] }],
    ["split", { semanticPageSplitConfig: { itemClasses: [{ name: "a" }] } }],
    ["join", { outputSchema, enforceSchema: true }],
    [
      "enrich",
      {
        config: {
          steps: [{ sourceField: "a", targetField: "b", endpointName: "erp" }],
          endpoints: [endpoint],
        },
      },
    ],
    ["payload_shaping", { shapingSchema: "@" }],
    ["send", { destinationType: "webhook", webhookUrl: "http://127.0.0.1:1/" }],
  ])("in a function of type %s that is read and sent back", async (type, config) => {
    const functionName = `copy-${type}`;
    expect(await ignoredIn("POST", "/v3/functions", { functionName, type, ...config })).toEqual([]);
    const path = `/functions/${functionName}`;
    const copies = { v3: (await server.get(`/v3${path}`)).function, v2: await server.get(`/v2${path}`) };
    for (const [version, copy] of Object.entries(copies)) {
      expect(await ignoredIn("PATCH", `/${version}${path}`, copy)).toEqual([]);
      expect(await ignoredIn("PUT", `/${version}/functions`, copy)).toEqual([]);
    }
  });

  test("in what an extract function has learned, which no other type has", () => {
    const sent = { learned: { learnRunID: "lr_1", examples: 2 } };
    expect([...unknownFields(sent, fieldsOfType("extract", sent))]).toEqual([]);
    expect([...unknownFields(sent, fieldsOfType("join", sent))]).toEqual(["/learned"]);
  });

  test.each(["v3", "v2"])("in a %s workflow that is read and sent back", async (version) => {
    const path = `/${version}/workflows/pass`;
    const { workflow } = await server.get(path);
    expect(await ignoredIn("PATCH", path, workflow)).toEqual([]);
    expect(
      await ignoredIn("POST", `/${version}/workflows`, { ...workflow, name: `copy-${version}` }),
    ).toEqual([]);
  });

  test("in a subscription, schema or item that is read and sent back", async () => {
    const subscription = await server.post("/v3/subscriptions", {
      name: "s",
      type: "error",
      functionName: "first",
      webhookURL: "http://127.0.0.1:1/",
      disabled: true,
    });
    expect(
      await ignoredIn("PATCH", `/v3/subscriptions/${subscription.subscriptionID}`, subscription),
    ).toEqual([]);
    const schema = await server.put("/v3/schemas/order", { schema: outputSchema });
    expect(await ignoredIn("PUT", "/v3/schemas/order", schema)).toEqual([]);
    const collectionName = "parts";
    await server.post("/v3/collections", { collectionName });
    const { items } = await server.post("/v3/collections/items", {
      collectionName,
      items: [{ data: { sku: "1" } }],
    });
    expect(await ignoredIn("PUT", "/v3/collections/items", { collectionName, items })).toEqual([]);
  });
});
