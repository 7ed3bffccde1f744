/** Deployed once for each function type, with that type's own role and size. Only that type's code is loaded. */

import type { TaskRequest } from "../shared/core/task-protocol.ts";
import { loadRunner } from "../shared/engine/functions/runners.ts";
import { runTask } from "../shared/engine/tasks/run-task.ts";
import { fullServices } from "./runtime/full-services.ts";
import { lambda, logWith } from "./runtime/handler.ts";

export const handler = lambda((request: TaskRequest) => {
  logWith({ callID: request.callID, op: request.op });
  return runTask(fullServices, request, loadRunner);
});
