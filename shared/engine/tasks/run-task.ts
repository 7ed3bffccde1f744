import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { INPUT_EVENT_ID, type TaskRequest, type TaskResult } from "../../core/task-protocol.ts";
import { cutRows } from "../functions/extract/cut-rows.ts";
import type { RunnerLoader } from "../functions/runner.ts";
import { awaitReview, expireReview } from "../review/waiting.ts";
import { finishCall } from "../workflow/calls/finish-call.ts";
import { relay } from "../workflow/compile/relay.ts";
import { errorOutput } from "../workflow/visits/build-event.ts";
import { recordResult, taskResult } from "../workflow/visits/record-result.ts";
import { loadVisit } from "../workflow/visits/visit.ts";
import { runNode } from "./run-node.ts";

/** What every task of a state machine calls, on both runtimes. Any request may safely arrive twice. */
export async function runTask(
  services: Services,
  request: TaskRequest,
  loadRunner: RunnerLoader,
): Promise<TaskResult> {
  if (request.op === "publish" || request.op === "follow") return relay(request, services);
  const idle = taskResult(request.callID, { outcome: "idle", eventID: INPUT_EVENT_ID });
  if (request.op === "finish") {
    await finishCall(services, request.callID);
    return idle;
  }
  if (request.op === "expire-review") return (await expireReview(services, request.eventID)) ?? idle;
  if (request.op === "await-review") {
    await awaitReview(services, request);
    return idle;
  }
  const visit = await loadVisit(services.table, request);
  if (visit?.call.state !== "open") return idle;
  if (visit.run.result) return visit.run.result;
  if (visit.arrivals.length === 0 && !visit.failure) return idle;

  if (request.op === "fail") {
    const message = `The function "${visit.node.function.name}" ran out of time or memory, or could not be started (${request.error}). Retry the call, or send a smaller file.`;
    return recordResult(services, visit, errorOutput(new SourcemarkError("task_crashed", message)));
  }
  const runner = visit.node.cutsRowsFor ? cutRows : await loadRunner(visit.node.type);
  return runNode(services, { request, visit, runner });
}
