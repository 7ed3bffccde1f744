import { describe, expect, it } from "vitest";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import {
  enrichCall,
  enriched,
  fill,
  indexed,
  itemsPath,
  search,
  wordEmbedder,
} from "../../support/collection-rig.ts";
import { startServer } from "../../support/runtime.ts";

const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
const start = (embedder, dataDir?) => startServer({ toolkit: { embedder }, dataDir });
const steps = [{ sourceField: "line", collectionName: "fruit", targetField: "found" }];

describe("background indexing", () => {
  it("shows progress, and an enrich that comes early waits for it", async () => {
    const embedder = wordEmbedder();
    let open: (value?: unknown) => void;
    embedder.gate = new Promise((resolve) => {
      open = resolve;
    });
    const api = await start(embedder);
    await fill(api, "fruit", ["gala apples", "pears"]);
    expect(await api.get(itemsPath("fruit"))).toMatchObject({ itemCount: 0, pendingCount: 2, totalCount: 2 });
    const early = enriched(api, { steps }, { line: "pears" });
    await soon(async () => (await api.get("/v3/calls")).calls[0]?.status).toBe("running");
    setTimeout(open, 200);
    expect((await early).found).toMatchObject([{ data: "pears" }]);
    expect(await api.get(itemsPath("fruit"))).toMatchObject({ itemCount: 2, pendingCount: 0 });
  });

  it("says why it is held up, and loses nothing across a restart", async () => {
    const failing = {
      ...wordEmbedder(),
      failure: new SourcemarkError("model_access_denied", "Allow the model."),
    };
    const before = await start(failing);
    await fill(before, "fruit", ["gala apples"]);
    await soon(async () => (await before.get(itemsPath("fruit"))).indexingError).toBe("Allow the model.");
    await before.close();
    const collection = await indexed(await start(wordEmbedder(), before.dataDir), "fruit");
    expect([collection.itemCount, collection.indexingError]).toEqual([1, undefined]);
  });

  it("names the cause to a call that it outlasts, and a retry works as soon as that is put right", async () => {
    const embedder = {
      ...wordEmbedder(),
      failure: new SourcemarkError("model_access_denied", "Allow the model."),
    };
    const api = await start(embedder);
    await fill(api, "fruit", ["pears"]);
    const failed = await enrichCall(api, { steps }, { line: "pears" });
    expect(failed.errors).toMatchObject([
      {
        kind: "collection_indexing",
        message: expect.stringMatching(
          /1 item to index.*Indexing is failing: Allow the model\..*retry the call/,
        ),
      },
    ]);

    embedder.failure = undefined;
    const { call } = await api.post(`/v3/calls/${failed.callID}/retry`);
    const retried = async () => (await api.get(`/v3/calls/${call.callID}`)).call;
    await soon(async () => (await retried()).finishedAt).toBeTruthy();
    expect((await retried()).outputs).toMatchObject([{ enrichedContent: { found: [{ data: "pears" }] } }]);
  });

  it("points to the log for a fault that it does not know, and does not back off without end", async () => {
    const api = await startServer({
      toolkit: { embedder: { ...wordEmbedder(), failure: new TypeError("secret") } },
      settings: { retrySeconds: 0.001 },
    });
    await fill(api, "fruit", ["pears"]);
    const failures = () => api.logged.filter(({ kind }) => kind === "index-collection");
    await soon(() => failures().length).toBeGreaterThan(5);
    expect(Math.max(...failures().map(({ attempt }) => attempt))).toBeLessThan(5);
    const { indexingError } = await api.get(itemsPath("fruit"));
    expect(indexingError).toContain(failures()[0].jobID);
    expect(indexingError).not.toContain("secret");
  });

  it("embeds each item once, and nothing again after a restart", async () => {
    const [first, second] = [wordEmbedder(), wordEmbedder()];
    const before = await start(first);
    await fill(
      before,
      "fruit",
      Array.from({ length: 300 }, (_, n) => `apple ${n}`),
    );
    await indexed(before, "fruit");
    await before.close();
    const after = await start(second, before.dataDir);
    expect((await search(after, "fruit", "apple 7"))[0]).toMatchObject({
      data: "apple 7",
      scoreType: "cosineDistance",
    });
    expect([first.embeddedItems.length, second.embeddedItems.length]).toEqual([300, 0]);
  });

  it("matches by keywords without a model, and adds the vectors once there is one", async () => {
    const embedder = { ...wordEmbedder(), isAvailable: false };
    const api = await start(embedder);
    await fill(api, "fruit", ["gala apples", "pears"]);
    const { found } = await enriched(api, { steps }, { line: "Gala apple" });
    expect(found).toMatchObject([{ data: "gala apples", scoreType: "keywordDistance", cosineDistance: 0 }]);
    embedder.isAvailable = true;
    await soon(async () => (await search(api, "fruit", "pears"))[0].scoreType).toBe("cosineDistance");
    expect((await indexed(api, "fruit")).itemCount).toBe(2);
  });

  it("embeds again for another model, and matches meanwhile", async () => {
    const before = await start(wordEmbedder("old"));
    await fill(before, "fruit", ["gala apples", "pears"]);
    await indexed(before, "fruit");
    await before.close();
    const after = await start(wordEmbedder("new"), before.dataDir);
    expect(await search(after, "fruit", "pears")).toMatchObject([
      { data: "pears", scoreType: "keywordDistance" },
    ]);
    await soon(async () => (await search(after, "fruit", "pears"))[0].scoreType).toBe("cosineDistance");
  });
});
