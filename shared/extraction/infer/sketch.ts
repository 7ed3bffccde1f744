import { type JsonObject, setOwn } from "../../core/json.ts";

export const VALUE_TYPES = ["string", "number", "integer", "boolean", "date", "date-time"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** A field on its way to a schema. One with `fields` is an object, and `isList` makes an array of either kind. */
export interface Sketch {
  name: string;
  type: ValueType;
  fields?: Sketch[];
  isList?: boolean;
  /** The label that a document gave it. */
  title?: string;
  description?: string;
  choices?: string[];
  required?: boolean;
  nullable?: boolean;
  /** A list whose source declares its columns, which are wanted even where the sample leaves them empty. */
  isDeclared?: boolean;
}

/** Well within what a schema may have. */
export const MOST_FIELDS = 150;
const MOST_NESTING = 8;

export function schemaOf(fields: Sketch[]): JsonObject {
  const properties: JsonObject = {};
  for (const field of fields) setOwn(properties, field.name, propertyOf(field));
  const required = fields.filter((field) => field.required).map(({ name }) => name);
  return { type: "object", properties, ...(required.length > 0 && { required }) };
}

function propertyOf({ type, fields, isList, title, description, choices, nullable }: Sketch): JsonObject {
  const scalar: JsonObject = type.startsWith("date") ? { type: "string", format: type } : { type };
  const one = fields ? schemaOf(fields) : choices?.length ? { type: "string", enum: choices } : scalar;
  const property: JsonObject = isList ? { type: "array", items: one } : one;
  if (nullable) property.type = [String(property.type), "null"];
  if (nullable && Array.isArray(property.enum)) property.enum = [...property.enum, null];
  return { ...property, ...(title && { title }), ...(description && { description }) };
}

/** Adds a field under a path such as `supplier.name` or `lines[].quantity`, making what encloses it. */
export function placeAt(fields: Sketch[], path: string, sketch: Omit<Sketch, "name">): Sketch | undefined {
  let siblings: Sketch[] | undefined = fields;
  let placed: Sketch | undefined;
  for (const step of path.split(".").filter(Boolean).slice(0, MOST_NESTING)) {
    if (placed) siblings = placed.fields ??= [];
    const name = step.replace(/\[\]$/, "");
    placed = siblings.find((field) => field.name === name);
    if (!placed) {
      placed = { name, type: "string" };
      siblings.push(placed);
    }
    if (name !== step) placed.isList = true;
  }
  return placed && Object.assign(placed, { ...sketch, isList: placed.isList || sketch.isList });
}
