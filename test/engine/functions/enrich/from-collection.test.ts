import { beforeAll, describe, expect, it } from "vitest";
import { produce } from "../../../support/collection-catalogs.ts";
import { enrichCall, enriched, fill, wordEmbedder } from "../../../support/collection-rig.ts";
import { fileInput, startServer } from "../../../support/runtime.ts";

const step = { sourceField: "lines[*].description", collectionName: "produce", targetField: "found" };
const lines = [
  { description: "Hass avocados" },
  { quantity: 2 },
  { description: "diesel" },
  { description: "baby spinach" },
];

let api: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  api = await startServer({ toolkit: { embedder: wordEmbedder() } });
  await fill(api, "produce", produce.items);
});
const found = async (options, content = { lines }) =>
  (await enriched(api, { steps: [{ ...step, ...options }] }, content)).found;

describe("enrich from a collection", () => {
  it("keeps result i with line i, through missing and unmatched values", async () => {
    const [avocados, ...rest] = await found({});
    expect(avocados).toMatchObject({ id: expect.stringMatching(/^clitm_/), data: produce.items[1], rank: 1 });
    expect(avocados).toMatchObject({ scoreType: "cosineDistance", score: avocados.cosineDistance });
    expect(rest).toMatchObject([null, null, { data: produce.items[2] }]);
  });

  it("gives a list per value above topK 1, and a flat list for a single value", async () => {
    const options = { topK: 2, scoreThreshold: 2 };
    expect((await found(options)).map((matches) => matches.map(({ rank }) => rank))).toEqual([
      [1, 2],
      [],
      [1, 2],
      [1, 2],
    ]);
    expect(await found({ ...options, sourceField: "lines[0].description" })).toMatchObject([
      { rank: 1 },
      { rank: 2 },
    ]);
    expect(await found({ sourceField: "lines[0].description" })).toMatchObject([{ data: produce.items[1] }]);
    expect(await found({ sourceField: "lines[2].description" })).toEqual([null]);
    expect(await found({}, {})).toEqual([]);
  });

  it("honours scoreThreshold and includeScore", async () => {
    expect(await found({ scoreThreshold: 0.001 })).toEqual([null, null, null, null]);
    expect((await found({ includeScore: false }))[0]).not.toHaveProperty("score");
  });

  it("lets a later step read an earlier one's results, in subcollections", async () => {
    await fill(api, "stock.west", [{ sku: "SPN-BABY-CLAM-1LB", bin: 7 }]);
    await fill(api, "stockpile", [{ sku: "AVO-HASS-CASE-48", bin: 9 }]);
    const stock = { sourceField: "found[*].data.sku", collectionName: "stock", includeSubcollections: true };
    const steps = [step, { ...stock, searchMode: "exact", targetField: "__proto__.stock" }];
    const content = await enriched(api, { steps }, { lines });
    expect(Object.entries(content).at(-1)).toMatchObject([
      "__proto__",
      { stock: [null, null, null, { collectionName: "stock.west", data: { bin: 7 } }] },
    ]);
  });

  it.each([
    [{ collectionName: "nowhere" }, { lines }, /no collection named nowhere/],
    [{ targetField: "lines.found" }, { lines }, /lines is a list/],
    [{ sourceField: "abs(lines)" }, { lines }, /abs\(lines\) failed/],
  ])("fails clearly for %j", async (options, content, message) => {
    const call = await enrichCall(api, { steps: [{ ...step, ...options }] }, content);
    expect(call).toMatchObject({ status: "failed", errors: [{ message: expect.stringMatching(message) }] });
  });

  it("passes on the evidence of the values that it kept", async () => {
    const properties = { product: { type: "string" }, found: { type: "string" } };
    await api.chain(
      "with-evidence",
      { functionName: "read", type: "extract", outputSchema: { type: "object", properties } },
      { functionName: "match", type: "enrich", config: { steps: [{ ...step, sourceField: "product" }] } },
    );
    const { outputs } = await api.run(
      "with-evidence",
      fileInput("text", "Product: Hass avocados\nFound: yesterday\n"),
    );
    const event = outputs.find(({ eventType }) => eventType === "enrich");
    expect(event.enrichedContent.found[0].data.sku).toBe("AVO-HASS-CASE-48");
    expect(Object.keys(event.fieldEvidence)).toEqual(["/product"]);
    expect(event.fieldEvidence["/product"].snippet).toContain("Hass avocados");
  });

  it("lets a language model reorder a pool, and fills up with what it left out", async () => {
    const asked = [];
    const matches = [{ candidate: 3, confidence: 0.8, reasoning: "Fits." }];
    const judged = await startServer({ toolkit: { embedder: wordEmbedder() } });
    judged.services.language = {
      complete: async (request) => asked.push(request) && JSON.stringify({ matches }),
    };
    await fill(judged, "produce", ["apple", "apple pie", "apple pie tin"]);
    const steps = [
      { ...step, sourceField: "line", topK: 2 },
      { ...step, sourceField: "line", searchMode: "exact", targetField: "exact" },
    ];
    const content = await enriched(judged, { steps }, { line: "apple" });
    expect(content.found).toMatchObject([
      { data: "apple pie tin", rank: 1, confidence: 0.8 },
      { data: "apple", rank: 2 },
    ]);
    expect(content.found[1]).not.toHaveProperty("confidence");
    expect(asked).toHaveLength(1);
  });
});
