import type { Field } from "../../shared/core/field.ts";
import type { Json } from "../../shared/core/json.ts";
import { normaliseValue } from "../../shared/extraction/schema/normalise-value.ts";
import type { Conventions } from "../../shared/reading/values/conventions.ts";
import { citedText } from "../lib/format.ts";

const isNumeric = ({ type }: Field) => type === "number" || type === "integer";

/** Words from the document as their field would hold them: "1.250,00 €" is 1250. */
export function readPicked(text: string, field: Field, conventions: Conventions): string {
  return citedText(normaliseValue(text, field, conventions), text);
}

/** What a person typed, as a value. Nothing at all clears the field. */
export function readTyped(typed: string, field: Field): { value: Json; problem?: string } {
  const text = typed.trim();
  if (text === "")
    return {
      value: null,
      problem:
        field.required && !field.nullable && field.path.lastIndexOf("/") === 0
          ? "This field is required."
          : undefined,
    };
  const value = normaliseValue(text, field, /^-?\d*\.\d+$/.test(text) ? { decimalMark: "." } : {});
  if (isNumeric(field) && typeof value !== "number") return { value, problem: "Enter a number." };
  if (field.type === "integer" && !Number.isInteger(value))
    return { value, problem: "Enter a whole number." };
  if (field.enum && !field.enum.includes(value)) return { value, problem: "Choose one of the options." };
  if (field.format === "date" && !/^\d{4}-\d\d-\d\d$/.test(String(value)))
    return { value, problem: "Enter a date, such as 2026-03-31." };
  return { value };
}
