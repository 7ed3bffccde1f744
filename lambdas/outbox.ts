/** Queues the outbox's jobs: at once from the table's stream, and every minute those that are overdue. */
import type { DynamoDBStreamEvent, ScheduledEvent } from "aws-lambda";
import { DynamoTable } from "../shared/adapters/aws/dynamo-table.ts";
import { createJobQueue } from "../shared/adapters/aws/job-queue.ts";
import type { Key } from "../shared/core/ports/table.ts";
import { jobKey, OUTBOX_PARTITIONS } from "../shared/store/outbox.ts";
import { lambda, logWith } from "./runtime/handler.ts";
import { resource } from "./runtime/resources.ts";

/** A job that has been due for less than this is most likely in the queue already. */
const GRACE_MILLISECONDS = 20_000;
const MOST_PER_PARTITION = 500;

const table = new DynamoTable(resource("table"));
const enqueue = createJobQueue(resource("jobQueue"));

function written({ Records }: DynamoDBStreamEvent): Key[] {
  return Records.filter(({ eventName }) => eventName !== "REMOVE")
    .map(({ dynamodb }) => ({ pk: dynamodb?.Keys?.pk?.S ?? "", sk: dynamodb?.Keys?.sk?.S ?? "" }))
    .filter(({ pk }) => OUTBOX_PARTITIONS.includes(pk));
}

/** Their messages were lost, or they were due too late for one. Reading backwards skips those not yet due. */
async function overdue(): Promise<Key[]> {
  const after = jobKey({ id: "", dueAt: Date.now() - GRACE_MILLISECONDS }).sk;
  const reads = OUTBOX_PARTITIONS.map((pk) =>
    table.query({ pk, after, descending: true, limit: MOST_PER_PARTITION }),
  );
  return (await Promise.all(reads)).flat();
}

export const handler = lambda(async (event: DynamoDBStreamEvent | ScheduledEvent) => {
  const keys = "Records" in event ? written(event) : await overdue();
  logWith({ jobCount: keys.length, isSweep: !("Records" in event) });
  await enqueue(keys);
});
