import type { EvidenceReport } from "../../../core/evidence.ts";
import { evaluate } from "../../../core/expressions/expressions.ts";
import type { Json } from "../../../core/json.ts";
import { summarise } from "../../../extraction/evidence/report.ts";
import { carryWarnings } from "../carry-warnings.ts";
import { traceCopies } from "./trace-copies.ts";

export interface ShapeRequest {
  expression: string;
  content: Json;
  report?: EvidenceReport;
}

/** Runs the expression. Values that it copies keep their evidence, and those that it computes have none. */
export function shape(request: ShapeRequest): { transformedContent: Json } & Partial<EvidenceReport> {
  const { expression, content, report } = request;
  const transformedContent = evaluate(expression, content);
  if (!report) return { transformedContent };

  const copies = traceCopies(expression, content);
  const fieldEvidence: EvidenceReport["fieldEvidence"] = {};
  for (const { from, to } of copies) {
    const evidence = report.fieldEvidence[from];
    if (evidence) fieldEvidence[to] = evidence;
  }
  const invalid = new Set(report.invalidProperties);
  return {
    transformedContent,
    fieldEvidence,
    ...summarise(fieldEvidence, report.pageMetadata),
    pageMetadata: report.pageMetadata,
    invalidProperties: copies.filter(({ from }) => invalid.has(from)).map(({ to }) => to),
    warnings: carryWarnings(report.warnings, copies),
  };
}
