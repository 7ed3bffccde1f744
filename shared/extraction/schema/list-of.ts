import type { OutputSchema } from "../../core/field.ts";
import type { JsonObject } from "../../core/json.ts";
import { compileSchema } from "./compile.ts";

/** The schema of a list of what `schema` describes, unless that is a list already. */
export function listOf(schema: OutputSchema): OutputSchema {
  if (schema.root.type === "array") return schema;
  const { $defs = {}, ...item }: JsonObject = schema.json;
  return compileSchema({ type: "array", items: item, $defs });
}
