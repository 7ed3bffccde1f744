import type { JobHandler } from "../../core/job.ts";
import { ConditionFailed } from "../../core/ports/table.ts";
import { CHANGES_PER_JOB, readChanges } from "./changes.ts";
import type { ListName } from "./entry.ts";
import { IndexWriter } from "./index-writer.ts";

const MOST_CHANGES = 8192;

/** Goes on, and keeps the list to itself, for as long as changes keep coming. */
const indexList: JobHandler<{ list: ListName }> = async ({ table }, { id, payload: { list } }) => {
  const writer = await IndexWriter.open(table, list, { jobID: id });
  if (!writer) return undefined;
  const changes = await readChanges(table, list, MOST_CHANGES);
  const isBusy = changes.length >= CHANGES_PER_JOB;
  await writer.absorb(changes);
  await writer.close({ keepsLease: isBusy });
  // The jobs for changes that came meanwhile may have found the list taken.
  const hasMore = isBusy || (await readChanges(table, list, CHANGES_PER_JOB)).length === CHANGES_PER_JOB;
  return hasMore ? { againInSeconds: changes.length === MOST_CHANGES ? 0 : 1 } : undefined;
};

interface Purge {
  list: ListName;
  /** Those that are still to be rewritten, once they are known. */
  segmentIDs?: string[];
}

/** Takes the terms of deleted records out of the index, since a text could be pieced together from them. */
const purgeList: JobHandler<Purge> = async ({ table }, { id, payload: { list, segmentIDs } }) => {
  const writer = await IndexWriter.open(table, list, { jobID: id, takesOver: true });
  if (!writer) return { againInSeconds: 1 };
  const changes = await readChanges(table, list, MOST_CHANGES);
  await writer.absorb(changes);
  const [next, ...rest] = writer.segments.filter(
    (segment) => segment.hasDeleted && (segmentIDs?.includes(segment.id) ?? true),
  );
  const isBehind = changes.length === MOST_CHANGES;
  if (next && !isBehind) await writer.rewrite(next);
  await writer.close();
  if (isBehind) return { againInSeconds: 0 };
  return rest.length > 0
    ? { againInSeconds: 0, payload: { list, segmentIDs: rest.map((segment) => segment.id) } }
    : undefined;
};

/** Being overtaken by another writer is no fault. */
function untilItsTurn<Payload>(handler: JobHandler<Payload>): JobHandler<Payload> {
  return (services, job) =>
    handler(services, job).catch((error) => {
      if (error instanceof ConditionFailed) return { againInSeconds: 5 };
      throw error;
    });
}

export const listJobs = { "index-list": untilItsTurn(indexList), "purge-list": untilItsTurn(purgeList) };
