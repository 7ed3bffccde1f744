import {
  Braces,
  Combine,
  DatabaseSearch,
  type LucideIcon,
  ScanText,
  Scissors,
  Send,
  Signpost,
} from "lucide-preact";
import type { FunctionTypeName } from "../../shared/core/graph.ts";
import type { JsonObject } from "../../shared/core/json.ts";
import { findType } from "../../shared/engine/functions/type-traits.ts";

/** How the console presents a function type. */
interface Appearance {
  label: string;
  icon: LucideIcon;
  purpose: string;
  /** What a new function starts from. */
  template: JsonObject;
}

const outputSchema = { type: "object", properties: {} };

export const APPEARANCES: Record<FunctionTypeName, Appearance> = {
  extract: {
    label: "Extract",
    icon: ScanText,
    purpose: "Reads a document into the fields of a schema.",
    template: { outputSchema },
  },
  classify: {
    label: "Classify",
    icon: Signpost,
    purpose: "Chooses which way a document goes.",
    template: {
      classifications: [
        { name: "invoice", description: "A bill for goods or services" },
        { name: "other", isErrorFallback: true },
      ],
    },
  },
  split: {
    label: "Split",
    icon: Scissors,
    purpose: "Cuts a file into pages, or into the documents that it holds.",
    template: { splitType: "print_page" },
  },
  join: {
    label: "Join",
    icon: Combine,
    purpose: "Merges several documents into one result.",
    template: { outputSchema },
  },
  enrich: {
    label: "Enrich",
    icon: DatabaseSearch,
    purpose: "Looks values up in a collection or an API.",
    template: {
      config: {
        steps: [{ sourceField: "vendor", collectionName: "vendors", targetField: "matchedVendor", topK: 1 }],
      },
    },
  },
  payload_shaping: {
    label: "Shape",
    icon: Braces,
    purpose: "Reshapes JSON with a JMESPath expression.",
    template: { shapingSchema: "@" },
  },
  send: {
    label: "Send",
    icon: Send,
    purpose: "Delivers a result to a webhook, S3 or Google Drive.",
    template: { destinationType: "webhook", webhookUrl: "https://" },
  },
};

/** `type` may be an older name. One that this console does not know is drawn as an extract. */
export const appearanceOf = (type: string) => APPEARANCES[findType(type)?.type ?? "extract"];
