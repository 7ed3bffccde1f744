import { afterAll, describe, expect, it } from "vitest";
import { createLocalEmbedder } from "../../local/embeddings/local-embedder.ts";
import { createBedrockEmbedder } from "../../shared/adapters/aws/bedrock-embedder.ts";
import { similarityOf } from "../../shared/core/vectors.ts";
import { hasRealModel } from "../support/cached-model.ts";
import { startFakeBedrock } from "../support/fake-bedrock.ts";

const bedrock = await startFakeBedrock();
afterAll(bedrock.close);

const onBedrock = (modelID: string) => ({
  name: modelID,
  open: () => createBedrockEmbedder({ modelID, env: bedrock.env }),
  canRun: true,
  dimensions: 1024,
  // The fake sees nothing alike in two different words, where a real model finds `item0` much like `item97`.
  likenessOfOtherItems: 0.005,
});
const ADAPTERS = [
  {
    name: "all-MiniLM-L6-v2",
    open: () => createLocalEmbedder({ env: process.env, notify() {} }),
    canRun: hasRealModel,
    dimensions: 384,
    likenessOfOtherItems: 0.9,
  },
  onBedrock("amazon.titan-embed-text-v2:0"),
  onBedrock("global.cohere.embed-v4:0"),
];

for (const { name, open, canRun, dimensions, likenessOfOtherItems } of ADAPTERS) {
  describe.runIf(canRun)(`${name} as an embedder`, () => {
    const embedder = open();

    it("gives one vector for each text, in order, however many there are", async () => {
      const texts = [...Array.from({ length: 98 }, (_, n) => `item${n}`), " ", "long ".repeat(20_000)];
      const items = await embedder.embed(texts, "item");
      const [query] = await embedder.embed(["item97"], "query");
      expect(items).toHaveLength(100);
      expect(query).toHaveLength(dimensions);
      expect(similarityOf(query, items[97])).toBeCloseTo(1);
      expect(Math.abs(similarityOf(query, items[0]))).toBeLessThan(likenessOfOtherItems);
      expect(await embedder.embed([], "item")).toEqual([]);
    });

    it("gives unit vectors, also for an empty text and one beyond the model's length", async () => {
      const vectors = await embedder.embed(["copy paper", "", " ", "long ".repeat(5000)], "item");
      expect(vectors.map((vector) => similarityOf(vector, vector))).toEqual(Array(4).fill(expect.closeTo(1)));
    });

    it("puts a query nearer to the item that it is about", async () => {
      const [paper, gloves] = await embedder.embed(
        ["copy paper, 500 sheets", "nitrile safety gloves"],
        "item",
      );
      const [query] = await embedder.embed(["safety gloves"], "query");
      expect(similarityOf(query, gloves)).toBeGreaterThan(similarityOf(query, paper) + 0.3);
    });

    it("keeps its ID after a restart, and shares it with no other model", () => {
      expect(ADAPTERS.filter((other) => other.open().id === embedder.id)).toMatchObject([{ name }]);
    });
  });
}
