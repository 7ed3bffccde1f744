import { beforeAll, describe, expect, it } from "vitest";
import { fill, indexed, itemsPath, search, wordEmbedder } from "../../support/collection-rig.ts";
import { startServer } from "../../support/runtime.ts";

const ITEMS = "/v3/collections/items";
let api: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  api = await startServer({ toolkit: { embedder: wordEmbedder() } });
});

describe("collections", () => {
  it("are created once, under a valid name", async () => {
    const create = (collectionName) => api.request("POST", "/v3/collections", { collectionName });
    expect((await create("once")).body).toMatchObject({
      collectionName: "once",
      itemCount: 0,
      pendingCount: 0,
    });
    expect((await create("once")).status).toBe(409);
    for (const name of ["a-b", "1a", "a..b", "a.", ""]) {
      expect(await create(name)).toMatchObject({
        status: 400,
        body: { details: [{ pointer: "/collectionName" }] },
      });
    }
  });

  it("are listed by parent, by part of the name and by page", async () => {
    for (const collectionName of ["shop", "shop.Vip", "shop.vip.gold", "shopping"]) {
      await api.post("/v3/collections", { collectionName });
    }
    const names = async (query) =>
      (await api.get(`/v3/collections?${query}`)).collections.map((each) => each.collectionName);
    expect(await names("parentCollectionName=shop")).toEqual(["shop", "shop.Vip", "shop.vip.gold"]);
    expect(await names("collectionNameSearch=VIP")).toEqual(["shop.Vip", "shop.vip.gold"]);
    expect(await names("parentCollectionName=shop&limit=2&page=2")).toEqual(["shop.vip.gold"]);
    expect(await api.get("/v3/collections?parentCollectionName=shop&limit=2")).toMatchObject({
      totalPages: 2,
    });
  });

  it("start empty when a deleted name is used again, and leave no rows behind", async () => {
    await fill(api, "again", ["old thing"]);
    const { collectionID } = await indexed(api, "again");
    await api.delete("/v3/collections?collectionName=again");
    expect((await api.request("GET", itemsPath("again"))).status).toBe(404);
    await fill(api, "again", ["new thing"]);
    expect((await indexed(api, "again")).items.map(({ data }) => data)).toEqual(["new thing"]);
    for (const kind of ["collection-items", "collection-marks", "index-entries"]) {
      const rows = () => api.services.table.query({ pk: `${kind}#${collectionID}`, limit: 1 });
      await expect.poll(rows, { timeout: 20_000 }).toEqual([]);
    }
  });

  it("estimate tokens", async () => {
    const answer = await api.post("/v3/collections/token-count", {
      texts: ["two words", "word ".repeat(300)],
    });
    expect(answer).toMatchObject({ total_tokens: 302, texts_exceeding_limit: 1 });
    expect(answer.token_counts[0]).toEqual({ index: 0, char_count: 9, token_count: 2, exceeds_limit: false });
  });
});

describe("items", () => {
  it("are all kept when large requests come at once, and can be paged either way", async () => {
    await api.post("/v3/collections", { collectionName: "many" });
    const add = (from, length) =>
      api.post(ITEMS, {
        collectionName: "many",
        items: Array.from({ length }, (_, n) => ({ data: { n: from + n } })),
      });
    await Promise.all([add(0, 1000), add(1000, 150), add(1150, 50)]);
    expect(await indexed(api, "many")).toMatchObject({ itemCount: 1200, totalPages: 24 });
    const first = await api.get(itemsPath("many", "&limit=1000"));
    const second = await api.get(itemsPath("many", "&limit=1000&page=2"));
    const after = await api.get(
      itemsPath("many", `&limit=1000&startingAfter=${first.items[999].collectionItemID}`),
    );
    expect(after.items).toEqual(second.items);
    expect(new Set([...first.items, ...second.items].map(({ data }) => data.n)).size).toBe(1200);
    expect(await search(api, "many", "1199", { searchMode: "exact" })).toMatchObject([{ data: { n: 1199 } }]);
  });

  it("are listed across subcollections", async () => {
    await fill(api, "zoo.b", ["first"]);
    await fill(api, "zoo.a", ["second"]);
    const { items, totalCount } = await api.get(itemsPath("zoo", "&includeSubcollections=true"));
    expect([items.map(({ data }) => data), totalCount]).toEqual([["first", "second"], 2]);
  });

  it("keep their ID through an update, and are gone at once when deleted", async () => {
    const [apple, pear] = await fill(api, "fruit", ["apple", "pear"]);
    await api.put(ITEMS, { collectionName: "fruit", items: [{ ...apple, data: "quince" }] });
    expect((await indexed(api, "fruit")).itemCount).toBe(2);
    expect(await search(api, "fruit", "apple")).toEqual([]);
    expect(await search(api, "fruit", "quince")).toMatchObject([{ id: apple.collectionItemID, rank: 1 }]);
    await api.delete(itemsPath("fruit", `&collectionItemID=${pear.collectionItemID}`));
    expect((await api.get(itemsPath("fruit"))).itemCount).toBe(1);
    expect(await search(api, "fruit", "pear")).toEqual([]);
  });

  it("change only if every one that is named exists", async () => {
    const [item] = await fill(api, "whole", ["before"]);
    const items = [item, { collectionItemID: "clitm_none" }].map((each) => ({ ...each, data: "after" }));
    const answer = await api.request("PUT", ITEMS, { collectionName: "whole", items });
    expect(answer).toMatchObject({ status: 404, body: { error: expect.stringContaining("clitm_none") } });
    expect((await api.get(itemsPath("whole"))).items[0].data).toBe("before");
  });

  it("keep odd keys and the largest size as they were sent", async () => {
    const odd = JSON.parse('{"__proto__": {"name": "Café 東京"}, "constructor": null}');
    const large = Array.from({ length: 45 }, (_, n) => `${n} ${'"'.repeat(49_000)}`);
    await fill(api, "odd", [
      odd,
      {},
      Array.from({ length: 19_000 }, (_, n) => n.toString(36)).join(" "),
      ...large,
    ]);
    const { items, itemCount } = await indexed(api, "odd");
    expect([JSON.stringify(items[0].data), itemCount]).toEqual([JSON.stringify(odd), 48]);
    expect(await search(api, "odd", "東京", { searchMode: "hybrid" })).toHaveLength(1);
  });

  it.each([[5], [" "], [[1]], [undefined], ["x".repeat(100_001)]])(
    "refuse bad data %# by its pointer",
    async (data) => {
      const answer = await api.request("POST", ITEMS, {
        collectionName: "once",
        items: [{ data: "fine" }, { data }],
      });
      expect(answer).toMatchObject({ status: 400, body: { details: [{ pointer: "/items/1/data" }] } });
    },
  );
});
