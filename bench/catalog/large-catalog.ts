import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { packagePath } from "../../local/package-root.ts";
import { SourcemarkClient } from "../../shared/client/client.ts";
import { median } from "../../shared/core/median.ts";
import type { Match } from "../../shared/engine/collections/search.ts";
import type { Measurement } from "../accuracy/accuracy.ts";
import { inScratchFolder } from "../scratch-folder.ts";
import { API_KEY, SOURCEMARK, withServer } from "../speed/processes.ts";
import { pickFrom, seededRandom } from "./noise.ts";
import { withPeakMemory } from "./server-memory.ts";

const ITEMS = 50_000;
const ITEMS_PER_REQUEST = 1000;
const DIMENSIONS = 384;
const LOOKUPS = 200;
const ORDERS = 24;
const collectionName = "large";
const WORDS = [
  "Northway Corvin Halden Bravos Kestrel Lumo Ardent Velta Orbis Tamar",
  "compact heavy cordless folding insulated adjustable magnetic waterproof portable precision",
  "steel copper nylon oak rubber ceramic glass aluminium brass cotton",
  "drill valve hinge lamp ladder clamp kettle hose bracket filter pump switch cabinet saw trolley",
  "black white red blue green grey yellow orange",
].map((words) => words.split(" "));

const random = seededRandom(1);
const items = Array.from({ length: ITEMS }, (_, index) => ({
  sku: `${pickFrom(random, ["AX", "BK", "CT", "DM"])}-${100_000 + index * 7}`,
  name: WORDS.map((words) => pickFrom(random, words)).join(" "),
  packSize: `box of ${pickFrom(random, [6, 12, 24, 100])}`,
  unitCost: Math.round(random() * 50_000) / 100,
}));

/** `sourcemark serve` indexes the items and is used, and is then killed, started again and used again. */
export function measureLargeCatalog(): Promise<Measurement[]> {
  return inScratchFolder(async (dataDir) => {
    const serving = <T>(work: (client: SourcemarkClient) => Promise<T>) =>
      withServer([SOURCEMARK, "serve", "--port", "0", "--data", dataDir], (url) =>
        withPeakMemory(dataDir, () => work(new SourcemarkClient(url, API_KEY))),
      );
    const first = await serving(async (client) => {
      await fill(client);
      await timeLookups(client);
      await matchOrders(client);
    });
    const { result, megabytes } = await serving(async (client) => {
      // A search is what notices that vectors are missing.
      await findsItem(client);
      await sleep(2000);
      const queued = await pendingCount(client);
      const timing = await timeLookups(client);
      await matchOrders(client);
      return { ...timing, queued };
    });
    return [
      { name: "50,000 items: a lookup against one plain scan", value: result.ratio, target: "≤ 2" },
      { name: "50,000 items: lookups that found their item", value: result.foundShare },
      { name: "50,000 items: peak memory, MB", value: first.megabytes, target: "< 1000" },
      { name: "50,000 items: peak memory after a restart, MB", value: megabytes, target: "< 1000" },
      { name: "50,000 items: to embed again after a restart", value: result.queued, target: "0" },
    ];
  });
}

async function fill(client: SourcemarkClient): Promise<void> {
  await client.request("POST", "/v3/collections", { collectionName });
  for (let start = 0; start < ITEMS; start += ITEMS_PER_REQUEST) {
    const some = items.slice(start, start + ITEMS_PER_REQUEST).map((data) => ({ data }));
    await client.request("POST", "/v3/collections/items", { collectionName, items: some });
  }
  while ((await pendingCount(client)) > 0) await sleep(2000);
}

async function pendingCount(client: SourcemarkClient): Promise<number> {
  const path = `/v3/collections/items?collectionName=${collectionName}&limit=1`;
  const collection = await client.request<{ pendingCount: number; indexingError?: string }>("GET", path);
  if (collection.indexingError) throw new Error(collection.indexingError);
  return collection.pendingCount;
}

async function findsItem(client: SourcemarkClient): Promise<boolean> {
  const item = pickFrom(random, items);
  const query = `${item.name} ${item.sku.replace("-", "")}`;
  const search = { collectionName, query, searchMode: "hybrid", topK: 1 };
  const [best] = (await client.request<{ results: Match[] }>("POST", "/v3/collections/search", search))
    .results;
  if (best?.scoreType === "keywordDistance") throw new Error("The search did not use the items' vectors.");
  return isDeepStrictEqual(best?.data, item);
}

/** Whole requests take turns with scans. The medians are compared. */
async function timeLookups(client: SourcemarkClient) {
  const vectors = new Float32Array(ITEMS * DIMENSIONS).fill(0.05);
  const times = { lookup: [] as number[], scan: [] as number[] };
  let found = 0;
  for (let round = 0; round < LOOKUPS; round++) {
    const start = performance.now();
    found += Number(await findsItem(client));
    const between = performance.now();
    if (!(scan(vectors, vectors.subarray(0, DIMENSIONS)) > 0)) throw new Error("The scan found nothing.");
    times.lookup.push(between - start);
    times.scan.push(performance.now() - between);
  }
  return { ratio: median(times.lookup) / median(times.scan), foundShare: found / LOOKUPS };
}

function scan(vectors: Float32Array, query: Float32Array): number {
  let best = Number.NEGATIVE_INFINITY;
  for (let start = 0; start < vectors.length; start += DIMENSIONS) {
    let sum = 0;
    for (let at = 0; at < DIMENSIONS; at++) sum += (vectors[start + at] as number) * (query[at] as number);
    if (sum > best) best = sum;
  }
  return best;
}

/** Many PDFs at once, read and then looked up, so that every worker thread runs. */
async function matchOrders(client: SourcemarkClient): Promise<void> {
  const outputSchema = JSON.parse(await readFile(packagePath("examples/orders/order.schema.json"), "utf8"));
  const steps = [{ sourceField: "lineItems[*].description", collectionName, targetField: "matches" }];
  await client.putFunction({
    functionName: "read",
    type: "extract",
    outputSchemaName: "Order",
    outputSchema,
  });
  await client.putFunction({ functionName: "match", type: "enrich", config: { steps } });
  await client.putWorkflow({
    name: "orders",
    mainNodeName: "read",
    nodes: [{ function: { name: "read" } }, { function: { name: "match" } }],
    edges: [{ sourceNodeName: "read", destinationNodeName: "match" }],
  });
  const input = await client.inputOf([{ bytes: await readFile(packagePath("examples/orders/order.pdf")) }]);
  const calls = await Promise.all(
    Array.from({ length: ORDERS }, () => client.call("orders", { input }, { wait: true })),
  );
  if (calls.some(({ status }) => status !== "completed")) throw new Error("An order was not matched.");
}
