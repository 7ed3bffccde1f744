import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Json } from "../../shared/core/json.ts";
import type { Embedder } from "../../shared/core/ports/embedder.ts";
import { searchCollections } from "../../shared/engine/collections/search.ts";
import { DEFAULT_THRESHOLD } from "../../shared/engine/collections/search-options.ts";
import type { Measurement } from "../accuracy/accuracy.ts";
import { inScratchFolder } from "../scratch-folder.ts";
import { fillCollection, startRuntime } from "./catalog-rig.ts";
import { generateCatalog, type LabelledCatalog } from "./generate-catalog.ts";
import { withNoise } from "./noise.ts";
import { TRADES } from "./trades.ts";

interface CatalogOptions {
  corpusDir: string;
  embedder: Embedder;
}

/**
 * Top-1 of `hybrid` at the default threshold, on `catalog/items.jsonl` and `catalog/queries.jsonl`.
 * The ranking was tuned on the first, third, fifth… query.
 */
export async function measureCatalog({ corpusDir, embedder }: CatalogOptions): Promise<Measurement[]> {
  const outcomes = await outcomesOf(await readCatalog(join(corpusDir, "catalog")), embedder);
  const half = (first: number) => shareOf(outcomes.filter((_, index) => index % 2 === first));
  return [
    { name: "Catalog top-1, hybrid", value: shareOf(outcomes), target: "≥ 0.95" },
    { name: "Catalog top-1, the half tuned on", value: half(0) },
    { name: "Catalog top-1, the other half", value: half(1) },
  ];
}

/** The same with noisy fields, and on generated catalogs. Half the lines of `food` and `parts` were tuned on. */
export async function measureOtherCatalogs({ corpusDir, embedder }: CatalogOptions): Promise<Measurement[]> {
  const noisy = ({ items, queries }: LabelledCatalog) => ({ items: withNoise(items), queries });
  const catalogs = new Map<string, LabelledCatalog>([
    [
      "Catalog top-1, with eight noisy fields and meaningless keys",
      noisy(await readCatalog(join(corpusDir, "catalog"))),
    ],
  ]);
  for (const [name, trade] of Object.entries(TRADES)) {
    const catalog = generateCatalog(trade);
    catalogs.set(`Generated catalog of ${name}, top-1`, catalog);
    catalogs.set(`Generated catalog of ${name}, top-1 with noisy fields`, noisy(catalog));
  }
  const measurements: Measurement[] = [];
  for (const [name, catalog] of catalogs)
    measurements.push({ name, value: shareOf(await outcomesOf(catalog, embedder)) });
  return measurements;
}

async function readLines<T>(path: string): Promise<T[]> {
  const lines = (await readFile(path, "utf8")).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

async function readCatalog(folder: string): Promise<LabelledCatalog> {
  const items = await readLines<{ id: string; data: Json }>(join(folder, "items.jsonl"));
  const queries = await readLines<{ text: string; matches: string[] }>(join(folder, "queries.jsonl"));
  const ids = items.map(({ id }) => id);
  return {
    items: items.map(({ data }) => data),
    queries: queries.map(({ text, matches }) => ({ text, matches: matches.map((id) => ids.indexOf(id)) })),
  };
}

/** Whether each query's first result is right. */
function outcomesOf({ items, queries }: LabelledCatalog, embedder: Embedder): Promise<boolean[]> {
  const search = {
    collectionName: "catalog",
    searchMode: "hybrid",
    topK: 1,
    scoreThreshold: DEFAULT_THRESHOLD,
  } as const;
  const texts = queries.map(({ text }) => text);
  return inScratchFolder(async (dataDir) => {
    const { services, close } = await startRuntime(dataDir, embedder);
    try {
      const itemIDs = await fillCollection(services, search.collectionName, items);
      const results = await searchCollections(services, search, texts);
      return queries.map(({ matches }, index) =>
        matches.includes(itemIDs.indexOf(results[index]?.[0]?.id ?? "")),
      );
    } finally {
      await close();
    }
  });
}

const shareOf = (outcomes: boolean[]) => outcomes.filter(Boolean).length / outcomes.length;
