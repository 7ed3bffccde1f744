/** Ends the call of an execution that failed, timed out or was aborted. Should the event be lost, its watch does. */
import type { EventBridgeEvent } from "aws-lambda";
import { executionStatusOf } from "../shared/adapters/aws/execution-status.ts";
import { settleCall } from "../shared/engine/workflow/calls/watch-call.ts";
import { lambda, logWith } from "./runtime/handler.ts";
import { bookkeepingServices, deployment } from "./runtime/services.ts";

type StatusChange = EventBridgeEvent<string, { name: string; status: string }>;

export const handler = lambda(async ({ detail: { name, status } }: StatusChange) => {
  const [callID = ""] = name.split("-");
  // A distributed Map's child executions report here too, as do those that were started for an earlier table.
  if (name !== deployment.executionName(callID)) return;
  logWith({ callID, status });
  await settleCall(bookkeepingServices, callID, executionStatusOf(status));
});
