import { extractionOf } from "../../core/event-content.ts";
import type { EvidenceStatus, Extraction, FieldEvidence } from "../../core/evidence.ts";
import { now } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import { type EventRecord, eventKey, findEvents, loadFields, partitionOfEvent } from "../../store/events.ts";
import { tryWrite } from "../../store/rows.ts";
import { hasTrait, listTypesThat } from "../functions/type-traits.ts";

const EVALUATION_VERSION = "sourcemark-verification-1";

const REASONS: Record<EvidenceStatus, string> = {
  verified: "The document shows this value.",
  approximate: "The document shows this value, but for a few misread characters.",
  inferred: "This value is a conclusion, not text of the document.",
  default: "This value is the schema's default.",
  corrected: "A reviewer set this value.",
  ungrounded: "The document does not show this value.",
};

/** The event, or why it has no evaluation. */
async function evaluable({ table }: Services, eventID: string): Promise<EventRecord | string> {
  const [event] = await findEvents(table, [eventID]);
  if (!event) return "There is no such event. Check the ID.";
  return hasTrait(event.eventType, "isEvaluated")
    ? event
    : `This event is of type ${event.eventType}. Only ${listTypesThat("isEvaluated", "and")} events are evaluated.`;
}

/** Every output is verified as it is made, so there is nothing to wait for. This only notes that it was asked for. */
export async function requestEvaluations(services: Services, eventIDs: string[]) {
  const errors: [string, string][] = [];
  const isNew = await Promise.all(
    [...new Set(eventIDs)].map(async (eventID) => {
      const event = await evaluable(services, eventID);
      if (typeof event === "string") return void errors.push([eventID, event]);
      const key = { pk: partitionOfEvent(eventID), sk: `evaluation#${eventID}` };
      return tryWrite(services.table, [
        { put: { ...key, data: { requestedAt: now() } }, if: "absent" },
        { check: eventKey(eventID), if: "present" },
      ]);
    }),
  );
  return {
    queued: isNew.filter((each) => each === true).length,
    skipped: isNew.filter((each) => each === false).length,
    errors: Object.fromEntries(errors),
  };
}

export async function evaluationResults(services: Services, eventIDs: string[]) {
  const failed: { eventID: string; errorMessage: string; createdAt: string }[] = [];
  const results = await Promise.all(
    [...new Set(eventIDs)].map(async (eventID) => {
      const event = await evaluable(services, eventID);
      if (typeof event !== "string")
        return [
          [
            eventID,
            evaluationOf(event, extractionOf(await loadFields(services.files, event.fields))),
          ] as const,
        ];
      failed.push({ eventID, errorMessage: event, createdAt: now() });
      return [];
    }),
  );
  return { results: Object.fromEntries(results.flat()), pending: [], failed };
}

function evaluationOf({ createdAt }: EventRecord, extraction: Extraction) {
  const { fieldEvidence, avgConfidence, invalidProperties, warnings } = extraction;
  const invalid = new Set(invalidProperties);
  const metricsOf = (pointer: string, { status, confidence, doubts = [] }: FieldEvidence) => ({
    confidenceScore: confidence,
    hallucination: status === "ungrounded",
    relevanceScore: invalid.has(pointer) ? 0 : 1,
    reasoning: doubts.length > 0 ? `${REASONS[status]} Doubts: ${doubts.join("; ")}.` : REASONS[status],
  });
  const fields = Object.entries(fieldEvidence).map(
    ([pointer, evidence]) => [pointer, metricsOf(pointer, evidence)] as const,
  );
  return {
    evaluationVersion: EVALUATION_VERSION,
    createdAt,
    overallConfidence: avgConfidence,
    hasHallucinations: fields.some(([, { hallucination }]) => hallucination),
    fieldMetrics: Object.fromEntries(fields),
    invalidProperties,
    warnings,
  };
}
