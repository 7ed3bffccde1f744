import { SourcemarkError } from "../../../core/errors.ts";
import type { JobHandler } from "../../../core/job.ts";
import type { Services } from "../../../core/ports/services.ts";
import { keyOf, type Row, type Table, type Write } from "../../../core/ports/table.ts";
import { type AuditBatch, auditFeeds, auditKeys, auditWrites } from "../../../store/audit.ts";
import {
  type CallRecord,
  callFeeds,
  callFolder,
  callPartition,
  eachCall,
  findCalls,
  removeCallWrites,
  requireCall,
} from "../../../store/calls.ts";
import {
  type DeliveryRecord,
  deliveryFeed,
  deliveryKey,
  removeDeliveryWrites,
} from "../../../store/deliveries.ts";
import { type EventRecord, removeEventWrites } from "../../../store/events.ts";
import { eachEntry } from "../../../store/feed.ts";
import { type ExampleRecord, exampleWrites } from "../../../store/golden.ts";
import { forgetLessonsWrite } from "../../../store/learned.ts";
import { purgeJobWrite } from "../../../store/lists/changes.ts";
import { jobWrite } from "../../../store/outbox.ts";
import { type ReviewRecord, removeReviewWrites } from "../../../store/reviews.ts";
import { eachRow, tryWrite, writeGroups } from "../../../store/rows.ts";
import { finishCall } from "./finish-call.ts";

const LISTS_WITH_TEXT = ["calls", "events"] as const;
const WHOLE_FEED = { limit: 200, descending: false };
/** By then the request itself has normally done the work, and the job finds nothing left. */
const BACKSTOP_MS = 60_000;

/** Deletes a call that has ended, with its files and all that was derived from them. The trail keeps only that fact. */
export async function deleteCall(services: Services, callID: string, actor: string): Promise<void> {
  const call = await requireCall(services.table, callID);
  if (call.state === "open")
    throw new SourcemarkError("conflict", "The call has not ended. Cancel it first.");
  await services.table.write([
    jobWrite("delete-call", { callID, actor }, { dueAt: Date.now() + BACKSTOP_MS }),
  ]);
  await erase(services, call, actor);
}

export const finishDeletingCall: JobHandler<{ callID: string; actor: string }> = async (
  services,
  { payload },
) => {
  const [call] = await findCalls(services.table, [payload.callID]);
  if (call) await erase(services, call, payload.actor);
  return undefined;
};

/** Deletes the calls that ended longer ago than the retention setting allows, for at most `seconds`. */
export async function applyRetention(services: Services, seconds: number): Promise<void> {
  const { retentionDays } = services.settings;
  if (retentionDays === undefined) return;
  const cutOff = new Date(Date.now() - retentionDays * 86_400_000).toISOString();
  const stopAt = Date.now() + seconds * 1000;
  for await (const call of eachCall(services.table, ["completed", "failed"])) {
    if (Date.now() > stopAt || call.createdAt > cutOff) return;
    if (call.finishedAt && call.finishedAt <= cutOff) await erase(services, call, "system");
  }
}

/** The call's own row goes last, so that an interrupted deletion can be found and repeated. */
async function erase(services: Services, call: CallRecord, actor: string): Promise<void> {
  const { table, files } = services;
  const { callID } = call;
  await eraseReplays(services, call, actor);
  const groups: Write[][] = [];
  for await (const row of eachRow(table, { pk: callPartition(callID) }))
    if (row.sk !== "call") groups.push(removalOf(row));
  for await (const batch of eachEntry<AuditBatch>(table, [auditFeeds.ofCall(callID)], WHOLE_FEED))
    groups.push(auditKeys(batch).map((key) => ({ delete: key })));
  await writeGroups(table, [...groups, ...(await deliveryRemovals(table, callID))]);
  await files.remove(callFolder(callID));
  for (const { uploadKey } of call.files) if (uploadKey) await files.remove(uploadKey);
  if (groups.flat().some((write) => keyOf(write).sk.startsWith("golden#")))
    await table.write([forgetLessonsWrite()]);
  const trail = await auditWrites(services, { callID, actor }, [{ action: "deleted" }]);
  await tryWrite(table, [...removeCallWrites(call), ...trail, ...LISTS_WITH_TEXT.map(purgeJobWrite)]);
}

/** A regression call has its own copy of the file and of the correction. */
async function eraseReplays(services: Services, call: CallRecord, actor: string): Promise<void> {
  for await (const callID of eachEntry<string>(
    services.table,
    [callFeeds.replaying(call.callID)],
    WHOLE_FEED,
  )) {
    await finishCall(
      services,
      callID,
      new SourcemarkError("cancelled", "The call that this one replays was deleted."),
    );
    for (const replay of await findCalls(services.table, [callID])) await erase(services, replay, actor);
  }
}

/** A row goes together with its entries in lists and feeds. */
function removalOf(row: Row): Write[] {
  if (row.sk.startsWith("event#")) return removeEventWrites(row.data as EventRecord);
  if (row.sk.startsWith("review#")) return removeReviewWrites(row.data as ReviewRecord);
  const made = row.sk.startsWith("golden#") ? exampleWrites(row.data as ExampleRecord) : [{ put: row }];
  return made.map((write) => ({ delete: keyOf(write) }));
}

async function deliveryRemovals(table: Table, callID: string): Promise<Write[][]> {
  const groups: Write[][] = [];
  for await (const deliveryID of eachEntry<string>(table, [deliveryFeed(callID)], WHOLE_FEED)) {
    const row = await table.get<DeliveryRecord>(deliveryKey(deliveryID));
    if (row) groups.push(removeDeliveryWrites(row.data));
  }
  return groups;
}
