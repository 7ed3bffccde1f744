import { SourcemarkError } from "../../../core/errors.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Table } from "../../../core/ports/table.ts";
import { type CallRecord, nodeOf, requireCall } from "../../../store/calls.ts";
import { eventsOfCall } from "../../../store/events.ts";
import { functions } from "../../../store/functions.ts";
import { workflows } from "../../../store/workflows.ts";
import { acceptCall } from "./accept-call.ts";
import type { Once } from "./once.ts";
import type { CallTarget } from "./plan.ts";

/** Runs a call's files again as a new call, on the current version, so that a fix takes effect. */
export async function retryCall(services: Services, callID: string, once?: Once): Promise<CallRecord> {
  const call = await requireCall(services.table, callID);
  const events = await eventsOfCall(services.table, call);
  if (call.state === "open" || !events.some((event) => event.role === "error")) {
    throw new SourcemarkError("conflict", "Only a call that has ended with errors can be retried.");
  }
  if (call.regressionOf)
    throw new SourcemarkError("conflict", "A regression call is not retried. Run the regression again.");
  if (call.files.length === 0)
    throw new SourcemarkError("conflict", "This call was refused, so it has no file. Send the file again.");
  const { callReferenceID, metadata, inboundEmail, isBatch } = call;
  return acceptCall(services, {
    target: await currentTarget(services.table, call),
    inputs: call.files.map(({ key, name, declaredType, itemReferenceID }) => ({
      content: { key },
      name,
      declaredType,
      itemReferenceID,
    })),
    callReferenceID,
    metadata,
    inboundEmail,
    isBatch,
    retryOf: callID,
    once,
  });
}

async function currentTarget(table: Table, call: CallRecord): Promise<CallTarget> {
  const store = call.workflow ? workflows : functions;
  const { id, name } = call.workflow ?? nodeOf(call).function;
  const head = (await store.headsByID(table, [id])).get(id);
  if (!head)
    throw new SourcemarkError(
      "conflict",
      `The ${store.kind} "${name}" was deleted, so its calls cannot be retried.`,
    );
  return call.workflow
    ? { workflow: await workflows.version(table, head) }
    : { function: await functions.version(table, head) };
}
