import { createHash } from "node:crypto";
import { vi } from "vitest";
import { toUnitVector } from "../../shared/core/vectors.ts";
import { jsonInput } from "./runtime.ts";

/** Texts that share words are close. `isAvailable`, `gate` and `failure` make it misbehave. */
export function wordEmbedder(id = "words") {
  return {
    id,
    isAvailable: true,
    gate: Promise.resolve(),
    failure: undefined,
    embeddedItems: [],
    async embed(texts, purpose) {
      await this.gate;
      if (this.failure) throw this.failure;
      if (!this.isAvailable) return undefined;
      if (purpose === "item") this.embeddedItems.push(...texts);
      return texts.map((text) => {
        const vector = new Float32Array(256);
        for (const word of text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [])
          vector[createHash("sha256").update(word).digest()[0]]++;
        return toUnitVector(vector);
      });
    },
  };
}

export const itemsPath = (name, query = "") => `/v3/collections/items?collectionName=${name}${query}`;

export function indexed(api, name) {
  return vi.waitUntil(
    async () => {
      const collection = await api.get(itemsPath(name));
      return collection.pendingCount === 0 && collection;
    },
    { timeout: 90_000, interval: 20 },
  );
}

/** Creates a collection with these items, without waiting for them to be indexed. */
export async function fill(api, collectionName, values) {
  await api.post("/v3/collections", { collectionName });
  const items = values.map((data) => ({ data }));
  return (await api.post("/v3/collections/items", { collectionName, items })).items;
}

export async function search(api, collectionName, query, options = {}) {
  return (await api.post("/v3/collections/search", { collectionName, query, ...options })).results;
}

let made = 0;

/** The ended call of a new workflow that has just one enrich function. */
export async function enrichCall(api, config, content) {
  const name = `enrich-${++made}`;
  await api.chain(name, { functionName: name, type: "enrich", config });
  return api.run(name, jsonInput(content));
}

export async function enriched(api, config, content) {
  const call = await enrichCall(api, config, content);
  if (call.errors.length > 0) throw new Error(JSON.stringify(call.errors));
  return call.outputs[0].enrichedContent;
}
