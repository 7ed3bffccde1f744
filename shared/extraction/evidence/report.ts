import type { Document } from "../../core/document.ts";
import type { EvidenceReport } from "../../core/evidence.ts";

type PageMetadata = EvidenceReport["pageMetadata"];

const pageKey = (page: number, file: string | undefined) => (file ? `${file}#${page}` : String(page));
const rounded = (value: number) => Math.round(value * 10_000) / 10_000;

/** The sizes of the printed pages. The others have no geometry of their own. */
export function pageMetadataOf({ pages }: Document): PageMetadata {
  return Object.fromEntries(
    pages
      .filter(({ printed }) => printed)
      .map(({ number, file, width, height }) => [pageKey(number, file), { width, height }]),
  );
}

/** bem's fields, which follow from the evidence. Call it again after changing an entry. */
export function summarise(
  fieldEvidence: EvidenceReport["fieldEvidence"],
  pageMetadata: PageMetadata,
): Pick<EvidenceReport, "fieldConfidences" | "fieldBoundingBoxes" | "avgConfidence"> {
  const fieldConfidences: EvidenceReport["fieldConfidences"] = {};
  const fieldBoundingBoxes: EvidenceReport["fieldBoundingBoxes"] = {};
  let [sum, count] = [0, 0];
  for (const pointer of Object.keys(fieldEvidence)) {
    const { confidence = 0, page, bbox, file } = fieldEvidence[pointer] ?? {};
    fieldConfidences[pointer] = confidence;
    sum += confidence;
    count++;
    const size = page === undefined ? undefined : pageMetadata[pageKey(page, file)];
    if (page === undefined || !bbox || !size) continue;
    const [x1, y1, x2, y2] = bbox;
    const { width, height } = size;
    fieldBoundingBoxes[pointer] = [
      {
        page,
        left: rounded(x1 / width),
        top: rounded(y1 / height),
        width: rounded((x2 - x1) / width),
        height: rounded((y2 - y1) / height),
      },
    ];
  }
  return { fieldConfidences, fieldBoundingBoxes, avgConfidence: rounded(sum / (count || 1)) };
}
