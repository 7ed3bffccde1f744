import { SourcemarkError } from "../../../core/errors.ts";
import { newID, now } from "../../../core/ids.ts";
import { describeCrash } from "../../../core/ports/log.ts";
import type { Services } from "../../../core/ports/services.ts";
import { type CallRecord, callFolder, newCallWrites } from "../../../store/calls.ts";
import { tryWrite } from "../../../store/rows.ts";
import { machineWrite } from "../../../store/workflows.ts";
import { machineFor } from "../machines.ts";
import { claimWrite, findClaimed, type Once } from "./once.ts";
import { type CallTarget, planCall } from "./plan.ts";
import { type IncomingFile, storeInputs } from "./store-inputs.ts";
import { startExecution, watchCallWrite } from "./watch-call.ts";

export interface NewCall
  extends Pick<
    CallRecord,
    "callReferenceID" | "metadata" | "inboundEmail" | "retryOf" | "regressionOf" | "isBatch"
  > {
  target: CallTarget;
  inputs: IncomingFile[];
  once?: Once;
}

/** Every way in ends here. Once it resolves, the call and its files are on disk and the call will end. */
export async function acceptCall(services: Services, request: NewCall): Promise<CallRecord> {
  const { table, files, orchestrator, log } = services;
  const { target, inputs, once, ...details } = request;
  const earlier = once && (await findClaimed(services, once));
  if (earlier) return earlier;

  if (services.isBacklogged?.()) {
    const message =
      "The server has as many calls waiting as it takes. Send this one again shortly, or raise SOURCEMARK_MAX_BACKLOG.";
    throw new SourcemarkError("backlog_full", message, { retryable: true, retryAfterSeconds: 5 });
  }

  const { plan, workflow } = await planCall(table, target);
  const { name: machineName } = machineFor(orchestrator.deployment, plan, workflow);
  const callID = newID("wc");
  const { stored, writes } = await storeInputs(files, { callID, isBatch: request.isBatch }, inputs);
  const call: CallRecord = {
    callID,
    ...details,
    workflow,
    plan,
    machineName,
    files: stored,
    state: "open",
    createdAt: now(),
  };
  writes.push(...newCallWrites(call), watchCallWrite(call));
  // A newer release may compile the same version to another machine.
  if ("workflow" in target && target.workflow.machineName !== machineName)
    writes.push(machineWrite(target.workflow.id, machineName));
  if (once) writes.push(claimWrite(once, callID));
  if (!(await tryWrite(table, writes))) {
    await files.remove(callFolder(callID));
    return acceptCall(services, request);
  }
  await startExecution(services, call).catch((error) =>
    log.warn("call will be started by its watch", { callID, ...describeCrash(error) }),
  );
  return call;
}
