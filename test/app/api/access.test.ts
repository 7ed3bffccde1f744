import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { routes } from "../../../shared/app/api/routes.ts";
import { API_KEY, apiAt, startServer } from "../../support/runtime.ts";

const server = await startServer({ settings: { maxRequestBytes: 10_000 } });

test("every route refuses a missing or unknown key", async () => {
  for (const { method, path } of routes) {
    for (const key of ["", "wrong"]) {
      const { status, body } = await apiAt(server.url, key).request(method, path.replace(/\{\w+\}/g, "1"));
      expect([method, path, status, body.code]).toEqual([method, path, 401, "unauthorized"]);
    }
  }
});

test("only the key's hash reaches the disk", () => {
  const stored = readdirSync(server.dataDir).filter((name) => name.startsWith("sourcemark.db"));
  const text = stored.map((name) => readFileSync(join(server.dataDir, name), "latin1")).join("");
  expect(text).toContain("api-key#");
  expect(text).not.toContain(API_KEY);
});

test("/openapi.json needs no key, covers every route, and has no dangling reference", async () => {
  const spec = await (await fetch(`${server.url}/openapi.json`)).json();
  for (const { method, path } of routes) expect(spec.paths[path][method.toLowerCase()].summary).toBeTruthy();
  const references = [...JSON.stringify(spec).matchAll(/"\$ref":"([^"]+)"/g)].map(([, target]) => target);
  expect(references.length).toBeGreaterThan(10);
  for (const target of references)
    expect(Object.keys(spec.components.schemas)).toContain(target.replace("#/components/schemas/", ""));
  const create = spec.paths["/v3/functions"].post.requestBody.content["application/json"].schema;
  expect(create.anyOf.find((type) => type.title === "extract").required).toEqual(["outputSchema"]);
  expect(spec.paths["/v3/calls"].get.parameters).toContainEqual(
    expect.objectContaining({ name: "statuses", explode: false }),
  );
});

test.each([
  ["an unknown route", "GET", "/v3/nothing", undefined, 404, "not_found"],
  ["a wrong method", "DELETE", "/v3/outputs", undefined, 405, "method_not_allowed"],
  ["broken JSON", "POST", "/v3/functions", "{", 400, "invalid_json"],
  ["deep JSON", "POST", "/v3/functions", "[".repeat(4000) + "]".repeat(4000), 400, "nested_too_deeply"],
  ["a body that is no object", "POST", "/v3/functions", "[]", 400, "invalid_request"],
  ["a long body", "POST", "/v3/functions", `"${"x".repeat(20_000)}"`, 413, "too_large"],
  ["a bad limit", "GET", "/v3/calls?limit=0", undefined, 400, "invalid_request"],
  ["both cursors", "GET", "/v3/calls?startingAfter=a&endingBefore=b", undefined, 400, "invalid_request"],
])("%s is answered with an error body", async (_name, method, path, body, status, code) => {
  const answer = await server.request(method, path, body);
  expect(answer.status).toBe(status);
  expect(answer.body).toEqual({ code, error: expect.stringMatching(/\w+ \w+/), details: expect.any(Array) });
});
