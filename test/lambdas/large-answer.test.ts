import { randomBytes } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { withinLambdaLimit } from "../../lambdas/runtime/large-answer.ts";

const stored = new Map();
const files = { put: async (key, bytes) => void stored.set(key, bytes), downloadUrl: async (key) => key };
const answer = (body, acceptEncoding?) =>
  withinLambdaLimit(
    { statusCode: 500, body, headers: { "x-should-retry": "false" } },
    { files, acceptEncoding },
  );
// Under the limit by itself, and over it once Lambda has escaped it.
const QUOTES = '"'.repeat(4_000_000);

it("leaves an answer that fits as it is", async () => {
  expect(await answer("{}", "gzip")).toEqual({
    statusCode: 500,
    body: "{}",
    headers: { "x-should-retry": "false" },
  });
});

it("compresses for a client that takes gzip, keeping the status and headers", async () => {
  const { body, ...rest } = await answer(QUOTES, "deflate, gzip;q=0.5");
  expect(rest).toMatchObject({
    statusCode: 500,
    headers: { "content-encoding": "gzip", "x-should-retry": "false" },
  });
  expect(gunzipSync(Buffer.from(body, "base64")).toString() === QUOTES).toBe(true);
});

it.each([
  ["takes no gzip", undefined, QUOTES],
  ["refuses gzip", "gzip;q=0, br", QUOTES],
  ["would get too much even so", "gzip", randomBytes(5_000_000).toString("base64")],
])("redirects a client that %s", async (_, acceptEncoding, body) => {
  const { statusCode, headers } = await answer(body, acceptEncoding);
  expect([statusCode, stored.get(headers.location).toString() === body]).toEqual([303, true]);
});

it("keeps the names of ignored fields on a redirect", async () => {
  const large = { statusCode: 200, body: QUOTES, headers: { "sourcemark-ignored": "from" } };
  expect(await withinLambdaLimit(large, { files })).toMatchObject({
    statusCode: 303,
    headers: large.headers,
  });
});
