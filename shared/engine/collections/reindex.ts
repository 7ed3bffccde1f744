import type { Table, Write } from "../../core/ports/table.ts";
import { eachRow } from "../../store/rows.ts";
import { type CollectionRecord, changeCollection, listCollections } from "./collections.ts";
import { markPartition } from "./items.ts";
import { type Batch, batchWrite, ITEMS_PER_BATCH, indexJob, queuePartition } from "./queue.ts";

/** Queues every item for an index that has none of them. No indexer may be running. */
export async function reindexCollections(table: Table): Promise<void> {
  for (const collection of await listCollections(table)) {
    const { collectionID } = collection;
    for await (const row of eachRow<Batch>(table, { pk: queuePartition(collectionID) }))
      if (row.data.sent) await table.write([{ put: { ...row, data: { ...row.data, sent: undefined } } }]);

    // An item without a mark is in one of those batches.
    const itemIDs: string[] = [];
    for await (const { sk } of eachRow(table, { pk: markPartition(collectionID) })) itemIDs.push(sk);
    for (let start = 0; start < itemIDs.length; start += ITEMS_PER_BATCH)
      await table.write([backdatedBatch(collection, itemIDs.slice(start, start + ITEMS_PER_BATCH))]);

    await changeCollection(table, collection, async (record) => {
      record.indexer = undefined;
      return [indexJob(record)];
    });
  }
}

/** A call waits only for changes that were queued before it, and the calls that are open must wait for these. */
function backdatedBatch(collection: CollectionRecord, itemIDs: string[]): Write {
  const write = batchWrite(collection, "update", itemIDs);
  if ("put" in write) (write.put.data as Batch).queuedAt = collection.createdAt;
  return write;
}
