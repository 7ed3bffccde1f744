import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { enrichCall, enriched, wordEmbedder } from "../../../support/collection-rig.ts";
import { listenOnLoopback } from "../../../support/loopback.ts";
import { jsonInput, startServer } from "../../../support/runtime.ts";

let api: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  api = await startServer({ toolkit: { embedder: wordEmbedder() } });
});

/** `reply` gives a JSON answer, a status, or text to send as it is. */
async function startEndpoint(reply) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams } = new URL(request.url, "http://localhost");
    const seen = {
      path,
      query: Object.fromEntries(searchParams),
      headers: request.headers,
      body: await text(request),
    };
    const answer = reply(seen, requests.push(seen));
    if (typeof answer === "number") response.writeHead(answer).end();
    else response.end(typeof answer === "string" ? answer : JSON.stringify(answer));
  });
  onTestFinished(() => void server.close());
  return { url: await listenOnLoopback(server), requests };
}

const step = { source: "endpoint", endpointName: "crm", sourceField: "values", targetField: "found" };
const configOf = (endpoint) => ({
  steps: [step],
  endpoints: [{ name: "crm", method: "GET", queryParam: "q", ...endpoint }],
});
const found = async (endpoint, values, server = api) =>
  (await enriched(server, configOf(endpoint), { values })).found;
const AWKWARD = 'a&admin=1#/../"}, "x": "{cursor} $& \\ é\n';

describe("enrich from an endpoint", () => {
  it("asks once per distinct value, and keeps positions", async () => {
    const { url, requests } = await startEndpoint(({ query }) => ({
      hit: query.q === "none" ? null : { id: query.q },
    }));
    const results = await found({ url, responsePath: "hit" }, ["a", null, "none", 7, "a"]);
    expect(results).toEqual([{ id: "a" }, null, null, { id: "7" }, { id: "a" }]);
    expect(requests).toHaveLength(3);
  });

  it("keeps a value a value in the query, the path and the body", async () => {
    const { url, requests } = await startEndpoint(({ path }) => (path.endsWith("/unknown") ? 404 : {}));
    await found({ url: `${url}/find?key=1` }, AWKWARD);
    expect(requests.pop().query).toEqual({ key: "1", q: AWKWARD });

    const inPath = { url: `${url}/customers/{value}`, queryParam: undefined };
    expect(await found(inPath, [AWKWARD, "..", "unknown"])).toEqual([{}, null, null]);
    const paths = requests.splice(0).map(({ path }) => path);
    expect(paths.sort()).toEqual([`/customers/${encodeURIComponent(AWKWARD)}`, "/customers/unknown"]);

    const bodyTemplate = '{"text": "is \\"{value}\\"", "bare": {value}, "after": "{cursor}"}';
    await found(
      { url, method: "POST", bodyTemplate, nextPageParam: "cursor", nextPagePath: "next" },
      AWKWARD,
    );
    expect(JSON.parse(requests[0].body)).toEqual({ text: `is "${AWKWARD}"`, bare: AWKWARD, after: "" });
  });

  it("follows cursors until they end, repeat or reach maxPages", async () => {
    const { url } = await startEndpoint(({ query: { q, page = 0 } }) => {
      const next = { ends: page < 2 ? Number(page) + 1 : null, repeats: 1, endless: Number(page) + 1 }[q];
      return { items: [Number(page)], next };
    });
    const paging = { url, responsePath: "items", nextPagePath: "next", nextPageParam: "page", maxPages: 4 };
    expect(await found(paging, ["ends", "repeats", "endless"])).toEqual([
      [0, 1, 2],
      [0, 1],
      [0, 1, 2, 3],
    ]);
  });

  const companies = [{ name: "Apex Tools" }, { name: "Harbor Foods" }, { name: "Bayside Grocers" }];
  const matching = { responsePath: "items[*]", matchInstructions: "Pick the same company." };

  it("ranks candidates by likeness with no language model", async () => {
    const { url } = await startEndpoint(() => ({ items: companies }));
    expect(await found({ url, ...matching }, ["bayside grocers inc", "Zenith"])).toMatchObject([
      {
        id: expect.stringMatching(/^h_\w{16}$/),
        data: companies[2],
        rank: 1,
        confidence: expect.any(Number),
      },
      null,
    ]);
  });

  it("has a language model judge every batch by the instructions", async () => {
    const { url } = await startEndpoint(() => ({ items: companies }));
    const judged = await startServer({ toolkit: { embedder: wordEmbedder() } });
    const asked = [];
    judged.services.language = {
      complete: async (request) =>
        JSON.stringify({ matches: [{ candidate: 1, confidence: asked.push(request) / 4 }] }),
    };
    expect(await found({ url, ...matching, maxCandidates: 2, matchTopK: 2 }, "B. G.", judged)).toMatchObject([
      { data: companies[2], rank: 1, confidence: 0.5 },
      { data: companies[0], rank: 2, confidence: 0.25 },
    ]);
    expect(asked[0].system).toContain("Pick the same company.");
    expect(asked[0].system).not.toContain("Apex");
  });

  it("tries again after a 503", async () => {
    const { url } = await startEndpoint((_, count) => (count === 1 ? 503 : { ok: true }));
    expect(await found({ url }, "a")).toEqual([{ ok: true }]);
  });

  it.each([
    [401, /crm answered 401/],
    [404, /crm answered 404/],
    ["<html>", /did not answer with JSON/],
  ])("fails at once on %s", async (answer, message) => {
    const { url, requests } = await startEndpoint(() => answer);
    const call = await enrichCall(api, configOf({ url }), { values: "a" });
    expect(call.errors).toMatchObject([{ message: expect.stringMatching(message) }]);
    expect(requests).toHaveLength(1);
  });
});

