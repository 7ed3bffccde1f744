/** The tasks of a state machine that run no function: ending a call, recording a crash, waiting for a review. */
import type { TaskRequest } from "../shared/core/task-protocol.ts";
import { runTask } from "../shared/engine/tasks/run-task.ts";
import { lambda, logWith } from "./runtime/handler.ts";
import { bookkeepingServices } from "./runtime/services.ts";

export const handler = lambda((request: TaskRequest) => {
  logWith({ callID: request.callID, op: request.op });
  return runTask(bookkeepingServices, request, (type) => {
    throw new RangeError(`The lifecycle Lambda was asked to run a function of type "${type}".`);
  });
});
