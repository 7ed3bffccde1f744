import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { ValueKind } from "../vocabulary/term.ts";
import { tokensOf } from "../vocabulary/tokens.ts";

export type Kind = ValueKind | "boolean" | "choice" | "time";

const BY_FORMAT: Record<string, Kind> = {
  date: "date",
  "date-time": "date",
  time: "time",
  email: "email",
  uri: "url",
};
const BY_LAST_WORD: [RegExp, Kind][] = [
  [/^(no|code|reference|vin|ssn|serial)$/, "id"],
  [/^(address|location)$/, "address"],
  [/^email$/, "email"],
  [/^(phone|mobile|fax)$/, "phone"],
  [
    /^(note|comment|remark|description|reason|summary|detail|instruction|finding|observation|message)$/,
    "paragraph",
  ],
];
const MONEY_WORD = /^(amount|total|price|cost|fee|balance|charge|pay|premium|salary|wage|rent)$/;

/** How a field's value is read: by its declared type first, then by what it asks for. */
export const valueKindOf = memoByObject((field: Field): Kind => {
  const concept = conceptOf(field);
  const words = tokensOf(field.name);
  if (field.type === "boolean") return "boolean";
  if (concept?.kind === "currency") return "currency";
  if (field.type === "number" || field.type === "integer") {
    if (concept?.kind === "money" || concept?.kind === "percent") return concept.kind;
    if (words.includes("percent")) return "percent";
    return !concept && words.some((word) => MONEY_WORD.test(word)) ? "money" : "number";
  }
  if (field.enum) return "choice";
  if (field.format && Object.hasOwn(BY_FORMAT, field.format)) return BY_FORMAT[field.format] as Kind;
  if (concept) return concept.kind;
  if (/^(?:(?:transaction|purchase|receipt|sale) )?time$/.test(words.join(" "))) return "time";
  if (words.at(-1) === "no" && /^(phone|mobile|fax)$/.test(words.at(-2) ?? "")) return "phone";
  return BY_LAST_WORD.find(([pattern]) => pattern.test(words.at(-1) ?? ""))?.[1] ?? "text";
});

export const isNumeric = (kind: Kind): boolean => kind === "money" || kind === "number" || kind === "percent";

/** Kinds whose values can be told from other text by their shape alone. */
export const hasShape = (kind: Kind): boolean => !/^(text|paragraph|name|choice|boolean)$/.test(kind);
