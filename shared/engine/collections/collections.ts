import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import { newID, now } from "../../core/ids.ts";
import type { Key, Table, Write } from "../../core/ports/table.ts";
import { jobWrite } from "../../store/outbox.ts";
import { allData, retryOnConflict, tryWrite } from "../../store/rows.ts";

export const collectionName = z
  .string()
  .max(1000)
  .regex(
    /^[A-Za-z_]\w{0,255}(\.[A-Za-z_]\w{0,255})*$/,
    "Use letters, digits and underscores, with dots between levels and no digit at the start of one, such as customers.premium.",
  );

export interface CollectionRecord {
  collectionID: string;
  collectionName: string;
  createdAt: string;
  updatedAt: string;
  /** How many items can be searched, by the `Indexing` that they got. */
  counts: Record<string, number>;
  /** The one job that may index the collection, and until when (epoch milliseconds). */
  indexer?: { jobID: string; until: number };
  /** Why indexing is held up. It goes on trying. */
  indexingError?: string;
}

/** Names a collection for good: its name alone may have been deleted and used again. */
export type CollectionRef = Pick<CollectionRecord, "collectionID" | "collectionName">;

const PARTITION = "collections";
/** The indexer and every request that deletes items write the same row. */
const WRITE_ATTEMPTS = 30;

export const collectionKey = (name: string): Key => ({ pk: PARTITION, sk: name });

export function itemCountOf({ counts }: CollectionRecord): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

export function missingCollection(name: string): SourcemarkError {
  return new SourcemarkError(
    "not_found",
    `There is no collection named ${name}. Check the name, or create it with POST /v3/collections.`,
  );
}

export async function createCollection(table: Table, name: string): Promise<CollectionRecord> {
  const createdAt = now();
  const data = {
    collectionID: newID("cl"),
    collectionName: name,
    createdAt,
    updatedAt: createdAt,
    counts: {},
  };
  if (await tryWrite(table, [{ put: { ...collectionKey(name), data, rev: 1 }, if: "absent" }])) return data;
  throw new SourcemarkError(
    "already_exists",
    `A collection named ${name} already exists. Add items to it, or choose another name.`,
  );
}

export async function requireCollection(table: Table, name: string): Promise<CollectionRecord> {
  const row = await table.get<CollectionRecord>(collectionKey(name));
  if (!row) throw missingCollection(name);
  return row.data;
}

/** By name: all of them, or `parent` and those below it. */
export async function listCollections(table: Table, parent?: string): Promise<CollectionRecord[]> {
  const all = await allData<CollectionRecord>(table, { pk: PARTITION, prefix: parent });
  return all.filter(({ collectionName }) => !parent || `${collectionName}.`.startsWith(`${parent}.`));
}

export interface Selection {
  collectionName: string;
  includeSubcollections?: boolean;
}

/** At least one. A parent need not exist itself when its subcollections are wanted. */
export async function selectCollections(table: Table, selection: Selection): Promise<CollectionRecord[]> {
  if (!selection.includeSubcollections) return [await requireCollection(table, selection.collectionName)];
  const collections = await listCollections(table, selection.collectionName);
  if (collections.length === 0) throw missingCollection(selection.collectionName);
  return collections;
}

/**
 * Lets `change` alter the record and name other writes for the same transaction, or answer `undefined` to
 * write nothing. Gives the record as it then stands, or `undefined` when the collection has been deleted.
 */
export function changeCollection(
  table: Table,
  ref: CollectionRef,
  change: (record: CollectionRecord) => Promise<Write[] | undefined>,
): Promise<CollectionRecord | undefined> {
  return retryOnConflict(async () => {
    const row = await table.get<CollectionRecord>(collectionKey(ref.collectionName));
    if (row?.data.collectionID !== ref.collectionID) return undefined;
    const { data, rev = 0 } = row;
    const writes = await change(data);
    if (writes) await table.write([{ put: { ...row, rev: rev + 1 }, if: { rev } }, ...writes]);
    return data;
  }, WRITE_ATTEMPTS);
}

/** The name is free at once; the items go in the background. Subcollections stay. */
export async function deleteCollection(table: Table, name: string): Promise<void> {
  await retryOnConflict(async () => {
    const row = await table.get<CollectionRecord>(collectionKey(name));
    if (!row) throw missingCollection(name);
    await table.write([{ delete: collectionKey(name), if: { rev: row.rev ?? 0 } }, purgeJob(row.data)]);
  }, WRITE_ATTEMPTS);
}

export function purgeJob({ collectionID }: CollectionRef): Write {
  return jobWrite("purge-collection", { collectionID });
}
