import type { Field } from "../../core/field.ts";
import { isObject, type Json, type JsonObject, keysOf, setOwn } from "../../core/json.ts";
import { conceptOf } from "../vocabulary/concept.ts";

/** The scalars and lists of an object, through any objects inside it. */
export function fieldsOf(field: Field): Field[] {
  return field.type === "object" ? field.properties.flatMap(fieldsOf) : [field];
}

export const scalarsOf = (field: Field): Field[] => fieldsOf(field).filter(({ type }) => type !== "array");

/** Whether a field says who sent the document, and so is the same on all of that sender's. */
export function isOfSender(field: Field): boolean {
  const { id, role } = conceptOf(field) ?? {};
  if (role) return (role === "seller" || role === "issuer") && id !== "person" && id !== "contact";
  return id === "company" || id === "address";
}

export const isNameOrAddress = (field: Field): boolean =>
  /^(name|address)$/.test(conceptOf(field)?.kind ?? "");

/** A copy with another value at a pointer through objects. Null stands for no value until the content is tidied. */
export function withValue(content: Json | undefined, pointer: string, value: Json): Json {
  const set = (within: Json | undefined, [key, ...rest]: string[]): Json => {
    if (key === undefined) return value;
    const object: JsonObject = isObject(within) ? { ...within } : {};
    setOwn(object, key, set(Object.hasOwn(object, key) ? object[key] : undefined, rest));
    return object;
  };
  return set(content, keysOf(pointer));
}
