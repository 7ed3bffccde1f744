import type { SQSEvent } from "aws-lambda";
import { runJob } from "../shared/app/jobs/run-job.ts";
import type { Key } from "../shared/core/ports/table.ts";
import { eachMessage } from "./runtime/each-message.ts";
import { fullServices } from "./runtime/full-services.ts";
import { lambda } from "./runtime/handler.ts";
import { withLease } from "./runtime/lease.ts";

const { table } = fullServices;

export const handler = lambda((event: SQSEvent, context) =>
  eachMessage(event, async (key: Key) => {
    // Most calls end before their watch is due, and take it out of the outbox.
    if (!(await table.get(key))) return;
    // The stream, the queue and the sweep can each repeat a job, even while it runs.
    const lease = { name: key.sk, until: Date.now() + Math.ceil(context.getRemainingTimeInMillis()) };
    await withLease(table, lease, () => runJob(fullServices, key));
  }),
);
