import { newID } from "../core/ids.ts";
import type { Job } from "../core/job.ts";
import type { Key, Write } from "../core/ports/table.ts";
import { shardFor, shardsOf } from "./shards.ts";

const OUTBOX = "outbox";

export const OUTBOX_PARTITIONS = shardsOf(OUTBOX);

export function jobKey({ id, dueAt }: Pick<Job, "id" | "dueAt">): Key {
  return { pk: shardFor(OUTBOX, id), sk: `${String(dueAt).padStart(14, "0")}#${id}` };
}

/** @example await table.write([{ put: item }, jobWrite("index-items", { collectionID })]) */
export function jobWrite<Payload>(
  kind: string,
  payload: Payload,
  { id = newID("job"), dueAt = Date.now(), attempt = 1 }: Partial<Pick<Job, "id" | "dueAt" | "attempt">> = {},
): Write {
  const job: Job<Payload> = { id, kind, payload, dueAt, attempt };
  return { put: { ...jobKey(job), data: job } };
}
