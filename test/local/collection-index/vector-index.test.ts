import { expect, it } from "vitest";
import { seededRandom } from "../../../bench/catalog/noise.ts";
import { VectorIndex } from "../../../local/collection-index/vector-index.ts";
import { similarityOf, toUnitVector } from "../../../shared/core/vectors.ts";

it("finds what a full scan finds, as the collection grows and loses items", () => {
  const random = seededRandom(1);
  // All positive, so their own signs would tell nothing.
  const next = () => toUnitVector(Float32Array.from({ length: 100 }, random));
  const index = new VectorIndex();
  const vectors = [];
  for (const size of [500, 1500, 2500, 6000]) {
    while (vectors.length < size) index.set(vectors.length, vectors[vectors.push(next()) - 1]);
    for (let round = 0; round < 5; round++) {
      const query = next();
      const scores = vectors.map((vector) => (vector ? similarityOf(vector, query) : -1));
      const best = scores.indexOf(Math.max(...scores));
      expect(index.nearest(query, 3)[0]).toBe(best);
      vectors[best] = undefined;
      index.set(best, undefined);
      expect(index.nearest(query, 3)).not.toContain(best);
    }
  }
});
