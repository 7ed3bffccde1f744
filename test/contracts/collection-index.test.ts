import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { createLocalIndex } from "../../local/collection-index/local-index.ts";
import { SqliteTable } from "../../local/sqlite/sqlite-table.ts";
import { createOpenSearchIndex } from "../../shared/adapters/aws/opensearch-index.ts";
import { toUnitVector } from "../../shared/core/vectors.ts";
import { startFakeOpenSearch } from "../support/fake-opensearch.ts";
import { scratchFolder } from "../support/runtime.ts";

async function openSearch(options) {
  const server = await startFakeOpenSearch(options);
  return {
    open: () => createOpenSearchIndex({ endpoint: server.url, region: "us-east-1" }),
    close: server.close,
  };
}

const adapters = {
  async local() {
    const table = new SqliteTable(join(scratchFolder(), "table.db"));
    return { open: () => createLocalIndex(table), close: () => table.close() };
  },
  "OpenSearch that refuses custom IDs": () => openSearch({ customIDs: false }),
  "OpenSearch that takes custom IDs": () => openSearch({ customIDs: true }),
};

const vectorOf = (...values) => toUnitVector(Float32Array.from(values));
const soon = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

describe.each(Object.keys(adapters))("the collection index: %s", (name) => {
  let adapter: Awaited<ReturnType<typeof openSearch>>;
  let index: ReturnType<typeof createLocalIndex>;
  let made = 0;
  beforeAll(async () => {
    adapter = await adapters[name]();
    index = adapter.open();
  });
  afterAll(() => adapter.close());

  function newCollection() {
    const collectionID = `cl_${++made}`;
    const entry = (id, terms, vector?) => ({
      itemID: `${collectionID}.${id}`,
      version: `${terms}${vector}`,
      terms,
      vector,
    });
    const scope = { collectionID, embedderID: "model" };
    const search = (query, from = index) =>
      from.search({
        collectionIDs: [collectionID],
        embedderID: "model",
        terms: [],
        byTerms: 10,
        byVector: 10,
        ...query,
      });
    return {
      scope,
      entry,
      search,
      found: async (query, from?) =>
        (await search(query, from)).hits.map(({ itemID }) => itemID.split(".")[1]).sort(),
      async put(entries, into = scope) {
        await index.put(into, entries);
        await vi.waitUntil(() => index.shows(into, entries), { timeout: 20_000, interval: 20 });
      },
    };
  }

  it("prefers rare terms, and counts them within the collections asked for", async () => {
    const [{ entry, put, found, search }, other] = [newCollection(), newCollection()];
    await put([
      entry("a", ["red", "apple"]),
      entry("b", ["red", "pear"]),
      entry("c", ["red"]),
      entry("d", ["gala"]),
    ]);
    await other.put([other.entry("x", ["gala"]), other.entry("y", ["gala"]), other.entry("z", ["gala"])]);
    expect(await found({ terms: ["red", "gala"], byTerms: 1 })).toEqual(["d"]);
    expect(await found({ terms: ["absent"] })).toEqual([]);
    const { frequencies } = await search({ terms: ["red", "gala"] });
    expect(Object.fromEntries(frequencies)).toEqual({ red: 3, gala: 1 });
  });

  it("gives the nearest, and the cosine of those found by terms too", async () => {
    const { entry, put, search } = newCollection();
    await put([
      entry("a", ["a"], vectorOf(1, 0)),
      entry("b", ["b"], vectorOf(1, 1)),
      entry("c", ["c"], vectorOf(-3, 4)),
    ]);
    const { hits } = await search({ terms: ["c"], vector: vectorOf(1, 0), byVector: 1 });
    expect(Object.fromEntries(hits.map(({ itemID, similarity }) => [itemID.at(-1), similarity]))).toEqual({
      a: expect.closeTo(1),
      c: expect.closeTo(-0.6),
    });
  });

  it("does not let another collection crowd out the nearest, and searches several as one", async () => {
    const [one, two] = [newCollection(), newCollection()];
    await one.put([one.entry("far", ["t"], vectorOf(0, 1))]);
    await two.put([two.entry("near", ["t"], vectorOf(1, 0))]);
    const query = { vector: vectorOf(1, 0), byVector: 1 };
    expect(await one.found(query)).toEqual(["far"]);
    expect(
      await one.found({ ...query, collectionIDs: [one.scope.collectionID, two.scope.collectionID] }),
    ).toEqual(["near"]);
  });

  it("replaces an entry, however often the write is repeated", async () => {
    const { entry, put, found, search, scope } = newCollection();
    await put([entry("a", ["old"])]);
    expect(await found({ terms: ["old"] })).toEqual(["a"]);
    expect(await index.shows(scope, [entry("a", ["new"])])).toBe(false);
    await put([entry("a", ["new"])]);
    await put([entry("a", ["new"])]);
    expect(await found({ terms: ["old"] })).toEqual([]);
    expect((await search({ terms: ["new"] })).frequencies.get("new")).toBe(1);
  });

  it("keeps terms across a change of model, and never compares two models' vectors", async () => {
    const { entry, put, search, scope } = newCollection();
    await put([entry("a", ["t"], vectorOf(1, 0))]);
    await put([entry("b", ["t"], vectorOf(1, 0, 0))], { ...scope, embedderID: "other" });
    const { hits } = await search({ embedderID: "other", terms: ["t"], vector: vectorOf(1, 0, 0) });
    expect(Object.fromEntries(hits.map(({ itemID, similarity }) => [itemID.at(-1), similarity]))).toEqual({
      a: undefined,
      b: expect.closeTo(1),
    });
  });

  it("removes entries, and drops one collection only", async () => {
    const [one, two] = [newCollection(), newCollection()];
    await one.put([one.entry("a", ["t"], vectorOf(1, 0)), one.entry("b", ["t"], vectorOf(1, 0))]);
    await two.put([two.entry("c", ["t"])]);
    const query = { terms: ["t"], vector: vectorOf(1, 0) };
    expect(await one.found(query)).toEqual(["a", "b"]);
    await index.remove(one.scope, [one.entry("a", []).itemID, "unknown"]);
    await soon(() => one.found(query)).toEqual(["b"]);
    await soon(() => index.drop(one.scope.collectionID)).toBe(true);
    expect(await one.found(query)).toEqual([]);
    expect(await two.found({ terms: ["t"] })).toEqual(["c"]);
  });

  it("has its entries after a restart", async () => {
    const { entry, put, found } = newCollection();
    await put([entry("a", ["__proto__"], vectorOf(1, 0)), entry("b", ["b"], vectorOf(0, 1))]);
    const query = { terms: ["__proto__"], vector: vectorOf(0, 1), byVector: 1 };
    expect(await found(query, adapter.open())).toEqual(["a", "b"]);
  });
});
