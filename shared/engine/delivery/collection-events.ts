import { now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Table } from "../../core/ports/table.ts";
import { jobWrite } from "../../store/outbox.ts";
import { subscribersOf } from "../../store/subscriptions.ts";
import type { CollectionRef } from "../collections/collections.ts";
import { oldestChange } from "../collections/queue.ts";
import { announcementWrites } from "./subscribers.ts";

interface ItemChange extends CollectionRef {
  eventID: string;
  operation: "add" | "update";
  collectionItemIDs: string[];
}

/** Has a collection's subscribers told once the items of one request can be searched. */
export async function announceWhenIndexed(table: Table, change: ItemChange): Promise<void> {
  const { collectionID, collectionName, eventID, operation, collectionItemIDs } = change;
  if ((await subscribersOf(table, collectionID)).length === 0) return;
  await table.write([
    jobWrite("announce-indexed", {
      collectionID,
      collectionName,
      eventID,
      operation,
      collectionItemIDs,
      queuedAt: now(),
    }),
  ]);
}

export const announceIndexed: JobHandler<ItemChange & { queuedAt: string }> = async (
  { table, settings },
  { payload: { queuedAt, ...change } },
) => {
  const waiting = await oldestChange(table, change);
  if (waiting && waiting.queuedAt <= queuedAt) {
    return {
      againInSeconds: Math.max(
        settings.retrySeconds,
        Math.min(60, (Date.now() - Date.parse(queuedAt)) / 4000),
      ),
    };
  }
  const { eventID, collectionID, collectionItemIDs } = change;
  const eventType = "collection_processing";
  const inline = {
    ...change,
    eventType,
    referenceID: eventID,
    status: "success",
    processedCount: collectionItemIDs.length,
    createdAt: now(),
  };
  const writes = await announcementWrites(table, {
    eventID,
    subscriptionTypes: [eventType],
    sourceID: collectionID,
    cargo: { fields: { inline } },
  });
  if (writes.length > 0) await table.write(writes);
  return undefined;
};
