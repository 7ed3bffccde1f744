import { messageOf, SourcemarkError } from "../../core/errors.ts";
import type { OutputSchema } from "../../core/field.ts";
import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import { recentCache } from "../../core/recent-cache.ts";
import { isTooDeep } from "./depth.ts";
import { buildFieldTree } from "./field-tree.ts";
import { standardise } from "./standardise.ts";
import { createValidator } from "./validator.ts";

const MAX_CHARACTERS = 1_000_000;

const cached = recentCache<OutputSchema>(100);

/**
 * Makes a user's schema ready for use, or throws `invalid_schema` with pointers into it.
 * The result is shared between callers, who must not change it.
 *
 * @example compileSchema({ total: "number" }).validate({ total: "ten" })
 */
export function compileSchema(schema: Json): OutputSchema {
  if (!isObject(schema)) throw invalid('Write the schema as a JSON object, such as { "type": "object", … }.');
  if (isTooDeep(schema)) throw invalid("The schema is nested too deeply. Flatten it.");
  // Not canonical JSON: the order of properties is the order of the output.
  const text = JSON.stringify(schema);
  if (text.length > MAX_CHARACTERS) throw invalid("The schema is larger than 1 MB. Shorten it.");
  return cached(text, () => compile(JSON.parse(text)));
}

function compile(schema: JsonObject): OutputSchema {
  const json = standardise(schema);
  if (buildFieldTree(json).type === "unknown") json.type ??= "object";
  const root = buildFieldTree(json);
  if (root.type !== "object" && root.type !== "array")
    throw invalid('The top of the schema must have the type "object" or "array".', "/type");
  try {
    return { json, root, validate: createValidator(json) };
  } catch (error) {
    throw invalid(`The schema cannot be used: ${messageOf(error)}.`);
  }
}

function invalid(message: string, pointer = ""): SourcemarkError {
  return new SourcemarkError("invalid_schema", message, { details: [{ pointer, message }] });
}
