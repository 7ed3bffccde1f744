import { SendMessageCommand, SQSClient, type SQSClientConfig } from "@aws-sdk/client-sqs";
import pLimit from "p-limit";
import type { Key } from "../../core/ports/table.ts";
import { clientConfig, faultOf } from "./client.ts";

const LONGEST_DELAY_SECONDS = 900;
const MESSAGES_AT_ONCE = 40;

/** Has the outbox rows with these keys run when they are due. */
export type JobQueue = (keys: Key[]) => Promise<void>;

/** A job that is due later than SQS can delay a message is left for the sweep. */
export function createJobQueue(QueueUrl: string, config: SQSClientConfig = {}): JobQueue {
  const client = new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false, ...config });
  const limit = pLimit(MESSAGES_AT_ONCE);
  async function send({ pk, sk }: Key): Promise<void> {
    const DelaySeconds = secondsUntilDue(sk);
    if (DelaySeconds > LONGEST_DELAY_SECONDS) return;
    const MessageBody = JSON.stringify({ pk, sk });
    await client.send(new SendMessageCommand({ QueueUrl, MessageBody, DelaySeconds })).catch(faultOf("SQS"));
  }
  return async (keys) => {
    await Promise.all(keys.map((key) => limit(send, key))).finally(limit.clearQueue);
  };
}

/** A job's sort key starts with its due time. Rounding up keeps it from running early. */
function secondsUntilDue(sk: string): number {
  return Math.max(0, Math.ceil((Number.parseInt(sk, 10) - Date.now()) / 1000));
}
