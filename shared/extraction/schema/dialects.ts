import { isObject, type Json, type JsonObject, setOwn } from "../../core/json.ts";

export const JSON_TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"];

/** Type names that stand for a string format. */
const FORMAT_TYPES = new Map([
  ["date", "date"],
  ["datetime", "date-time"],
  ["date-time", "date-time"],
  ["time", "time"],
  ["email", "email"],
]);

const isTypeName = (value: Json | undefined): value is string =>
  typeof value === "string" &&
  (JSON_TYPES.includes(value.toLowerCase()) || FORMAT_TYPES.has(value.toLowerCase()));

const SCALAR_KEYWORDS =
  /^(type|title|description|format|pattern|enum|required|nullable|\$.*|m(in|ax)[A-Zi].*)$/;

/** Tells `{ "total": "number" }` and `{ "total": { "type": "number" } }` from a schema. */
export function isFlatMap(node: JsonObject, isRoot: boolean): boolean {
  const { type, properties, $ref, $schema, allOf, anyOf, oneOf } = node;
  const types = [type ?? []].flat();
  if (typeof $ref === "string" || typeof $schema === "string") return false;
  if ([allOf, anyOf, oneOf, node.enum].some(Array.isArray)) return false;
  // A root cannot be a scalar, so there `"type": "string"` may be a field named "type".
  if (types.some((name) => isTypeName(name) && (!isRoot || /^(object|array)$/i.test(name)))) return false;
  if (properties !== undefined && !(isObject(properties) && isTypeName(properties.type))) return false;
  return Object.entries(node).some(
    ([key, value]) => isObject(value) || !SCALAR_KEYWORDS.test(key) || (key !== "type" && isTypeName(value)),
  );
}

/** In a flat map, a field may be a type's name, a description, or a list that holds its item. */
export function expandShorthand(value: Json): Json {
  if (typeof value === "string")
    return isTypeName(value) ? { type: value } : { type: "string", description: value };
  return value;
}

/** Rewrites one node's OpenAPI, draft-04 and draft-07 keywords as 2020-12. Its subschemas are already done. */
export function translateKeywords(node: JsonObject): void {
  translateType(node);
  if (node.enumValues !== undefined) node.enum ??= node.enumValues;
  if (node.format === "enum") delete node.format;
  if (node.example !== undefined) node.examples ??= [node.example];
  if (typeof node.required === "boolean") delete node.required;
  for (const [flag, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    if (typeof node[flag] !== "boolean") continue;
    const limit = node[bound];
    if (node[flag] && limit !== undefined) node[flag] = limit;
    else delete node[flag];
  }
  if (Array.isArray(node.items)) {
    node.prefixItems = node.items;
    node.items = node.additionalItems ?? true;
  }
  if (node.nullable === true) allowNull(node);
  orderProperties(node);
  for (const key of ["enumValues", "example", "nullable", "propertyOrdering", "additionalItems"])
    delete node[key];
}

function translateType(node: JsonObject): void {
  if (node.type === undefined) return;
  const types = [node.type].flat().map((type) => {
    if (!isTypeName(type)) return type;
    const format = FORMAT_TYPES.get(type.toLowerCase());
    if (format) node.format ??= format;
    return format ? "string" : type.toLowerCase();
  });
  node.type = Array.isArray(node.type) ? [...new Set(types)] : (types[0] ?? null);
}

function allowNull(node: JsonObject): void {
  if (node.type !== undefined) node.type = [...new Set([node.type, "null"].flat())];
  if (Array.isArray(node.enum) && !node.enum.includes(null)) node.enum = [...node.enum, null];
  const strict = ["$ref", "allOf", "anyOf", "oneOf", "const"].filter((key) => node[key] !== undefined);
  if (strict.length === 0) return;
  const inner = Object.fromEntries(strict.map((key) => [key, node[key] ?? null]));
  for (const key of strict) delete node[key];
  node.anyOf = [inner, { type: "null" }];
}

function orderProperties(node: JsonObject): void {
  const { properties, propertyOrdering } = node;
  if (!isObject(properties) || !Array.isArray(propertyOrdering)) return;
  const ordered: JsonObject = {};
  for (const name of [...propertyOrdering.map(String), ...Object.keys(properties)])
    if (Object.hasOwn(properties, name)) setOwn(ordered, name, properties[name] ?? true);
  node.properties = ordered;
}
