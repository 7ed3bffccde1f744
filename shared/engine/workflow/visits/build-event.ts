import type { SourcemarkError } from "../../../core/errors.ts";
import { contentOf } from "../../../core/event-content.ts";
import { edgesTaken } from "../../../core/graph.ts";
import { now } from "../../../core/ids.ts";
import type { Files } from "../../../core/ports/files.ts";
import { type EventRecord, type EventRole, storeFields } from "../../../store/events.ts";
import type { Output } from "../../../store/outputs.ts";
import type { Visit } from "./visit.ts";

export type EventPlace = Pick<Visit, "call" | "node" | "eventID" | "run" | "origin" | "isLabelled">;

export function errorOutput({ code, message, details }: SourcemarkError, file?: string): Output {
  const fields = {
    kind: code,
    message: file && !message.startsWith(`${file} `) ? `${file}: ${message}` : message,
    details: details.length > 0 ? details : undefined,
  };
  return { eventType: "error", fields };
}

/** Stores a large body in a file, and gives the event's row, ready to be written. */
export async function buildEvent(files: Files, place: EventPlace, output: Output): Promise<EventRecord> {
  const { call, node, eventID, run, origin } = place;
  const hasContent = contentOf(output.fields) !== undefined;
  const payload = output.passes ?? (hasContent ? { contentOf: eventID } : undefined);
  const createdAt = now();
  return {
    eventID,
    eventType: output.eventType,
    role: roleOf(place, output, payload !== undefined),
    callID: call.callID,
    referenceID: call.callReferenceID ?? call.callID,
    itemReferenceID: origin[0] === undefined ? undefined : call.files[origin[0]]?.itemReferenceID,
    inboundEmail: call.inboundEmail,
    regressionOf: call.regressionOf,
    isLabelled: place.isLabelled,
    workflow: call.workflow,
    function: node.function,
    node: output.eventType === "error" ? (node.cutsRowsFor ?? node.name) : node.name,
    functionCallID: run.functionCallID,
    attempt: run.attempt,
    createdAt,
    durationSeconds: (Date.parse(createdAt) - Date.parse(run.startedAt)) / 1000,
    origin,
    choice: output.choice,
    payload,
    fields: await storeFields(files, call.callID, output.fields),
  };
}

function roleOf({ call, node }: EventPlace, output: Output, travels: boolean): EventRole {
  if (output.eventType === "error") return "error";
  if (node.cutsRowsFor) return "internal";
  if (output.eventType === "split_collection") return "intermediate";
  return travels && edgesTaken(call.plan, node.name, output.choice).length > 0 ? "intermediate" : "output";
}
