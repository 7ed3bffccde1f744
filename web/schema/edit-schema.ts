import { isObject, type Json, type JsonObject } from "../../shared/core/json.ts";
import { withKeys } from "../functions/config.ts";

/** Edits of a JSON Schema that keep every keyword that the editor does not show. */

export const SHAPES = {
  Text: { type: "string" },
  Number: { type: "number" },
  "Whole number": { type: "integer" },
  Date: { type: "string", format: "date" },
  "Yes or no": { type: "boolean" },
  Choice: { type: "string", enum: [] },
  Group: { type: "object", properties: {} },
  Table: { type: "array", items: { type: "object", properties: {} } },
  "List of text": { type: "array", items: { type: "string" } },
} satisfies Record<string, JsonObject>;

export type Shape = keyof typeof SHAPES;

export interface Property {
  name: string;
  node: Json;
  isRequired: boolean;
}

const SIMPLE = new Map<Json | undefined, Shape>([
  ["string", "Text"],
  ["number", "Number"],
  ["integer", "Whole number"],
  ["date", "Date"],
  ["boolean", "Yes or no"],
  ["object", "Group"],
]);

/** Undefined for what only the JSON can say, such as a reference or several types. */
export function shapeOf(node: Json | undefined): Shape | undefined {
  if (!isObject(node) || ["$ref", "anyOf", "oneOf", "allOf"].some((keyword) => keyword in node))
    return undefined;
  const [type, another] = [node.type ?? (node.properties ? "object" : [])]
    .flat()
    .filter((each) => each !== "null");
  if (another) return undefined;
  if (Array.isArray(node.enum))
    return node.enum.every((member) => typeof member === "string") ? "Choice" : undefined;
  if (type === "string" && node.format === "date") return "Date";
  if (type !== "array") return SIMPLE.get(type);
  const row = shapeOf(node.items);
  return row === "Group" ? "Table" : row === "Text" ? "List of text" : undefined;
}

/** The object that holds a group's or a table's fields. */
export function holderOf(node: Json): JsonObject | undefined {
  const shape = shapeOf(node);
  const holder = isObject(node) && (shape === "Group" ? node : shape === "Table" && node.items);
  return isObject(holder) ? holder : undefined;
}

export function withShape(node: Json, shape: Shape): JsonObject {
  const { title, description } = isObject(node) ? node : ({} as JsonObject);
  const holder = holderOf(node);
  const kept = holder && (shape === "Group" ? holder : shape === "Table" ? { items: holder } : undefined);
  return withKeys({ ...SHAPES[shape], ...kept }, { title, description });
}

export function propertiesOf({ properties, required }: JsonObject): Property[] {
  return Object.entries(isObject(properties) ? properties : {}).map(([name, node]) => ({
    name,
    node,
    isRequired: Array.isArray(required) && required.includes(name),
  }));
}

export function withProperties(holder: JsonObject, properties: Property[]): JsonObject {
  const required = properties.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  return withKeys(holder, {
    properties: Object.fromEntries(properties.map(({ name, node }) => [name, node])),
    required: required.length > 0 ? required : undefined,
    propertyOrdering: holder.propertyOrdering && properties.map(({ name }) => name),
  });
}
