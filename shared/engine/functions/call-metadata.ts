import type { Extraction } from "../../core/evidence.ts";
import { isObject } from "../../core/json.ts";
import type { CallRecord } from "../../store/calls.ts";

/** A call's metadata travels in the content under a reserved key. An array has no place for it. */
export function withCallMetadata<T extends Extraction>(
  extraction: T,
  { metadata, callReferenceID, callID }: CallRecord,
): T {
  const content = extraction.transformedContent;
  if (!metadata || !isObject(content)) return extraction;
  return {
    ...extraction,
    transformedContent: { ...content, _metadata: { ...metadata, referenceID: callReferenceID ?? callID } },
  };
}
