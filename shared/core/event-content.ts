import type { EvidenceReport, Extraction, FieldEvidence } from "./evidence.ts";
import type { Json, JsonObject } from "./json.ts";
import { isObject } from "./json.ts";

/** An event's fields as a reviewer sees them, whatever the type of its function. */
export interface Subject
  extends Pick<EvidenceReport, "fieldEvidence" | "invalidProperties" | "warnings" | "pageMetadata"> {
  content: Json;
}

export function subjectOf(fields: JsonObject): Subject {
  const report = fields as Partial<EvidenceReport>;
  const { invalidProperties = [], warnings = [], pageMetadata = {} } = report;
  const content = contentOf(fields);
  if (content !== undefined)
    return { content, fieldEvidence: report.fieldEvidence ?? {}, invalidProperties, warnings, pageMetadata };
  // A classify event has no content, so its choice is shown as the one value.
  const inferred: FieldEvidence = { status: "inferred", confidence: Number(fields.confidence ?? 0) };
  const fieldEvidence = { "/choice": report.fieldEvidence?.["/choice"] ?? inferred };
  return {
    content: { choice: fields.choice ?? null },
    fieldEvidence,
    invalidProperties,
    warnings,
    pageMetadata,
  };
}

/** The JSON that an event carries, whichever field its type keeps it in. */
export function contentOf(fields: { transformedContent?: Json; enrichedContent?: Json }): Json | undefined {
  return "enrichedContent" in fields ? fields.enrichedContent : fields.transformedContent;
}

/** Any event's content and evidence, in the shape that an extract function gives them. */
export function extractionOf(fields: JsonObject): Extraction {
  const { content, ...subject } = subjectOf(fields);
  const { fieldConfidences = {}, fieldBoundingBoxes = {}, avgConfidence } = fields as Partial<EvidenceReport>;
  return {
    transformedContent: withoutMetadata(content),
    ...subject,
    fieldConfidences,
    fieldBoundingBoxes,
    avgConfidence: avgConfidence ?? Number(fields.confidence ?? 0),
  };
}

/** Drops `_metadata`, which was copied from the call and not found in the document. */
export function withoutMetadata(content: Json): Json {
  if (!isObject(content)) return content;
  const { _metadata, ...rest } = content;
  return rest;
}