describe("an endpoint's headers", () => {
  it("are sent but never shown, survive an edit, and do not follow the URL to another server", async () => {
    const [{ url, requests }, other] = [await startEndpoint(() => ({})), await startEndpoint(() => ({}))];
    const config = configOf({ url, headers: { Authorization: "Bearer s3cret" } });
    const created = await api.post("/v3/functions", { functionName: "secret", type: "enrich", config });
    const edit = (changes) => {
      const endpoints = [{ ...created.function.config.endpoints[0], ...changes }];
      return api.request("PATCH", "/v3/functions/secret", {
        type: "enrich",
        config: { ...config, endpoints },
      });
    };
    const edited = await edit({ queryParam: "name" });
    expect((await edit({ url: other.url })).status).toBe(400);

    await api.post("/v3/workflows", {
      name: "secret",
      mainNodeName: "secret",
      nodes: [{ function: { name: "secret" } }],
    });
    const call = await api.run("secret", jsonInput({ values: "a" }));
    expect(requests).toMatchObject([{ query: { name: "a" }, headers: { authorization: "Bearer s3cret" } }]);
    const paths = [
      "/v3/functions",
      "/v3/functions/secret",
      "/v3/functions/secret/versions",
      "/v3/workflows/secret",
      call.traceUrl,
    ];
    const shown = await Promise.all(paths.map((path) => api.get(path)));
    expect(JSON.stringify([created, edited.body, call, shown, api.logged])).not.toContain("s3cret");
  });
});

describe("a bad configuration", () => {
  const url = "http://127.0.0.1:9/";
  it.each([
    [{ steps: [{ sourceField: "a[", collectionName: "c", targetField: "t" }] }, "steps/0/sourceField"],
    [{ steps: [{ sourceField: "a", targetField: "t" }] }, "steps/0/collectionName"],
    [{ steps: [{ sourceField: "a", collectionName: "c", targetField: "a[*].t" }] }, "steps/0/targetField"],
    [configOf({ url, name: "other" }), "steps/0/endpointName"],
    [configOf({ url: "ftp://example.com" }), "endpoints/0/url"],
    [configOf({ url: "https://{value}.example.com" }), "endpoints/0/url"],
    [configOf({ url: "https://me:pass@example.com" }), "endpoints/0/url"],
    [configOf({ url, queryParam: undefined }), "endpoints/0/queryParam"],
    [configOf({ url, method: "POST", bodyTemplate: '{"q": "{value}"' }), "endpoints/0/bodyTemplate"],
    [configOf({ url, nextPagePath: "next" }), "endpoints/0/nextPageParam"],
    [configOf({ url, responsePath: "nope(a)" }), "endpoints/0/responsePath"],
    [configOf({ url, headers: { Key: "a\r\nb: c" } }), "endpoints/0/headers/Key"],
  ])("number %# is refused when the function is created", async (config, pointer) => {
    const answer = await api.request("POST", "/v3/functions", {
      functionName: "bad",
      type: "enrich",
      config,
    });
    expect(answer).toMatchObject({ status: 400, body: { details: [{ pointer: `/config/${pointer}` }] } });
  });
});
