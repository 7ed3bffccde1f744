import type { Warning } from "../../core/errors.ts";
import type { Extraction } from "../../core/evidence.ts";

/** One extraction whose content lists the given ones', with every pointer moved under its item. */
export function asList(items: Extraction[], warnings: Warning[]): Extraction {
  const byPointer = <T>(pick: (item: Extraction) => Record<string, T>): Record<string, T> =>
    Object.fromEntries(
      items.flatMap((item, index) =>
        Object.entries(pick(item)).map(([pointer, value]) => [`/${index}${pointer}`, value]),
      ),
    );
  const fieldConfidences = byPointer((item) => item.fieldConfidences);
  const confidences = Object.values(fieldConfidences);
  return {
    transformedContent: items.map((item) => item.transformedContent),
    fieldEvidence: byPointer((item) => item.fieldEvidence),
    fieldConfidences,
    fieldBoundingBoxes: byPointer((item) => item.fieldBoundingBoxes),
    avgConfidence: confidences.reduce((sum, confidence) => sum + confidence, 0) / (confidences.length || 1),
    pageMetadata: Object.fromEntries(items.flatMap((item) => Object.entries(item.pageMetadata))),
    invalidProperties: items.flatMap((item, index) =>
      item.invalidProperties.map((pointer) => `/${index}${pointer}`),
    ),
    warnings: [
      ...warnings,
      ...items.flatMap((item, index) =>
        item.warnings.map((warning) => ({ ...warning, path: `/${index}${warning.path ?? ""}` })),
      ),
    ],
  };
}
