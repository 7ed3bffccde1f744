import { outboxContract } from "../contracts/outbox.ts";
import { listenTo } from "./support/queues.ts";
import { useStack } from "./support/use-stack.ts";

const { table, outputs } = await useStack();

outboxContract("A stream and a queue", async () => ({
  table,
  heard: await listenTo(outputs.EventBus, "outbox-contract", { detail: { isOutboxContract: [true] } }),
}));
