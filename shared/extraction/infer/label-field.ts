import { LINE_TERMS } from "../vocabulary/line-terms.ts";
import { meaningOf, type Sense, TERMS } from "../vocabulary/senses.ts";
import { inWords, snakeCase } from "./field-names.ts";
import type { Sketch, ValueType } from "./sketch.ts";

/** Where the vocabulary's own word is not the one that schemas use. */
const USUAL_NAMES: Record<string, string> = {
  total: "total_amount",
  tax: "tax_amount",
  paid: "amount_paid",
  documentDate: "date",
  ladingNumber: "bill_of_lading_number",
  lineDate: "date",
  taxNumber: "tax_id",
  account: "account_number",
  seller: "vendor",
  issuer: "vendor",
  buyer: "customer",
  addressee: "recipient",
};
export const usualName = (id: string) => USUAL_NAMES[id] ?? snakeCase(id);
export const sentenceOf = (name: string) => inWords(name).replace(/^./, (first) => first.toUpperCase());

export function distinct(fields: Sketch[]): Sketch[] {
  const seen = new Set([""]);
  return fields.filter(({ name }) => !seen.has(name) && seen.add(name));
}

export const bareLabel = (label: string) => label.replace(/[\s:：]+$/, "").slice(0, 120);

export function fieldFor(
  label: string,
  { name = snakeCase(label), type }: { name?: string; type: ValueType },
): Sketch {
  const title = bareLabel(label);
  return { name, type, title, description: `${sentenceOf(name)}, labelled "${title}"` };
}

/** What a label surely means. Named after that, the field is also found under other labels and in other languages. */
export function sureSense(label: string, isColumn: boolean): Sense | undefined {
  const { exact, senses } = meaningOf(label);
  const fit = ({ id, strength }: Sense) => strength * (id in LINE_TERMS === isColumn ? 1 : 0.7);
  const [best] = exact ? senses.toSorted((a, b) => fit(b) - fit(a)) : [];
  return best && best.strength >= 0.8 ? best : undefined;
}

/** A term's name and type, unless the values are not what the term has. */
export function fieldOfTerm(label: string, { id, role }: Sense, valueType: ValueType): Sketch | undefined {
  if (id === "party") return undefined;
  const { kind } = TERMS[id];
  const type = kind === "date" ? "date" : /^(?:money|number|percent)$/.test(kind) ? "number" : "string";
  if (type !== "string" && !valueType.startsWith(type)) return undefined;
  return fieldFor(label, {
    name: [role, id].flatMap((part) => (part ? [usualName(part)] : [])).join("_"),
    type,
  });
}
