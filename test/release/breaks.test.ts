// The guards can fail: each case changes a copy of what was released, as a careless edit would.
import { describe, expect, it } from "vitest";
import { apiSurface } from "./compare/api-surface.ts";
import { breaks } from "./compare/breaks.ts";
import { readSnapshot } from "./snapshots.ts";

/** A snapshot, and a function that gives the breaks between it and a changed copy. */
function changing(name, surfaceOf = (snapshot) => snapshot) {
  const released = readSnapshot("0.1.0", name);
  return (change) => {
    const copy = structuredClone(released);
    change(copy);
    return breaks(surfaceOf(released), surfaceOf(copy));
  };
}

describe("the OpenAPI document", () => {
  const changed = changing("openapi", apiSurface);
  const after = (change) =>
    changed(({ paths, components }) => {
      const list = paths["/v3/calls"].get;
      const body = paths["/v3/functions"].post.requestBody.content["application/json"].schema;
      const query = (name) => list.parameters.find((parameter) => parameter.name === name);
      const [extract] = body.anyOf;
      change({ paths, list, query, body, extract, call: components.schemas.Call });
    });

  it.each([
    ["GET /v3/calls: is gone", ({ paths }) => delete paths["/v3/calls"].get],
    ["query limit: is gone", ({ query }) => (query("limit").name = "size")],
    ["query limit: is newly required", ({ query }) => (query("limit").required = true)],
    ["query limit: maximum was 100 and is 99", ({ query }) => (query("limit").schema.maximum = 99)],
    ["query limit: minimum was 1 and is 2", ({ query }) => (query("limit").schema.minimum = 2)],
    ["query limit: default was 50 and is 20", ({ query }) => (query("limit").schema.default = 20)],
    ["query limit: can no longer be integer", ({ query }) => (query("limit").schema.type = "string")],
    [
      'query statuses > []: can no longer be "failed"',
      ({ query }) => query("statuses").schema.items.enum.pop(),
    ],
    ['role: can no longer be "caller"', ({ list }) => (list.description = "Roles: admin.")],
    ["gives > 200: is gone", ({ list }) => delete list.responses[200]],
    ["displayName: is gone", ({ body }) => delete body.properties.displayName],
    ["displayName: is newly required", ({ body }) => body.required.push("displayName")],
    ["displayName: can no longer be string", ({ body }) => (body.properties.displayName.enum = ["a"])],
    [
      'displayName: pattern was not set and is "^a"',
      ({ body }) => (body.properties.displayName.pattern = "^a"),
    ],
    ["additionalProperties was {} and is false", ({ extract }) => (extract.additionalProperties = false)],
    ["extract > instructions: is gone", ({ extract }) => delete extract.properties.instructions],
    [
      "outputSchema: maxProperties was not set",
      ({ extract }) => (extract.properties.outputSchema.maxProperties = 9),
    ],
    ['type: can no longer be "extract"', ({ body }) => body.anyOf.shift()],
    ["callID: is gone", ({ call }) => delete call.properties.callID],
    ["callID: is no longer always there", ({ call }) => (call.required = [])],
    ["callID: can now be null", ({ call }) => (call.properties.callID.type = ["string", "null"])],
    ["callID: can no longer be string", ({ call }) => (call.properties.callID.type = "number")],
    ['status: can no longer be "failed"', ({ call }) => call.properties.status.enum.pop()],
  ])("fails with: %s", (message, change) => {
    expect(after(change)).toContainEqual(expect.stringContaining(message));
  });

  it.each([
    ["a new route", ({ paths, list }) => (paths["/v3/new"] = { get: list })],
    ["a new parameter", ({ list, query }) => list.parameters.push({ ...query("limit"), name: "new" })],
    ["a wider limit", ({ query }) => (query("limit").schema.maximum = 200)],
    ["a dropped limit", ({ query }) => delete query("limit").schema.maximum],
    ["a wider type", ({ query }) => (query("limit").schema.type = ["number", "string"])],
    ["an extended pattern", ({ body }) => (body.properties.functionName.pattern += "|^@\\w+$")],
    ["an input that is now optional", ({ extract }) => (extract.required = [])],
    [
      "a new function type",
      ({ body, extract }) => body.anyOf.unshift({ ...extract, title: "new", required: ["x"] }),
    ],
    ["a new value", ({ query }) => query("statuses").schema.items.enum.push("new")],
    [
      "a new field that every answer has",
      ({ call }) => {
        call.properties.usage = { type: "object" };
        call.required.push("usage");
      },
    ],
  ])("passes with %s", (_, change) => {
    expect(after(change)).toEqual([]);
  });
});

