import { SourcemarkError } from "../../core/errors.ts";
import { subjectOf } from "../../core/event-content.ts";
import { now } from "../../core/ids.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { NodeVisit, TaskResult } from "../../core/task-protocol.ts";
import { auditWrites } from "../../store/audit.ts";
import { listCallWrites } from "../../store/calls.ts";
import { storeFields } from "../../store/events.ts";
import type { Reason } from "../../store/reviews.ts";
import { type ReviewRecord, reviewIDOf, reviewWrites } from "../../store/reviews.ts";
import { DEFAULT_TIMEOUT_HOURS, type Gate } from "../functions/review-policy.ts";
import type { RunResult } from "../functions/runner.ts";
import { errorOutput } from "../workflow/visits/build-event.ts";
import { commitRun, recordResult, taskResult } from "../workflow/visits/record-result.ts";
import type { Visit } from "../workflow/visits/visit.ts";

/** A row holds this many reasons; the evidence shows the rest. */
const KEPT_REASONS = 200;
const MAX_TEXT = 400;

export interface GatedOutput {
  request: NodeVisit;
  visit: Visit;
  output: RunResult;
  gate: Gate;
}

/** Lets a function's output pass, holds it for a reviewer, or turns it into an error, as its function says. */
export async function passGate(services: Services, gated: GatedOutput): Promise<TaskResult> {
  const { visit, output, gate } = gated;
  if (!gate.reviewPolicy && !gate.enforceSchema) return recordResult(services, visit, output);
  const subject = subjectOf(output.fields as JsonObject);
  if (!gate.reviewPolicy) {
    return recordResult(
      services,
      visit,
      subject.invalidProperties.length > 0 ? errorOutput(invalid(subject.invalidProperties)) : output,
    );
  }
  const { reasonsToHold } = await import("./reasons.ts");
  const reasons = reasonsToHold(subject, gate.reviewPolicy);
  return reasons.length > 0 ? hold(services, gated, reasons) : recordResult(services, visit, output);
}

function invalid(pointers: string[]): SourcemarkError {
  const details = pointers.slice(0, 1000).map((pointer) => ({ pointer, message: "Missing or invalid." }));
  const message = `The result does not fit the schema at ${pointers.slice(0, 10).join(", ")}. Check the document, relax the schema, or add a reviewPolicy.`;
  return new SourcemarkError("schema_invalid", message, { details });
}

async function hold(
  services: Services,
  { request, visit, output, gate }: GatedOutput,
  reasons: Reason[],
): Promise<TaskResult> {
  const { call, node, eventID, origin } = visit;
  const { callID } = call;
  const seconds = Math.ceil((gate.reviewPolicy?.timeoutHours ?? DEFAULT_TIMEOUT_HOURS) * 3600);
  const review: ReviewRecord = {
    reviewID: reviewIDOf(eventID),
    eventID,
    callID,
    referenceID: call.callReferenceID ?? callID,
    fileName: call.files[origin[0] ?? 0]?.name,
    function: node.function,
    workflow: call.workflow,
    status: "pending",
    request: { callID, node: request.node, eventID: request.eventID },
    output: { ...output, fields: await storeFields(services.files, callID, output.fields) },
    reasons: reasons.slice(0, KEPT_REASONS).map(({ code, message, path }) => ({
      code,
      message: message.slice(0, MAX_TEXT),
      path: path?.slice(0, MAX_TEXT),
    })),
    reasonCount: reasons.length,
    createdAt: now(),
    expiresAt: new Date(Date.now() + seconds * 1000).toISOString(),
  };
  const notes = [...new Set(reasons.map((reason) => reason.code))].join(", ");
  const held = { action: "held" as const, before: subjectOf(output.fields as JsonObject).content, notes };
  const writes = [
    ...reviewWrites(review),
    ...listCallWrites(call, { isHeld: true }),
    ...(await auditWrites(services, { callID, eventID, reviewID: review.reviewID, actor: "system" }, [held])),
  ];
  return commitRun(services, visit, {
    result: taskResult(callID, { outcome: "held", eventID, seconds }),
    writes,
  });
}
