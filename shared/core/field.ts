import type { Json, JsonObject } from "./json.ts";

/** One node of a user's schema, with references resolved and alternatives merged. */
export interface Field {
  /** The property's name. An array's items take the array's; the root's is empty. */
  name: string;
  /** Its JSON Pointer, with `*` in place of each array position. */
  path: string;
  type: "object" | "array" | "string" | "number" | "integer" | "boolean" | "unknown";
  /** Where the schema allows several types, those after the first. */
  otherTypes?: Field["type"][];
  required: boolean;
  nullable: boolean;
  title?: string;
  description?: string;
  /** As declared; also `date` where a plain string's name or description asks for a date. */
  format?: string;
  pattern?: string;
  enum?: Json[];
  examples?: Json[];
  default?: Json;
  /** An object's properties, in the schema's order. Empty for any other type. */
  properties: Field[];
  /** The object takes properties besides those that it lists. */
  open?: boolean;
  /** The schema is recursive here: the field refers to a definition that it is itself part of. */
  recurs?: boolean;
  /** What each element of an array is. */
  items?: Field;
  parent?: Field;
}

export interface SchemaViolation {
  /** For a missing required property, where it should have been. */
  pointer: string;
  message: string;
}

/** A user's schema, ready for use. */
export interface OutputSchema {
  /** Standard JSON Schema, whatever dialect it was written in. */
  json: JsonObject;
  root: Field;
  validate(content: Json): SchemaViolation[];
}