describe("the command line", () => {
  const changed = changing("commands");
  const after = (change) => changed(({ parts }) => change(parts["sourcemark extract"].takes, parts));

  it.each([
    ["sourcemark keys list: is gone", (_, parts) => delete parts["sourcemark keys list"]],
    ["--json: is gone", ({ properties }) => delete properties["--json"]],
    ["--json: is newly required", ({ required }) => required.push("--json")],
    ["--json: can no longer be boolean", ({ properties }) => (properties["--json"].type = ["string"])],
    [
      '--content-selector: can no longer be "RAW"',
      ({ properties }) => properties["--content-selector"].enum.shift(),
    ],
    ["argument 1: can no longer be array", ({ properties }) => properties["argument 1"].type.pop()],
    ["argument 2: is newly required", ({ required }) => required.push("argument 2")],
  ])("fails with: %s", (message, change) => {
    expect(after(change)).toEqual([expect.stringContaining(message)]);
  });

  it("passes with a new command and a new flag", () => {
    const found = after((extract, parts) => {
      parts["sourcemark parse"] = { takes: extract };
      extract.properties["--new"] = { type: ["string"] };
    });
    expect(found).toEqual([]);
  });
});

describe("the types", () => {
  const changed = changing("types");
  const after = (change) =>
    changed(({ parts, definitions }) => {
      const at = ({ $ref }) => definitions[$ref];
      const client = at(at(parts["SourcemarkClient from sourcemark"]).anyOf[0].gives).properties;
      const [getCall] = at(client.getCall).anyOf;
      const [call, props] = ["Call from sourcemark", "SourcemarkProps from sourcemark/cdk"].map((name) =>
        at(parts[name]),
      );
      change({ parts, client, getCall, call, props });
    });

  it.each([
    ["Trace from sourcemark: is gone", ({ parts }) => delete parts["Trace from sourcemark"]],
    ["approve: is gone", ({ client }) => delete client.approve],
    [
      "getCall > takes > argument 2: is newly required",
      ({ getCall }) => getCall.takes.required.push("argument 2"),
    ],
    ["getCall > gives: can no longer be Promise", ({ getCall }) => (getCall.gives = { type: "string" })],
    ["getCall > gives > [] > callID: is no longer always there", ({ call }) => (call.required = [])],
    ["SourcemarkProps from sourcemark/cdk > cpu: is gone", ({ props }) => delete props.properties.cpu],
    ["takes > argument 3 > name: is newly required", ({ props }) => props.required.push("name")],
  ])("fail with: %s", (message, change) => {
    expect(after(change)).toContainEqual(expect.stringContaining(message));
  });

  it("pass with a new method, optional argument, prop and field", () => {
    const found = after(({ client, getCall, call, props }) => {
      client.another = client.getCall;
      getCall.takes.properties["argument 2"] = {};
      props.properties.another = {};
      call.properties.another = {};
      call.required.push("another");
    });
    expect(found).toEqual([]);
  });
});

it.each([
  ["settings", "npm run deploy", "SOURCEMARK_RETENTION_DAYS"],
  ["manifest", "bins", "sourcemark-after-deploy"],
  ["manifest", "sourcemark/cdk", "types"],
  ["manifest", "values of the built client", "verifySignature"],
])("the %s fail when %s loses %s, and pass with a new name", (snapshot, part, name) => {
  const after = changing(snapshot);
  expect(after(({ parts }) => delete parts[part].properties[name])).toEqual([`${part} > ${name}: is gone`]);
  expect(after(({ parts }) => (parts[part].properties.another = {}))).toEqual([]);
});

it("an event that loses a field of its own fails", () => {
  const after = changing("answers");
  expect(after(({ parts }) => delete parts["the event classify"].gives.properties.choice)).toEqual([
    "the event classify > gives > choice: is gone",
  ]);
});

it("asking for a later Node fails", () => {
  expect(changing("manifest")(({ parts }) => (parts.Node.takes.minimum = 22))).toEqual([
    "Node > takes: minimum was 20.019 and is 22",
  ]);
});
