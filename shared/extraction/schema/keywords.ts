import { Ajv2020 } from "ajv/dist/2020.js";
import type { SchemaViolation } from "../../core/field.ts";
import type { JsonObject } from "../../core/json.ts";
import { JSON_TYPES } from "./dialects.ts";

let metaValidator: Ajv2020 | undefined;

/** Keywords of one schema that have the wrong kind of value. Its subschemas have been checked before it. */
export function keywordProblems(node: JsonObject): SchemaViolation[] {
  if (Array.isArray(node.enum) && node.enum.length === 0)
    return [{ pointer: "/enum", message: "List at least one allowed value." }];
  metaValidator ??= new Ajv2020({
    allErrors: true,
    strict: false,
    logger: false,
    validateFormats: false,
    code: { optimize: false },
  });
  if (metaValidator.validateSchema(node)) return [];
  const problems = new Map<string, string>();
  for (const { instancePath, message } of metaValidator.errors ?? []) {
    const [, keyword, ...rest] = instancePath.split("/");
    const isOwn = rest.length === 0 || keyword === "type" || keyword === "required";
    if (!isOwn || problems.has(`/${keyword}`)) continue;
    problems.set(
      `/${keyword}`,
      keyword === "type"
        ? `Use one of these types: ${JSON_TYPES.join(", ")}, date.`
        : `"${keyword}" ${message}.`,
    );
  }
  return [...problems].map(([pointer, message]) => ({ pointer, message }));
}
