import { refuseIfAny } from "../../../core/errors.ts";
import { now } from "../../../core/ids.ts";
import { isObject } from "../../../core/json.ts";
import type { Table, Write } from "../../../core/ports/table.ts";
import type { Actor } from "../../../store/api-keys.ts";
import type { FunctionVersion } from "../../../store/functions.ts";
import { findSchema, schemaWrite } from "../../../store/schemas.ts";

type Fields = Record<string, unknown>;

/**
 * A function request that gives only `outputSchemaName`, with that schema copied in.
 * An update may also give a new name to the schema that the function has.
 */
export async function withNamedSchema(
  table: Table,
  body: Fields,
  { isUpdate = false } = {},
): Promise<Fields> {
  const { outputSchemaName: name, outputSchema } = body;
  if (typeof name !== "string" || name === "" || outputSchema != null) return body;
  const named = await findSchema(table, name);
  if (named) return { ...body, outputSchema: named.schema };
  if (!isUpdate) {
    const message = `There is no schema named "${name}". Give an outputSchema too, or take a name from GET /v3/schemas.`;
    refuseIfAny([{ pointer: "/outputSchemaName", message }]);
  }
  return body;
}

/** A request that gives both a schema and a name registers the one under the other. */
export function namedSchemaWrites(body: Fields, config: FunctionVersion["config"], actor: Actor): Write[] {
  const { outputSchemaName: name, outputSchema: schema } = config;
  if (!body.outputSchemaName || !body.outputSchema || typeof name !== "string" || !isObject(schema))
    return [];
  return [schemaWrite({ name, schema, updated: { at: now(), by: actor.name } })];
}
