import type { Extraction } from "../../core/evidence.ts";
import type { Json } from "../../core/json.ts";
import { compareContent } from "./compare.ts";
import { countsOf, type FieldCounts } from "./metrics.ts";

/** How sure an output is of itself, as a review policy sees it. */
export interface Sureness {
  /** The highest `minConfidence` that lets it pass, or -1 when every policy holds it. */
  passesUpTo: number;
  avgConfidence: number;
}

/** What the metrics need of a corrected output. It holds no content. */
export interface Tally extends Sureness {
  fields: FieldCounts;
  /** The labelled values that the function gave, by their confidence. */
  values: [confidence: number, right: number, wrong: number][];
}

export function surenessOf({
  fieldEvidence,
  invalidProperties,
  warnings,
  avgConfidence,
}: Extraction): Sureness {
  const evidence = Object.values(fieldEvidence);
  const isAlwaysHeld =
    invalidProperties.length + warnings.length > 0 || evidence.some(({ status }) => status === "ungrounded");
  const least = evidence.reduce((lowest, { confidence }) => Math.min(lowest, confidence), 1);
  return { passesUpTo: isAlwaysHeld ? -1 : least, avgConfidence };
}

export function tallyOf(extracted: Extraction, expected: Json, { orderMatching = false } = {}): Tally {
  const comparisons = compareContent(
    { expected, predicted: extracted.transformedContent },
    { arrayMatch: orderMatching ? "by-index" : undefined },
  );
  const values = new Map<number, Tally["values"][number]>();
  for (const { pointer, match, unlabelled } of comparisons) {
    if (unlabelled || match === "missing" || match === "absent") continue;
    const confidence = Number((extracted.fieldEvidence[pointer]?.confidence ?? 0).toFixed(3));
    const bin = values.get(confidence) ?? [confidence, 0, 0];
    bin[match === "match" ? 1 : 2]++;
    values.set(confidence, bin);
  }
  return { ...surenessOf(extracted), fields: countsOf(comparisons), values: [...values.values()] };
}

export const isFaultless = ({ fields }: Tally) => fields.every(([, { fp, fn }]) => fp + fn === 0);
