import { hasCode, SourcemarkError } from "../../core/errors.ts";
import { newID, now } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import { type CallRecord, newCallWrites } from "../../store/calls.ts";
import { tryWrite } from "../../store/rows.ts";
import type { WorkflowVersion } from "../../store/workflows.ts";
import { acceptCall } from "../workflow/calls/accept-call.ts";
import { endingOf } from "../workflow/calls/finish-call.ts";
import { claimWrite, findClaimed, type Once } from "../workflow/calls/once.ts";
import type { IncomingFile } from "../workflow/calls/store-inputs.ts";

export interface Intake extends Pick<CallRecord, "callReferenceID" | "inboundEmail"> {
  once: Once;
  /** Each throws a SourcemarkError when the file is to be refused. */
  findWorkflow(): Promise<WorkflowVersion>;
  receive(workflow: WorkflowVersion): Promise<IncomingFile>;
}

/** A refusal is put down to this, since no function was reached. */
const INTAKE = { id: "intake", name: "intake", versionNum: 1 };

/**
 * Starts a call for a file whose sender gets no answer. A file that cannot be taken becomes a failed call,
 * where it can be seen. Only a fault that may pass is thrown. Undefined when the file was taken before, and its
 * call has been deleted.
 */
export async function takeIn(services: Services, intake: Intake): Promise<CallRecord | undefined> {
  const { once, callReferenceID, inboundEmail } = intake;
  try {
    const earlier = await findClaimed(services, once);
    if (earlier) return earlier;
  } catch (error) {
    if (hasCode(error, "conflict")) return undefined;
    throw error;
  }
  let workflow: WorkflowVersion | undefined;
  try {
    workflow = await intake.findWorkflow();
    const inputs = [await intake.receive(workflow)];
    return await acceptCall(services, {
      target: { workflow },
      inputs,
      isBatch: false,
      once,
      callReferenceID,
      inboundEmail,
    });
  } catch (error) {
    if (!(error instanceof SourcemarkError) || error.retryable) throw error;
    return recordRefusal(services, { intake, workflow, error });
  }
}

async function recordRefusal(
  services: Services,
  { intake, workflow, error }: { intake: Intake; workflow?: WorkflowVersion; error: SourcemarkError },
): Promise<CallRecord | undefined> {
  const call: CallRecord = {
    callID: newID("wc"),
    callReferenceID: intake.callReferenceID,
    inboundEmail: intake.inboundEmail,
    workflow: workflow && { id: workflow.id, name: workflow.name, versionNum: workflow.versionNum },
    plan: {
      mainNodeName: INTAKE.name,
      nodes: [{ name: INTAKE.name, type: "extract", function: INTAKE }],
      edges: [],
    },
    machineName: "",
    files: [],
    isBatch: false,
    state: "open",
    createdAt: now(),
  };
  const { ended, writes } = await endingOf(services, call, error);
  const isFirst = await tryWrite(services.table, [
    ...newCallWrites(ended),
    ...writes,
    claimWrite(intake.once, call.callID),
  ]);
  return isFirst ? ended : takeIn(services, intake);
}
