import type { z } from "zod";
import { subjectOf } from "../../../core/event-content.ts";
import type { Services } from "../../../core/ports/services.ts";
import { outletsOfFunction } from "../../../engine/functions/definitions.ts";
import { schemaOf } from "../../../engine/functions/output-schema.ts";
import { traitsOf } from "../../../engine/functions/type-traits.ts";
import { type AuditBatch, type AuditEntry, auditFeeds, entriesIn } from "../../../store/audit.ts";
import { loadFields, requireEvent } from "../../../store/events.ts";
import { eachEntry } from "../../../store/feed.ts";
import { functions } from "../../../store/functions.ts";
import { marksOf, type ReviewRecord } from "../../../store/reviews.ts";
import type { reviewSummary, WireReview, wireAuditEntry } from "./wire.ts";

export function presentSummary(review: ReviewRecord): z.input<typeof reviewSummary> {
  // Named one by one, so that the task token can never be among them.
  return {
    reviewID: review.reviewID,
    eventID: review.eventID,
    eventType: review.output.eventType,
    callID: review.callID,
    referenceID: review.referenceID,
    fileName: review.fileName,
    status: review.status,
    reasons: review.reasons,
    reasonCount: review.reasonCount,
    functionID: review.function.id,
    functionName: review.function.name,
    functionVersionNum: review.function.versionNum,
    workflowID: review.workflow?.id,
    workflowName: review.workflow?.name,
    workflowNodeName: review.request.node,
    createdAt: review.createdAt,
    expiresAt: review.expiresAt,
    decidedAt: review.decidedAt,
    decidedBy: review.decidedBy,
    notes: review.notes,
  };
}

export async function presentReview(services: Services, review: ReviewRecord): Promise<WireReview> {
  const { table, files } = services;
  const subject = subjectOf(await loadFields(files, review.output.fields));
  const version = await functions.version(table, review.function);
  const approved =
    review.status === "approved"
      ? await loadFields(files, (await requireEvent(table, review.eventID)).fields)
      : undefined;
  const choices = {
    type: "object",
    required: ["choice"],
    properties: { choice: { type: "string", enum: outletsOfFunction(version) } },
  };
  return {
    ...presentSummary(review),
    ...subject,
    approvedContent: approved && subjectOf(approved).content,
    schema: traitsOf(version.type).answersWithChoice
      ? choices
      : (await schemaOf(version, subject.content))?.json,
    marks: await marksOf(table, review.reviewID),
    history: (await historyOf(services, review)).map(presentAuditEntry),
  };
}

export function presentAuditEntry({
  path,
  before,
  after,
  ...entry
}: AuditEntry): z.input<typeof wireAuditEntry> {
  return { ...entry, path: path ?? null, before: before ?? null, after: after ?? null };
}

async function historyOf(services: Services, { callID, eventID }: ReviewRecord): Promise<AuditEntry[]> {
  const history: AuditEntry[] = [];
  for await (const batch of eachEntry<AuditBatch>(services.table, [auditFeeds.ofCall(callID)], {
    limit: 200,
    descending: false,
  })) {
    if (batch.eventID === eventID) history.push(...(await entriesIn(services, batch)));
  }
  return history;
}
