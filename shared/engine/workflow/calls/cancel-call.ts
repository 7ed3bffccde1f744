import { SourcemarkError } from "../../../core/errors.ts";
import type { Services } from "../../../core/ports/services.ts";
import { type CallRecord, requireCall } from "../../../store/calls.ts";
import { finishCall } from "./finish-call.ts";

export async function cancelCall(services: Services, callID: string, by: string): Promise<CallRecord> {
  const call = await requireCall(services.table, callID);
  if (call.state !== "open")
    throw new SourcemarkError(
      "conflict",
      `The call has ${call.state} already, so there is nothing to cancel.`,
    );
  // The call ends first: tasks that are still running can then record nothing.
  await finishCall(
    services,
    callID,
    new SourcemarkError("cancelled", `The call was cancelled with the API key "${by}".`),
  );
  await services.orchestrator.stop(call);
  return requireCall(services.table, callID);
}
