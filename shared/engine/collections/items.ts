import { refuseIfAny } from "../../core/errors.ts";
import { newID, now } from "../../core/ids.ts";
import type { Json } from "../../core/json.ts";
import type { Key, Table, Write } from "../../core/ports/table.ts";
import { retryOnConflict, tryWrite } from "../../store/rows.ts";
import {
  type CollectionRecord,
  type CollectionRef,
  changeCollection,
  collectionKey,
  missingCollection,
} from "./collections.ts";
import { batchWrite, ITEMS_PER_BATCH, indexJob } from "./queue.ts";

export interface ItemRecord {
  collectionItemID: string;
  data: Json;
  createdAt: string;
  updatedAt: string;
}

/** How an item was indexed, as `indexingOf` words it. An item has this mark while its collection counts it. */
export type Indexing = string;

export function indexingOf(embedderID: string, hasVector: boolean): Indexing {
  return `${hasVector ? "vector" : "keywords"}:${embedderID}`;
}

export const itemPartition = (collectionID: string) => `collection-items#${collectionID}`;
export const markPartition = (collectionID: string) => `collection-marks#${collectionID}`;
export const itemKey = (collectionID: string, sk: string): Key => ({ pk: itemPartition(collectionID), sk });
const markKey = (collectionID: string, sk: string): Key => ({ pk: markPartition(collectionID), sk });

const BYTES_PER_BATCH = 1024 * 1024;

function* inBatches(items: ItemRecord[]): Generator<ItemRecord[]> {
  let batch: ItemRecord[] = [];
  let bytes = 0;
  for (const item of items) {
    bytes += Buffer.byteLength(JSON.stringify(item));
    if (batch.push(item) < ITEMS_PER_BATCH && bytes < BYTES_PER_BATCH) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

export async function readItems(table: Table, collectionID: string, itemIDs: string[]) {
  const rows = await table.getMany<ItemRecord>(itemIDs.map((itemID) => itemKey(collectionID, itemID)));
  return rows.map((row) => row?.data);
}

function queued(collection: CollectionRef, reason: "add" | "update", items: ItemRecord[]): Write[] {
  const condition = reason === "update" ? "present" : undefined;
  const itemIDs = items.map((item) => item.collectionItemID);
  return [
    { check: collectionKey(collection.collectionName), if: "present" },
    ...items.map((data): Write => {
      return { put: { ...itemKey(collection.collectionID, data.collectionItemID), data }, if: condition };
    }),
    batchWrite(collection, reason, itemIDs),
    indexJob(collection),
  ];
}

/** Stored once it resolves, and indexed in the background. */
export async function addItems(
  table: Table,
  collection: CollectionRef,
  values: Json[],
): Promise<ItemRecord[]> {
  const createdAt = now();
  const items = values.map((data) => ({
    collectionItemID: newID("clitm"),
    data,
    createdAt,
    updatedAt: createdAt,
  }));
  for (const batch of inBatches(items)) {
    const written = await tryWrite(table, queued(collection, "add", batch));
    if (!written) throw missingCollection(collection.collectionName);
  }
  return items;
}

/** Changes nothing unless every item exists. */
export function updateItems(
  table: Table,
  collection: CollectionRef,
  changes: Pick<ItemRecord, "collectionItemID" | "data">[],
): Promise<ItemRecord[]> {
  return retryOnConflict(async () => {
    const itemIDs = changes.map((change) => change.collectionItemID);
    const stored = await requireItems(table, collection, itemIDs);
    const items = stored.map((item, index) => ({ ...item, ...changes[index], updatedAt: now() }));
    for (const batch of inBatches(items)) await table.write(queued(collection, "update", batch));
    return items;
  });
}

/** No search finds them once this resolves, since hits are read from the table. */
export async function deleteItems(table: Table, collection: CollectionRef, itemIDs: string[]): Promise<void> {
  await requireItems(table, collection, itemIDs);
  // An item and its mark are two writes.
  const size = ITEMS_PER_BATCH / 2;
  for (let start = 0; start < itemIDs.length; start += size) {
    const part = itemIDs.slice(start, start + size);
    await changeCollection(table, collection, async (record) => [
      ...part.map((itemID) => ({ delete: itemKey(record.collectionID, itemID) })),
      ...(await markItems(table, record, new Map(part.map((itemID) => [itemID, undefined])))),
      batchWrite(collection, "delete", part),
      indexJob(collection),
    ]);
  }
}

/** The writes that give items these marks, or take theirs away. It brings the record's counts into line. */
export async function markItems(
  table: Table,
  record: CollectionRecord,
  marks: Map<string, Indexing | undefined>,
): Promise<Write[]> {
  const count = (indexing: Indexing, change: number) => {
    record.counts[indexing] = (record.counts[indexing] ?? 0) + change;
    if (record.counts[indexing] === 0) delete record.counts[indexing];
  };
  const keys = [...marks.keys()].map((itemID) => markKey(record.collectionID, itemID));
  for (const previous of await table.getMany<Indexing>(keys)) if (previous) count(previous.data, -1);
  record.updatedAt = now();
  return keys.map((key) => {
    const data = marks.get(key.sk);
    if (!data) return { delete: key };
    count(data, 1);
    return { put: { ...key, data } };
  });
}

async function requireItems(
  table: Table,
  collection: CollectionRef,
  itemIDs: string[],
): Promise<ItemRecord[]> {
  const items = await readItems(table, collection.collectionID, itemIDs);
  const problems = itemIDs
    .filter((_, index) => !items[index])
    .map((itemID) => ({
      message: `The collection ${collection.collectionName} has no item ${itemID}. List its items to see their IDs.`,
    }));
  refuseIfAny(problems, "not_found");
  return items.filter((item) => item !== undefined);
}
