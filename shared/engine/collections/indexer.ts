import { SourcemarkError } from "../../core/errors.ts";
import type { Job, JobHandler } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row, Write } from "../../core/ports/table.ts";
import { eachRow } from "../../store/rows.ts";
import { backOffSeconds } from "../jobs/back-off.ts";
import {
  type CollectionRecord,
  type CollectionRef,
  changeCollection,
  itemCountOf,
  purgeJob,
} from "./collections.ts";
import { needsSending, type Sent, sendBatch } from "./index-batch.ts";
import { type Indexing, indexingOf, markItems, markPartition } from "./items.ts";
import { type Batch, batchWrite, firstBatches, ITEMS_PER_BATCH } from "./queue.ts";

/** Short, because a server that is stopping waits for it. */
const WORK_MS = 5000;
/** Longer than a job can run, so that only a job that was lost gives way to another. */
const LEASE_MS = 16 * 60_000;
/** So many batches may wait at once for the index to show them. */
const BATCHES_IN_FLIGHT = 30;
const SHOW_PAUSE_SECONDS = 2;
/** Then the back-off starts over. Left to grow to an hour, it would fail calls long after the cause was put right. */
const FAILURES_IN_A_ROW = 4;

type Progress = "more" | "waiting" | "done" | "deleted";

export function hasAllVectors(collection: CollectionRecord, embedderID: string): boolean {
  return (collection.counts[indexingOf(embedderID, true)] ?? 0) === itemCountOf(collection);
}

/** Every change queues one of these jobs. The first takes the collection and works off its whole queue. */
export const indexCollection: JobHandler<CollectionRef> = async (services, job) => {
  const { id: jobID, payload: ref } = job;
  const { table } = services;
  const taken = await changeCollection(table, ref, async (record) => {
    if (record.indexer && record.indexer.jobID !== jobID && record.indexer.until > Date.now())
      return undefined;
    record.indexer = { jobID, until: Date.now() + LEASE_MS };
    return [];
  });
  if (taken && taken.indexer?.jobID !== jobID) return undefined;

  const progress = taken
    ? await work(services, ref).catch((error) => report(services, job, error))
    : "deleted";
  if (progress === "failing") return { againInSeconds: backOffSeconds(services.settings, job.attempt) };
  if (progress === "more" || progress === "waiting") {
    return {
      againInSeconds: progress === "more" ? 0 : Math.min(SHOW_PAUSE_SECONDS, services.settings.retrySeconds),
    };
  }
  const released = await changeCollection(table, ref, async (record) => {
    record.indexer = undefined;
    record.indexingError = undefined;
    return [];
  });
  // What was written while the collection was being deleted may have come after its purge.
  if (!released) await table.write([purgeJob(ref)]);
  // A job that found the collection taken has left its batch to this one.
  else if ((await firstBatches(table, ref, 1)).length > 0) return { againInSeconds: 0 };
  return undefined;
};

async function work(services: Services, ref: CollectionRef): Promise<Progress> {
  const deadline = Date.now() + WORK_MS;
  while (Date.now() < deadline) {
    const batches = await firstBatches(services.table, ref, BATCHES_IN_FLIGHT);
    const progress =
      batches.length > 0 ? await advance(services, ref, batches) : await queueVectors(services, ref);
    if (progress !== "more") return progress;
  }
  return "more";
}

/** Finishes the oldest batch that was sent if the index shows it, and otherwise sends one more. */
async function advance(services: Services, ref: CollectionRef, batches: Row<Batch>[]): Promise<Progress> {
  const inFlight = batches.filter((row) => !needsSending(row));
  const [oldest] = inFlight;
  if (oldest?.data.sent && (await isShown(services, ref, oldest.data.sent))) {
    return finish(services, ref, oldest, oldest.data.sent);
  }
  const next = batches.find(needsSending);
  // A second change to an item would hide the version that the first is waiting to see.
  const busy = new Set(inFlight.flatMap(({ data }) => data.itemIDs));
  if (!next || next.data.itemIDs.some((itemID) => busy.has(itemID))) return "waiting";

  const sent = await sendBatch(services, ref, next.data);
  if (await isShown(services, ref, sent)) return finish(services, ref, next, sent);
  await services.table.write([{ put: { ...next, data: { ...next.data, sent } } }]);
  return "more";
}

async function isShown({ collectionIndex, embedder }: Services, { collectionID }: CollectionRef, sent: Sent) {
  const scope = { collectionID, embedderID: embedder.id };
  return sent.versions.length === 0 || collectionIndex.shows(scope, sent.versions);
}

async function finish(
  { table }: Services,
  ref: CollectionRef,
  row: Row<Batch>,
  sent: Sent,
): Promise<Progress> {
  const marks = new Map<string, Indexing | undefined>(row.data.itemIDs.map((itemID) => [itemID, undefined]));
  for (const { itemID } of sent.versions) marks.set(itemID, sent.indexing);
  const record = await changeCollection(table, ref, async (record): Promise<Write[]> => {
    record.indexingError = undefined;
    return [...(await markItems(table, record, marks)), { delete: { pk: row.pk, sk: row.sk } }];
  });
  return record ? "more" : "deleted";
}

/** Queues the items that were indexed without the present embedding model, if it can be had now. */
async function queueVectors({ table, embedder }: Services, ref: CollectionRef): Promise<Progress> {
  const record = await changeCollection(table, ref, async () => undefined);
  if (!record) return "deleted";
  if (hasAllVectors(record, embedder.id) || !(await embedder.embed(["ready"], "item"))) return "done";
  const itemIDs: string[] = [];
  for await (const { sk, data } of eachRow<Indexing>(table, { pk: markPartition(ref.collectionID) })) {
    if (data !== indexingOf(embedder.id, true)) itemIDs.push(sk);
  }
  for (let start = 0; start < itemIDs.length; start += ITEMS_PER_BATCH) {
    await table.write([batchWrite(ref, "embed", itemIDs.slice(start, start + ITEMS_PER_BATCH))]);
  }
  return itemIDs.length > 0 ? "more" : "done";
}

/** Shows the cause on the collection, and leaves the job to be tried again. */
async function report({ table }: Services, job: Job<CollectionRef>, error: unknown): Promise<"failing"> {
  const unexpected = `An unexpected fault stopped it. The log has the cause, under ${job.id}.`;
  await changeCollection(table, job.payload, async (record) => {
    record.indexingError = error instanceof SourcemarkError ? error.message : unexpected;
    return [];
  });
  if (job.attempt < FAILURES_IN_A_ROW) throw error;
  return "failing";
}
