import { newID, now } from "../../core/ids.ts";
import type { Row, Table, Write } from "../../core/ports/table.ts";
import { jobWrite } from "../../store/outbox.ts";
import { eachRow } from "../../store/rows.ts";
import type { CollectionRef } from "./collections.ts";

/** Items whose entries in the index are out of date. It is written in one transaction with their change. */
export interface Batch {
  itemIDs: string[];
  /** `embed` is for items that can be searched already, but lack a vector of the present model. */
  reason: "add" | "update" | "delete" | "embed";
  queuedAt: string;
  /** What the index has taken, but does not show yet. */
  sent?: { at: number; indexing: string; versions: { itemID: string; version: string }[] };
}

/** Leaves room in a transaction for the batch itself, its job and its collection. */
export const ITEMS_PER_BATCH = 96;

export const queuePartition = (collectionID: string) => `index-queue#${collectionID}`;

/** Changes sort before `embed` batches, so that new items never wait for a whole catalog's vectors. */
const CHANGES = "change#";

export function batchWrite(
  { collectionID }: CollectionRef,
  reason: Batch["reason"],
  itemIDs: string[],
): Write {
  const data: Batch = { itemIDs, reason, queuedAt: now() };
  const sk = `${reason === "embed" ? "embed#" : CHANGES}${newID("batch")}`;
  return { put: { pk: queuePartition(collectionID), sk, data } };
}

export function indexJob({ collectionID, collectionName }: CollectionRef): Write {
  return jobWrite<CollectionRef>("index-collection", { collectionID, collectionName });
}

export function firstBatches(
  table: Table,
  { collectionID }: CollectionRef,
  limit: number,
): Promise<Row<Batch>[]> {
  return table.query<Batch>({ pk: queuePartition(collectionID), limit });
}

export async function oldestChange(
  table: Table,
  { collectionID }: CollectionRef,
): Promise<Batch | undefined> {
  const [row] = await table.query<Batch>({ pk: queuePartition(collectionID), prefix: CHANGES, limit: 1 });
  return row?.data;
}

/** How many items wait to be indexed, and how many of those have never been. */
export async function countWaiting(table: Table, { collectionID }: CollectionRef) {
  const waiting = { pending: 0, added: 0 };
  for await (const { data } of eachRow<Batch>(table, { pk: queuePartition(collectionID) })) {
    if (data.reason !== "delete") waiting.pending += data.itemIDs.length;
    if (data.reason === "add") waiting.added += data.itemIDs.length;
  }
  return waiting;
}
