import { hasCode, SourcemarkError } from "../../core/errors.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { LONGEST_RETRY_AFTER_SECONDS } from "../../core/retry-after.ts";
import { MAX_ATTEMPTS, type NodeVisit, type TaskResult } from "../../core/task-protocol.ts";
import { functions } from "../../store/functions.ts";
import { type RunRecord, runKey } from "../../store/runs.ts";
import type { Runner, RunResult } from "../functions/runner.ts";
import { backOffSeconds } from "../jobs/back-off.ts";
import { passGate } from "../review/hold.ts";
import { errorOutput } from "../workflow/visits/build-event.ts";
import { recordResult, taskResult } from "../workflow/visits/record-result.ts";
import type { Visit } from "../workflow/visits/visit.ts";

/** A run that ends sooner than this never shows as running, which saves it a write. */
const SHOW_PROGRESS_AFTER_MS = 40;

export interface NodeTask {
  request: NodeVisit;
  visit: Visit;
  runner: Runner<never>;
}

/** Runs a node's function once, and turns whatever happens into an event or a request to be tried again. */
export async function runNode(services: Services, { request, visit, runner }: NodeTask): Promise<TaskResult> {
  const { call, run } = visit;
  const noteProgress = (progress: RunRecord) =>
    services.table.write([
      { put: { ...runKey(call.callID, run.functionCallID, "progress"), data: progress } },
    ]);
  let noted: Promise<unknown> | undefined;
  const timer = setTimeout(() => {
    // Only the trace depends on it.
    noted = noteProgress(run).catch(() => undefined);
  }, SHOW_PROGRESS_AFTER_MS);
  const outcome = await attempt(services, visit, runner);
  clearTimeout(timer);
  await noted;

  if (!(outcome instanceof SourcemarkError)) {
    const { config } = await functions.version(services.table, visit.node.function);
    return passGate(services, {
      request,
      visit,
      output: outcome,
      gate: visit.node.cutsRowsFor || call.regressionOf ? {} : config,
    });
  }
  const pause = Math.max(backOffSeconds(services.settings, run.attempt), outcome.retryAfterSeconds ?? 0);
  const isFinal = !outcome.retryable || run.attempt >= MAX_ATTEMPTS || pause > LONGEST_RETRY_AFTER_SECONDS;
  services.log.warn(isFinal ? "function failed" : "function will be tried again", {
    callID: call.callID,
    functionID: visit.node.function.id,
    code: outcome.code,
    attempt: run.attempt,
  });
  if (isFinal) return recordResult(services, visit, errorOutput(outcome, labelOf(visit)));
  await noteProgress({ ...run, attempt: run.attempt + 1 });
  return taskResult(call.callID, { outcome: "retry", eventID: request.eventID, seconds: Math.ceil(pause) });
}

async function attempt(
  services: Services,
  visit: Visit,
  runner: Runner<never>,
): Promise<RunResult | SourcemarkError> {
  const { call, node, eventID, run } = visit;
  const [first, ...others] = visit.arrivals;
  const { config, legacyType } = await functions.version(services.table, node.function);
  // Only a node that delivers is run with no input: the node before it has failed.
  if (!first)
    return {
      eventType: node.type,
      fields: { deliveryStatus: "skip", destinationType: config.destinationType },
    };
  try {
    const result = await runner({
      services,
      call,
      functionID: node.function.id,
      functionName: node.function.name,
      config: config as never,
      arrivals: [first, ...others],
      eventID,
      attempt: run.attempt,
    });
    return legacyType && !node.cutsRowsFor ? { ...result, eventType: legacyType } : result;
  } catch (error) {
    if (hasCode(error, "disk_full")) throw error;
    if (error instanceof SourcemarkError) return error;
    services.log.error("function crashed", {
      callID: call.callID,
      functionID: node.function.id,
      ...describeCrash(error),
    });
    const message = `The function "${node.function.name}" failed unexpectedly. The log has the cause, under ${call.callID}.`;
    // It may have been a passing fault of a store, so it gets one more try.
    return new SourcemarkError("internal_error", message, { retryable: run.attempt === 1 });
  }
}

/** An error says which file it is about, where the file has a name. */
function labelOf({ call, origin: [position] }: Visit): string | undefined {
  return position === undefined ? undefined : (call.files[position]?.label ?? call.files[position]?.name);
}
