import { isObject, type Json, type JsonObject, setOwn } from "../../core/json.ts";

export interface StrictLimits {
  /** How many properties may be left out of `required`. */
  optional: number;
  /** How many values may have more than one type, null included. */
  unions: number;
}

/**
 * What a provider's structured output can enforce of a schema: its shape and enums, with closed objects and no
 * bounds. An optional property stays optional or becomes nullable, so that no model is forced to invent it.
 * Undefined where that cannot be said within `limits`.
 */
export function strictSchema(schema: Json | undefined, limits: StrictLimits): JsonObject | undefined {
  let { optional, unions } = limits;
  let expressible = true;

  function reduce(node: Json | undefined): JsonObject {
    const own = isObject(node) ? node : {};
    const alternatives = own.anyOf ?? own.oneOf;
    if (Array.isArray(alternatives)) return { anyOf: alternatives.map(reduce) };
    const types = [own.type ?? []].flat();
    if (types.length === 0) expressible = false;
    const values = own.const === undefined ? own.enum : [own.const];
    return {
      type: own.type ?? null,
      ...(values !== undefined && { enum: values }),
      ...(types.includes("array") && { items: counted(reduce(own.items)) }),
      ...(types.includes("object") && reduceObject(own)),
    };
  }

  function reduceObject(node: JsonObject): JsonObject {
    if (node.additionalProperties || !isObject(node.properties)) expressible = false;
    const needed = new Set([node.required ?? []].flat());
    const properties: JsonObject = {};
    const required: string[] = [];
    for (const [name, property] of Object.entries(isObject(node.properties) ? node.properties : {})) {
      const staysOptional = !needed.has(name) && optional-- > 0;
      const reduced = reduce(property);
      setOwn(properties, name, counted(needed.has(name) || staysOptional ? reduced : orNull(reduced)));
      if (!staysOptional) required.push(name);
    }
    return { properties, required, additionalProperties: false };
  }

  function counted(node: JsonObject): JsonObject {
    if ((node.anyOf || Array.isArray(node.type)) && --unions < 0) expressible = false;
    return node;
  }

  if (!isObject(schema) || schema.type !== "object") return undefined;
  const reduced = reduce(schema);
  return expressible ? reduced : undefined;
}

function orNull(node: JsonObject): JsonObject {
  const options = Array.isArray(node.anyOf) ? node.anyOf : [node];
  if (options.some((option) => isObject(option) && [option.type].flat().includes("null"))) return node;
  return { anyOf: [...options, { type: "null" }] };
}
