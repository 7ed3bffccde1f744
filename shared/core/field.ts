import type { Json, JsonObject } from "./json.ts";

/** One node of a user's schema, with references resolved and alternatives merged. */
export interface Field {
  /** The property's name. An array's items take the array's; the root's is empty. */
  name: string;
  /** JSON Pointer with `*` for array positions, such as `/line_items/*` followed by `/quantity`. */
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
  /** Of an object, in the schema's order. */
  properties: Field[];
  /** The object takes properties besides those that it lists. */
  open?: boolean;
  /** The field repeats a definition that encloses it. */
  recurs?: boolean;
  /** Of an array. */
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
