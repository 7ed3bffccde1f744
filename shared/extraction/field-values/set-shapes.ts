import type { Field } from "../../core/field.ts";
import { CONTAINER_NUMBER, CONTAINER_TYPE } from "../findings/containers.ts";
import { type Phrase, slice } from "../findings/phrase.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import type { TermID } from "../vocabulary/senses.ts";
import type { FieldValue } from "./choice.ts";
import { asPrinted } from "./read-value.ts";

/** Values that a standard or a short list of words gives a shape of their own, and which so need no label. */
const SHAPES: Partial<Record<TermID, RegExp>> = {
  containerNumber: CONTAINER_NUMBER,
  containerType: CONTAINER_TYPE,
  ladingNumber: /^\d{3}-\d{4} ?\d{4}$/,
  paymentMethod:
    /^(?:visa|master ?card|maestro|amex|american express|paypal|(?:debit|credit) card|cash(?! ?[a-z&]{3}| ?&))\b/i,
};

export const hasSetShape = (field: Field): boolean => Object.hasOwn(SHAPES, conceptOf(field)?.id ?? "");

export function readSetShape(field: Field, phrase: Phrase): FieldValue | undefined {
  const id = conceptOf(field)?.id;
  const match = id && !field.enum ? SHAPES[id]?.exec(phrase.text) : undefined;
  return match ? asPrinted(slice(phrase, match.index, match.index + match[0].length)) : undefined;
}
