import type { S3Event, S3EventRecord, SQSEvent } from "aws-lambda";
import { createDropReader } from "../shared/adapters/aws/drop-bucket.ts";
import { acceptDrop } from "../shared/engine/intake/accept-drop.ts";
import { eachMessage } from "./runtime/each-message.ts";
import { lambda, log } from "./runtime/handler.ts";
import { resource } from "./runtime/resources.ts";
import { bookkeepingServices } from "./runtime/services.ts";

const readDrop = createDropReader(resource("dropBucket"));

async function accept({ key, size = 0, versionId, sequencer }: S3EventRecord["s3"]["object"]): Promise<void> {
  // Keys come form-encoded: a space is `+`, and a plus is `%2B`.
  const path = decodeURIComponent(key.replaceAll("+", " "));
  const call = await acceptDrop(bookkeepingServices, {
    path,
    size,
    identity: versionId ?? sequencer,
    read: () => readDrop(path, versionId ?? undefined),
  });
  if (call) log.info("drop taken", { callID: call.callID });
}

export const handler = lambda((event: SQSEvent) =>
  // The test message that S3 sends when the bucket is set up has no records.
  eachMessage(event, async ({ Records = [] }: Partial<S3Event>) => {
    for (const { s3 } of Records) await accept(s3.object);
  }),
);
