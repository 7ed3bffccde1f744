import type { EvidenceReport } from "../../../core/evidence.ts";
import { pointerOf } from "../../../core/json.ts";

/** The input's evidence, without that of the values which results have replaced. */
export function carryEvidence(
  report: EvidenceReport | undefined,
  targetFields: string[],
): EvidenceReport | undefined {
  if (!report) return undefined;
  const targets = targetFields.map((field) => `${pointerOf(field.split("."))}/`);
  const stands = (pointer: string) =>
    !targets.some((target) => `${pointer}/`.startsWith(target) || target.startsWith(`${pointer}/`));
  const standing = <T>(byPointer: Record<string, T> = {}) =>
    Object.fromEntries(Object.entries(byPointer).filter(([pointer]) => stands(pointer)));
  return {
    ...report,
    fieldEvidence: standing(report.fieldEvidence),
    fieldConfidences: standing(report.fieldConfidences),
    fieldBoundingBoxes: standing(report.fieldBoundingBoxes),
  };
}
