import { z } from "zod";
import { timestamp, versionNum } from "../../core/wire.ts";

const citation = z.looseObject({
  page: z.int().optional(),
  bbox: z.array(z.number()).length(4).optional(),
  sheet: z.string().optional(),
  cell: z.string().optional(),
  start: z.int().optional(),
  end: z.int().optional(),
  file: z.string().optional(),
  snippet: z.string().optional(),
});

const fieldEvidence = citation.extend({
  status: z.enum(["verified", "approximate", "inferred", "default", "corrected", "ungrounded"]),
  confidence: z.number().min(0).max(1),
  parts: z.array(citation).optional(),
});

export const evidenceReport = z.object({
  fieldEvidence: z.record(z.string(), fieldEvidence as z.ZodType<unknown>),
  fieldConfidences: z.record(z.string(), z.number()),
  fieldBoundingBoxes: z.record(z.string(), z.unknown()),
  avgConfidence: z.number(),
  pageMetadata: z.record(z.string(), z.object({ width: z.number(), height: z.number() })),
  invalidProperties: z.array(z.string()),
  warnings: z.array(z.object({ code: z.string(), message: z.string(), path: z.string().optional() })),
});

export const wireEvent = z
  .looseObject({
    eventID: z.string(),
    eventType: z.string(),
    callID: z.string(),
    referenceID: z.string(),
    itemReferenceID: z.string().optional(),
    functionCallID: z.string(),
    functionCallTryNumber: z.int(),
    functionID: z.string(),
    functionName: z.string(),
    functionVersionNum: versionNum,
    workflowID: z.string().optional(),
    workflowName: z.string().optional(),
    workflowVersionNum: versionNum.optional(),
    workflowNodeName: z.string().optional(),
    createdAt: timestamp,
    transformedContent: z.unknown().optional(),
    enrichedContent: z.unknown().optional(),
    correctedContent: z.unknown().optional(),
    isRegression: z.boolean().optional(),
    message: z.string().optional(),
    kind: z.string().optional(),
    ...evidenceReport.partial().shape,
  })
  .meta({ id: "Event", description: "Also has the fields of its eventType." });

export type WireEvent = z.input<typeof wireEvent>;
