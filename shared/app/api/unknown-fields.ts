import { z } from "zod";
import { childPointer } from "../../core/json.ts";

type Schema = z.core.$ZodType;

/**
 * The JSON Pointer of each field in `value`, at any depth, that none of the schemas knows.
 * An object schema knows just the fields that it names, even if it lets others through. Free-form JSON, such as
 * `jsonObject`, is not looked into.
 */
export function* unknownFields(value: unknown, schemas: Schema[], pointer = ""): Generator<string> {
  if (typeof value !== "object" || value === null) return;
  const shapes = schemas.flatMap(unwrap);
  if (shapes.some(isFreeForm)) return;
  for (const [key, child] of Object.entries(value)) {
    // A form's body has every field of its route, given or not.
    if (child === undefined) continue;
    const known = shapes
      .flatMap((shape) => schemaOfChild(shape, key) ?? [])
      .filter((each) => admits(each, child));
    if (known.length === 0) yield childPointer(pointer, key);
    else yield* unknownFields(child, known, childPointer(pointer, key));
  }
}

/** The schemas that give a value its structure, without `optional`, `default` and the like around them. */
function unwrap(schema: Schema): Schema[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ("innerType" in def) return unwrap(def.innerType);
  switch (def.type) {
    case "pipe":
      // `z.preprocess` has its schema after the function, and `transform` before it.
      return unwrap(def.in instanceof z.ZodTransform ? def.out : def.in);
    case "union":
      return def.options.flatMap(unwrap);
    case "intersection":
      return [def.left, def.right].flatMap(unwrap);
    case "lazy":
      return unwrap(def.getter());
    default:
      return [schema];
  }
}

function isFreeForm(schema: Schema): boolean {
  return ["custom", "unknown", "any"].includes(schema._zod.def.type);
}

function schemaOfChild(schema: Schema, key: string): Schema | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "object":
      return Object.hasOwn(def.shape, key) ? def.shape[key] : undefined;
    case "record":
      return def.valueType;
    case "array":
      return def.element;
    case "tuple":
      return def.items[Number(key)] ?? def.rest ?? undefined;
    default:
      return undefined;
  }
}

/** A field that has only one value, such as a workflow's `restricted`, is not understood with any other. */
function admits(schema: Schema, value: unknown): boolean {
  return !(schema instanceof z.ZodLiteral) || schema.safeParse(value).success;
}
