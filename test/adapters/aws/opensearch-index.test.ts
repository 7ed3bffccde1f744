import { afterAll, describe, expect, it } from "vitest";
import { createOpenSearchIndex } from "../../../shared/adapters/aws/opensearch-index.ts";
import { produce } from "../../support/collection-catalogs.ts";
import { enriched, fill, indexed, itemsPath, search, wordEmbedder } from "../../support/collection-rig.ts";
import { startFakeOpenSearch } from "../../support/fake-opensearch.ts";
import { startServer } from "../../support/runtime.ts";

const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.close())));

async function start(options = {}, timeoutSeconds = 20) {
  const server = await startFakeOpenSearch(options);
  servers.push(server);
  return {
    server,
    index: createOpenSearchIndex({ endpoint: server.url, region: "us-east-1", timeoutSeconds }),
  };
}

async function startProduct(options) {
  const { server, index } = await start(options);
  const api = await startServer({ toolkit: { embedder: wordEmbedder() } });
  api.services.collectionIndex = index;
  return { server, api };
}

const scope = { collectionID: "cl", embedderID: "model" };
const entries = ["a", "b", "c"].map((itemID) => ({ itemID, version: "1", terms: ["t"] }));
const query = { collectionIDs: ["cl"], embedderID: "model", terms: ["t"], byTerms: 5, byVector: 5 };

describe("OpenSearch Serverless's faults", () => {
  it.each([
    ["sleep", "index_unavailable"],
    [503, "index_unavailable"],
    [429, "index_unavailable"],
    ["lose-shard", "index_unavailable"],
    [403, "index_access_denied"],
  ])("makes %s a retryable %s", async (fault, code) => {
    const { server, index } = await start({}, fault === "sleep" ? 0.05 : 20);
    if (fault === "lose-shard") await index.put(scope, entries);
    server.trouble.next.push(fault);
    await expect(index.search(query)).rejects.toMatchObject({ code, retryable: true });
  });

  it("is refused with the wrong secret key", async () => {
    const { index } = await start({ secretKey: "another" });
    await expect(index.put(scope, entries)).rejects.toMatchObject({ code: "index_access_denied" });
  });

  it("notices a bulk request that failed in part, and repeats it without duplicates", async () => {
    const { server, index } = await start({ refreshMs: 0 });
    server.trouble.next.push(undefined, undefined, "reject-items");
    await expect(index.put(scope, entries)).rejects.toMatchObject({ retryable: true });
    expect(server.documents()).toHaveLength(2);
    await index.put(scope, entries);
    expect(server.documents()).toHaveLength(3);
  });

  it("does not take a missing index for no match", async () => {
    const { index } = await start();
    await expect(index.search(query)).rejects.toMatchObject({ code: "index_missing" });
  });
});

describe("the product on an index with no read-after-write", () => {
  it("waits for items that were just added, and ranks as the local index does", async () => {
    const { api } = await startProduct({ refreshMs: 400 });
    const local = await startServer({ toolkit: { embedder: wordEmbedder() } });
    const steps = [
      {
        sourceField: "lines",
        collectionName: "produce",
        targetField: "found",
        searchMode: "hybrid",
        topK: 3,
      },
    ];
    const results = [];
    for (const each of [api, local]) {
      await fill(each, "produce", produce.items);
      const { found } = await enriched(each, { steps }, { lines: produce.lines.map(([line]) => line) });
      results.push(found.map((matches) => matches.map(({ data, score }) => [data.sku, score.toFixed(2)])));
    }
    expect(results[0][0][0][0]).toBe("APL-GALA-ORG-CASE");
    expect(results[0]).toEqual(results[1]);
  });

  it("ends with the last of several quick changes, and leaves nothing of a deleted collection", async () => {
    const { api, server } = await startProduct({ refreshMs: 150 });
    const [kept, dropped] = await fill(api, "quick", ["first", "other"]);
    for (const data of ["second", "third"]) {
      await api.put("/v3/collections/items", { collectionName: "quick", items: [{ ...kept, data }] });
    }
    await api.delete(itemsPath("quick", `&collectionItemID=${dropped.collectionItemID}`));
    await indexed(api, "quick");
    expect(await search(api, "quick", "third", { searchMode: "exact" })).toHaveLength(1);
    await expect.poll(() => server.documents().length, { timeout: 20_000 }).toBe(1);
    expect((await api.get(itemsPath("quick"))).itemCount).toBe(1);
    await api.delete("/v3/collections?collectionName=quick");
    await expect.poll(server.documents, { timeout: 20_000 }).toEqual([]);
  });

  it("answers a search on a sleeping index with 503 and Retry-After", async () => {
    const { api, server } = await startProduct({});
    await fill(api, "asleep", ["apple"]);
    await indexed(api, "asleep");
    server.trouble.next.push(503);
    const answer = await api.request("POST", "/v3/collections/search", {
      collectionName: "asleep",
      query: "apple",
    });
    expect([answer.status, answer.headers.get("retry-after")]).toEqual([503, "5"]);
  });
});
