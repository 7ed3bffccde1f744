import { canonicalJson, isObject, type Json } from "../core/json.ts";

/** A request to the API, by the command line's client or the console's. */
type Send = <Answer>(
  method: "GET" | "POST" | "PUT" | "DELETE",
  path: string,
  body?: unknown,
) => Promise<Answer>;

interface StoredItem {
  collectionItemID: string;
  data: Json;
}

interface SyncOptions {
  collectionName: string;
  wanted: Json[];
  /** The field that identifies an item. */
  key?: string;
  /** Also removes the stored items that are not wanted. */
  prune?: boolean;
  /** Is told how many of the wanted items are stored so far. */
  onProgress?(stored: number): void;
}

const ITEMS = "/v3/collections/items";
const ITEMS_PER_REQUEST = 500;
const BYTES_PER_REQUEST = 3_000_000;
/** They travel in a query string. */
const IDS_PER_DELETE = 50;

/** Adds the items that are new and updates those whose key is known, so it can be repeated after a failure. */
export async function syncItems(send: Send, { collectionName, wanted, key, prune, onProgress }: SyncOptions) {
  const { added, updated, unlisted } = compare(wanted, await storedItems(send, collectionName), key);
  let stored = wanted.length - added.length - updated.length;
  for (const [method, changes] of [
    ["POST", added],
    ["PUT", updated],
  ] as const)
    for (const items of inRequests(changes)) {
      await send(method, ITEMS, { collectionName, items });
      stored += items.length;
      onProgress?.(stored);
    }
  const removed = prune ? unlisted.map((item) => item.collectionItemID) : [];
  for (let first = 0; first < removed.length; first += IDS_PER_DELETE) {
    const collectionItemIDs = removed.slice(first, first + IDS_PER_DELETE).join(",");
    await send("DELETE", `${ITEMS}?${new URLSearchParams({ collectionName, collectionItemIDs })}`);
  }
  return {
    added: added.length,
    updated: updated.length,
    removed: removed.length,
    unlisted: unlisted.length - removed.length,
  };
}

function compare(wanted: Json[], existing: StoredItem[], key: string | undefined) {
  const unmatched = new Set(existing);
  const takerBy = (identify: (data: Json) => string | undefined) => {
    const groups = new Map<string | undefined, StoredItem[]>();
    for (const item of unmatched) {
      const identity = identify(item.data);
      if (!groups.get(identity)?.push(item)) groups.set(identity, [item]);
    }
    groups.delete(undefined);
    return (data: Json) => {
      const item = groups.get(identify(data))?.shift();
      return item && unmatched.delete(item) ? item : undefined;
    };
  };
  const takeEqual = takerBy(canonicalJson);
  const changed = wanted.filter((data) => !takeEqual(data));
  const takeSameKey = takerBy((data) => keyIn(data, key));
  const items = changed.map((data) => ({ collectionItemID: takeSameKey(data)?.collectionItemID, data }));
  return {
    added: items.filter((item) => !item.collectionItemID),
    updated: items.filter((item) => item.collectionItemID),
    unlisted: [...unmatched],
  };
}

function keyIn(data: Json, key: string | undefined): string | undefined {
  return key !== undefined && isObject(data) && Object.hasOwn(data, key)
    ? JSON.stringify(data[key])
    : undefined;
}

/** A field that is plainly an identifier, and differs in every item. */
export function guessKey(items: Json[]): string | undefined {
  const [first] = items;
  return Object.keys(isObject(first) ? first : {}).find((key) => {
    const values = new Set(items.map((item) => keyIn(item, key)));
    return /^(id|sku|code)$/i.test(key) && !values.has(undefined) && values.size === items.length;
  });
}

async function storedItems(send: Send, collectionName: string): Promise<StoredItem[]> {
  const all: StoredItem[] = [];
  for (;;) {
    const query = new URLSearchParams({
      collectionName,
      limit: String(ITEMS_PER_REQUEST),
      startingAfter: all.at(-1)?.collectionItemID ?? "",
    });
    const { items } = await send<{ items: StoredItem[] }>("GET", `${ITEMS}?${query}`);
    if (items.length === 0) return all;
    all.push(...items);
  }
}

function* inRequests<Item>(items: Item[]): Generator<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    bytes += new TextEncoder().encode(JSON.stringify(item)).length;
    if (batch.push(item) < ITEMS_PER_REQUEST && bytes < BYTES_PER_REQUEST) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}
