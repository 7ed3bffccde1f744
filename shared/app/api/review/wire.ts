import { z } from "zod";
import { timestamp, versionNum } from "../../../core/wire.ts";
import { evidenceReport } from "../../../engine/events/wire.ts";
import { AUDIT_ACTIONS } from "../../../store/audit.ts";
import { REVIEW_STATUSES } from "../../../store/reviews.ts";

export const reviewStatus = z.enum(REVIEW_STATUSES);
export const notes = z.string().max(10_000);
export const fieldPath = z.string().max(1024);

const place = z.number().min(0);

export const citation = z.object({
  page: z.int().min(1).optional(),
  bbox: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  sheet: z.string().max(256).optional(),
  cell: z.string().max(32).optional(),
  start: z.int().min(0).optional(),
  end: z.int().min(0).optional(),
  startSeconds: place.optional(),
  endSeconds: place.optional(),
  file: z.string().max(1024).optional(),
  snippet: z.string().max(2000).optional(),
});

export const wireMark = z.object({
  path: fieldPath,
  action: z.enum(["verify", "edit", "flag"]),
  value: z.unknown().optional(),
  citation: citation.optional(),
  notes: notes.optional(),
  seconds: z.number().min(0).max(86_400).optional().describe("How long the reviewer looked at the field."),
  actor: z.string(),
  at: timestamp,
});

export const wireAuditEntry = z
  .object({
    id: z.string(),
    at: timestamp,
    actor: z.string(),
    action: z.enum(AUDIT_ACTIONS),
    callID: z.string(),
    eventID: z.string().optional(),
    reviewID: z.string().optional(),
    path: z.string().nullable(),
    before: z.unknown(),
    after: z.unknown(),
    citation: citation.optional(),
    notes: z.string().optional(),
  })
  .meta({ id: "AuditEntry" });

export const reviewSummary = z
  .object({
    reviewID: z.string(),
    eventID: z.string(),
    eventType: z.string(),
    callID: z.string(),
    referenceID: z.string(),
    fileName: z.string().optional(),
    status: reviewStatus,
    reasons: z.array(z.object({ code: z.string(), message: z.string(), path: z.string().optional() })),
    reasonCount: z.int(),
    functionID: z.string(),
    functionName: z.string(),
    functionVersionNum: versionNum,
    workflowID: z.string().optional(),
    workflowName: z.string().optional(),
    workflowNodeName: z.string(),
    createdAt: timestamp,
    expiresAt: timestamp,
    decidedAt: timestamp.optional(),
    decidedBy: z.string().optional(),
    notes: z.string().optional(),
  })
  .meta({ id: "ReviewSummary" });

export const wireReview = reviewSummary
  .extend({
    content: z.unknown().describe("What the function first said."),
    approvedContent: z.unknown().optional(),
    schema: z.unknown().optional().describe("Standard JSON Schema of the content."),
    ...evidenceReport.pick({
      fieldEvidence: true,
      pageMetadata: true,
      invalidProperties: true,
      warnings: true,
    }).shape,
    marks: z.array(wireMark),
    history: z.array(wireAuditEntry),
  })
  .meta({ id: "Review" });

export type WireReview = z.input<typeof wireReview>;
