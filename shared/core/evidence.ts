import type { Box } from "./document.ts";
import type { Warning } from "./errors.ts";
import type { Json } from "./json.ts";

export type EvidenceStatus = "verified" | "approximate" | "inferred" | "default" | "corrected" | "ungrounded";

/** A place in a source: page and box, sheet and cell, text offsets or a time in a recording. */
export interface Citation {
  page?: number;
  bbox?: Box;
  sheet?: string;
  cell?: string;
  /** UTF-16 offsets into the decoded text; `end` is exclusive. */
  start?: number;
  end?: number;
  startSeconds?: number;
  endSeconds?: number;
  file?: string;
  snippet?: string;
}

export interface FieldEvidence extends Citation {
  status: EvidenceStatus;
  confidence: number;
  /** Why a person should look, in a few words each. */
  doubts?: string[];
  /** The printed values that an `inferred` one follows from, such as the terms of a sum. At most the first 100. */
  parts?: Citation[];
  /** Different values that the document, or another source of a join, gives for this field, and where. */
  conflicts?: (Citation & { value: Json })[];
}

interface PageSize {
  width: number;
  height: number;
}

/** The evidence fields of an extract or join event, and the answer of `POST /v3/verify`. */
export interface EvidenceReport {
  /** One entry per leaf value, keyed by JSON Pointer, as are the next two. */
  fieldEvidence: Record<string, FieldEvidence>;
  fieldConfidences: Record<string, number>;
  /** bem's form: fractions of the page. */
  fieldBoundingBoxes: Record<
    string,
    { page: number; left: number; top: number; width: number; height: number }[]
  >;
  avgConfidence: number;
  /** Keyed by page number; by `<file>#<number>` for the pages of attachments and joined files. */
  pageMetadata: Record<string, PageSize>;
  invalidProperties: string[];
  warnings: Warning[];
}

export interface Extraction extends EvidenceReport {
  transformedContent: Json;
}
