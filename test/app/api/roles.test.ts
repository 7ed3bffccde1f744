import { expect, test } from "vitest";
import { routes } from "../../../shared/app/api/routes.ts";
import { apiAt, startServer } from "../../support/runtime.ts";

const admin = await startServer();
const keyFor = async (name, role) =>
  apiAt(admin.url, (await admin.post("/v3/api-keys", { name, role })).secret);

// Written out apart from the routes' own declarations, so that widening one takes two changes.
const READS =
  /^GET \/v[23]\/(me|functions(?!\/metrics)|workflows|calls|outputs|errors|deliveries|events|reviews$)/;
const VIEWS = /^POST \/v3\/events\/[^/]+\/viewer-token/;
const MEASURES =
  /^(GET \/v3\/(eval|schemas|functions\/metrics)|POST \/v3\/(eval$|functions\/(compare|review)|infer-schema|schemas\/|events\/[^/]+\/feedback))/;
const ALLOWED = {
  admin: [/./],
  caller: [
    READS,
    MEASURES,
    VIEWS,
    /^POST \/v[23]\/(workflows\/[^/]+\/call|calls|uploads|verify|functions\/invoke|deliveries)/,
  ],
  reviewer: [READS, MEASURES, VIEWS, /^\w+ \/v3\/(reviews|audit|verify|learn-runs)/],
};

test.each(Object.keys(ALLOWED))(
  "every route lets a key with the %s role in, or not, as intended",
  async (role) => {
    const client = await keyFor(`a-${role}`, role);
    const wrong = [];
    for (const { method, path } of routes) {
      const { status } = await client.request(method, path.replace(/\{\w+\}/g, "1"));
      const isAllowed = ALLOWED[role].some((pattern) => pattern.test(`${method} ${path}`));
      if ((status !== 403) !== isAllowed || status === 401 || status === 500)
        wrong.push(`${method} ${path}: ${status}`);
    }
    expect(wrong).toEqual([]);
  },
);

test("a key is shown once, has a name of its own, and stops working when revoked", async () => {
  const client = await keyFor("ap clerk", "reviewer");
  expect(await client.get("/v3/me")).toEqual({ name: "ap clerk", role: "reviewer" });
  expect((await admin.get("/v3/api-keys")).apiKeys).toContainEqual({
    name: "ap clerk",
    role: "reviewer",
    createdAt: expect.any(String),
  });
  for (const name of ["ap clerk", "system"])
    expect((await admin.request("POST", "/v3/api-keys", { name, role: "caller" })).status).toBe(409);
  await admin.delete("/v3/api-keys/ap%20clerk");
  expect((await client.request("GET", "/v3/me")).status).toBe(401);
});

test("the last admin key cannot be revoked", async () => {
  expect((await (await startServer()).request("DELETE", "/v3/api-keys/admin")).status).toBe(409);
});
