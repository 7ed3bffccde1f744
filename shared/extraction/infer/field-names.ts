import { conceptOf } from "../vocabulary/concept.ts";
import { fold } from "../vocabulary/tokens.ts";
import type { ValueType } from "./sketch.ts";

const MOST_WORDS = 8;

/** @example snakeCase("Gross weight (kg)") // "gross_weight_kg" */
export function snakeCase(text: string): string {
  const spelled = text
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .replace(/['’]s\b|['’]|(?<=\b\p{L})\.(?=\p{L}\b)/gu, "")
    .replace(/#|(?<=\S )\b(?:no|nr|num)\b\.?:?$/gi, " number ")
    .replaceAll("%", " percent ");
  return (fold(spelled).match(/[\p{L}\p{N}]+/gu) ?? []).slice(0, MOST_WORDS).join("_");
}

export const inWords = (name: string) => snakeCase(name).replaceAll("_", " ");

/** Digits under such a name identify something, and are no quantity. */
export function namesIdentifier(name: string): boolean {
  const words = inWords(name);
  return /\b(?:id|number|no|code|ref|reference|zip|postcode|phone|fax|sku|iban|account)$/.test(words);
}

const QUANTITY =
  /\b(?:amount|total|price|cost|fee|balance|charge|salary|rent|premium|rate|quantity|qty|weight|percent|percentage|score|rating|sum|tax|deposit|revenue)$/;

/** The type that a name alone asks for. */
export function typeNamedBy(name: string, { inList = false } = {}): ValueType {
  const words = inWords(name);
  if (/^(?:is|has|was|are|does|can) /.test(words)) return "boolean";
  if (/^number of |\b(?:count|age|year)$/.test(words)) return "integer";
  if (/\bdate\b|\b(?:deadline|dob|birthday)$/.test(words)) return "date";
  if (namesIdentifier(name)) return "string";
  const path = inList ? "/list/*/field" : "/field";
  const kind = conceptOf({
    name,
    path,
    type: "string",
    required: false,
    nullable: false,
    properties: [],
  })?.kind;
  if (kind === "date") return "date";
  return kind === "money" || kind === "number" || kind === "percent" || QUANTITY.test(words)
    ? "number"
    : "string";
}
