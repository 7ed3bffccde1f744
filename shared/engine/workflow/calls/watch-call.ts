import { SourcemarkError } from "../../../core/errors.ts";
import type { JobHandler } from "../../../core/job.ts";
import type { ExecutionStatus } from "../../../core/ports/orchestrator.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Write } from "../../../core/ports/table.ts";
import { type CallRecord, eachCall, findCalls } from "../../../store/calls.ts";
import { jobWrite } from "../../../store/outbox.ts";
import { executionInput } from "../compile/compile.ts";
import { machineFor } from "../machines.ts";
import { finishCall, firstWatchOf } from "./finish-call.ts";

const LONGEST_PAUSE_SECONDS = 3600;
/** With back-off, these take most of a day. */
const MAX_START_ATTEMPTS = 24;

export function watchCallWrite(call: CallRecord): Write {
  return jobWrite("watch-call", { callID: call.callID }, firstWatchOf(call));
}

export function startExecution({ orchestrator }: Services, call: CallRecord): Promise<void> {
  const { callID } = call;
  const machine = machineFor(orchestrator.deployment, call.plan, call.workflow);
  return orchestrator.start({
    machine,
    callID,
    input: executionInput({ callID, fileCount: call.files.length }),
  });
}

/** Ends a call whose execution is over. One that ran to its last state has ended the call already. */
export function settleCall(services: Services, callID: string, status: ExecutionStatus): Promise<void> {
  const message = `The workflow's execution ${status === "aborted" ? "was aborted" : status.replace("_", " ")} before the call ended. Retry the call.`;
  return finishCall(
    services,
    callID,
    status === "succeeded" ? undefined : new SourcemarkError(`execution_${status}`, message),
  );
}

/** Looks after an open call: starts it if whoever accepted it died first, and ends it if its execution did. */
export const watchCall: JobHandler<{ callID: string }> = async (services, { payload, attempt }) => {
  const [call] = await findCalls(services.table, [payload.callID]);
  if (call?.state !== "open") return undefined;
  const { callID } = call;
  let status = await services.orchestrator.status(call);
  const { name: machineName } = machineFor(services.orchestrator.deployment, call.plan, call.workflow);
  if (status === "unknown" && machineName !== call.machineName)
    status = await services.orchestrator.status({ callID, machineName });

  if (status === "unknown" && attempt > MAX_START_ATTEMPTS) {
    const message =
      "The workflow's execution could not be started. The log has the cause; retry the call once it is fixed.";
    await finishCall(services, callID, new SourcemarkError("execution_not_started", message));
  } else if (status === "unknown") await startExecution(services, call);
  else if (status !== "running") await settleCall(services, callID, status);
  const ageSeconds = (Date.now() - Date.parse(call.createdAt)) / 1000;
  return { againInSeconds: Math.min(LONGEST_PAUSE_SECONDS, Math.max(ageSeconds, 30)) };
};

/** After a restart: starts the open calls that have no execution now, rather than when their watches are due. */
export async function resumeOpenCalls(services: Services): Promise<void> {
  for await (const call of eachCall(services.table, ["pending", "running"]))
    if (call.state === "open" && (await services.orchestrator.status(call)) === "unknown")
      await startExecution(services, call);
}
