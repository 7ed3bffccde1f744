/** Executions and the search index are not in the table, so data that moves has to ask for new ones. */

import { type Key, keyOf, type Table, type Write } from "../../core/ports/table.ts";
import { type CallRecord, callPartition, findCalls, newCallWrites } from "../../store/calls.ts";
import { type DeliveryRecord, deliveryKey, deliveryWrites } from "../../store/deliveries.ts";
import { eventsOfCall, eventWrites } from "../../store/events.ts";
import { CHANGE_PARTITIONS } from "../../store/lists/changes.ts";
import { INDEX_PARTITIONS } from "../../store/lists/segment.ts";
import { jobWrite } from "../../store/outbox.ts";
import { requireReview, reviewsOfCall, reviewWrites } from "../../store/reviews.ts";
import { writeGroups } from "../../store/rows.ts";
import { reindexCollections } from "../collections/reindex.ts";
import type { ListedStores } from "./copy.ts";

interface Move {
  /** Otherwise a transaction may have been copied in part. */
  isExact: boolean;
}

const MOVED: Key = { pk: "system", sk: "moved" };
const DELIVERIES = deliveryKey("").pk;
const CALLS = callPartition("");

export function markAsMoved(table: Table, data: Move): Promise<void> {
  return table.write([{ put: { ...MOVED, data } }]);
}

export async function hasMoved(table: Table): Promise<boolean> {
  return (await table.get(MOVED)) !== undefined;
}

/** Leaves jobs that make whichever runtime opens the data take up its open calls and index its collections. */
export async function moveIn({ table, rows }: ListedStores): Promise<void> {
  const isTorn = (await table.get<Move>(MOVED))?.data.isExact === false;
  if (isTorn) await emptyLists({ table, rows });
  for await (const page of rows()) {
    const callIDs = page.flatMap(({ pk, sk }) =>
      pk.startsWith(CALLS) && sk === "call" ? [pk.slice(CALLS.length)] : [],
    );
    for (const call of await findCalls(table, callIDs)) {
      if (isTorn) await writeMissing(table, await writesOfCall(table, call));
      if (call.state === "open") await startAgain(table, call);
    }
    const deliveries = isTorn ? page.filter(({ pk }) => pk.startsWith(DELIVERIES)) : [];
    await writeMissing(
      table,
      deliveries.flatMap(({ data }) => deliveryWrites(data as DeliveryRecord)),
    );
    // Their tokens would wake executions in the place that the data came from.
    await removeRows(
      table,
      page.filter(({ pk }) => pk.startsWith("relay#")),
    );
  }
  await reindexCollections(table);
  await table.write([{ delete: MOVED }]);
}

/** The watch finds no execution and starts one. Tasks that had ended give their stored results, and reviews wait anew. */
async function startAgain(table: Table, { callID }: CallRecord): Promise<void> {
  for (const { reviewID, token } of await reviewsOfCall(table, callID)) {
    if (!token) continue;
    const row = await requireReview(table, reviewID);
    await table.write(reviewWrites({ ...row.data, token: undefined }, row));
  }
  await table.write([jobWrite("watch-call", { callID })]);
}

/** An index may have been copied while its segments were being merged. */
async function emptyLists({ table, rows }: Pick<ListedStores, "table" | "rows">): Promise<void> {
  const isOfList = ({ pk }: Key) => pk.startsWith(INDEX_PARTITIONS) || pk.startsWith(CHANGE_PARTITIONS);
  for await (const page of rows()) await removeRows(table, page.filter(isOfList));
}

function removeRows(table: Table, keys: Key[]): Promise<void> {
  return writeGroups(
    table,
    keys.map(({ pk, sk }) => [{ delete: { pk, sk } }]),
  );
}

async function writesOfCall(table: Table, call: CallRecord): Promise<Write[]> {
  return [
    ...newCallWrites(call),
    ...(await eventsOfCall(table, call)).flatMap((event) => eventWrites(event)),
    ...(await reviewsOfCall(table, call.callID)).flatMap((review) => reviewWrites(review)),
  ];
}

/** A record may have been written after the part of the table with its lists had been read. */
async function writeMissing(table: Table, writes: Write[]): Promise<void> {
  const stored = await table.getMany(writes.map(keyOf));
  await writeGroups(
    table,
    writes.flatMap((write, index) => ("put" in write && !stored[index] ? [[{ put: write.put }]] : [])),
  );
}
