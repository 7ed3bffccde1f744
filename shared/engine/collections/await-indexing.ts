import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { type CollectionRecord, collectionKey, type Selection, selectCollections } from "./collections.ts";
import { countWaiting, oldestChange } from "./queue.ts";

/** For one attempt of a task. The workflow makes several. */
const PATIENCE_MS = 120_000;
/** Without progress an attempt ends sooner, since the indexer may have stopped with the server. */
const STALL_MS = 15_000;
const LOOK_AGAIN_MS = 1000;

/** Resolves once every change that was accepted by `acceptedBy` can be searched. Too long a wait is a retryable error. */
export async function awaitIndexing(
  services: Services,
  selection: Selection,
  acceptedBy: string,
): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  let progress = { mark: "", at: Date.now() };
  for (;;) {
    const behind = await findBehind(services, selection, acceptedBy);
    if (!behind) return;
    if (behind.updatedAt !== progress.mark) progress = { mark: behind.updatedAt, at: Date.now() };
    // An indexer that has failed makes its next tries at the pace of `retrySeconds`.
    const stallMs = STALL_MS * (behind.indexingError ? Math.min(1, services.settings.retrySeconds) : 1);
    if (Date.now() > Math.min(deadline, progress.at + stallMs)) throw await stillIndexing(services, behind);
    await services.rowChanged(collectionKey(behind.collectionName), AbortSignal.timeout(LOOK_AGAIN_MS));
  }
}

async function findBehind({ table }: Services, selection: Selection, acceptedBy: string) {
  for (const collection of await selectCollections(table, selection)) {
    const change = await oldestChange(table, collection);
    if (change && change.queuedAt <= acceptedBy) return collection;
  }
  return undefined;
}

async function stillIndexing({ table }: Services, collection: CollectionRecord): Promise<SourcemarkError> {
  const { collectionName, indexingError } = collection;
  const { pending } = await countWaiting(table, collection);
  const backlog = pending > 0 ? `${pending} ${pending === 1 ? "item" : "items"}` : "deletions";
  const state = `The collection ${collectionName} still has ${backlog} to index, so a match could be missed.`;
  const remedy = indexingError
    ? `Indexing is failing: ${indexingError} Once that is put right it goes on by itself, and you can retry the call.`
    : "Retry the call once its pendingCount is 0.";
  return new SourcemarkError("collection_indexing", `${state} ${remedy}`, { retryable: true });
}
