import type { SQSBatchResponse, SQSEvent } from "aws-lambda";
import { describeCrash } from "../../shared/core/ports/log.ts";
import { log } from "./handler.ts";

/** Handles a batch's messages side by side. Only those that failed go back to the queue. */
export async function eachMessage<Body>(
  { Records }: SQSEvent,
  handle: (body: Body) => Promise<void>,
): Promise<SQSBatchResponse> {
  const batchItemFailures: SQSBatchResponse["batchItemFailures"] = [];
  await Promise.all(
    Records.map(async ({ messageId, body }) => {
      try {
        await handle(JSON.parse(body));
      } catch (error) {
        log.error("message failed and will come again", { messageID: messageId, ...describeCrash(error) });
        batchItemFailures.push({ itemIdentifier: messageId });
      }
    }),
  );
  return { batchItemFailures };
}
