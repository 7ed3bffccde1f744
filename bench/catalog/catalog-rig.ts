import { setTimeout as sleep } from "node:timers/promises";
import { type LocalRuntime, openRuntime } from "../../local/runtime.ts";
import { createLocalToolkit } from "../../local/toolkit.ts";
import type { Json } from "../../shared/core/json.ts";
import type { Embedder } from "../../shared/core/ports/embedder.ts";
import type { Services } from "../../shared/core/ports/services.ts";
import { createCollection, requireCollection } from "../../shared/engine/collections/collections.ts";
import { addItems } from "../../shared/engine/collections/items.ts";
import { oldestChange } from "../../shared/engine/collections/queue.ts";

export async function startRuntime(dataDir: string, embedder: Embedder): Promise<LocalRuntime> {
  const log = { info() {}, warn: console.error, error: console.error };
  const toolkit = { ...createLocalToolkit({ env: {} }), embedder };
  const runtime = await openRuntime({ dataDir, env: {}, log, notify: console.error, toolkit });
  await runtime.resume();
  return runtime;
}

/** Adds the items and waits until all can be searched. Gives their IDs. */
export async function fillCollection({ table }: Services, name: string, values: Json[]): Promise<string[]> {
  const collection = await createCollection(table, name);
  const items = await addItems(table, collection, values);
  while (await oldestChange(table, collection)) {
    const { indexingError } = await requireCollection(table, name);
    if (indexingError) throw new Error(indexingError);
    await sleep(200);
  }
  return items.map((item) => item.collectionItemID);
}
