import { SourcemarkError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import type { Table, Write } from "../core/ports/table.ts";
import { inListOrder, type PageRequest, walkOf } from "./paging.ts";
import type { Stamp } from "./versioned.ts";

/** The latest schema under a name. A function keeps a copy of its own, so a change here reaches no version. */
export interface NamedSchema {
  name: string;
  schema: JsonObject;
  updated: Stamp;
}

export const MAX_SCHEMA_NAME_LENGTH = 256;
const MAX_SCHEMA_BYTES = 300_000;
const PARTITION = "schemas";

export function schemaWrite(named: NamedSchema): Write {
  if (Buffer.byteLength(JSON.stringify(named.schema)) > MAX_SCHEMA_BYTES)
    throw new SourcemarkError(
      "too_large",
      `A named schema can take up to ${MAX_SCHEMA_BYTES} bytes of JSON. Shorten it.`,
    );
  return { put: { pk: PARTITION, sk: named.name.toWellFormed(), data: named } };
}

export async function findSchema(table: Table, name: string): Promise<NamedSchema | undefined> {
  if (name === "" || name.length > MAX_SCHEMA_NAME_LENGTH) return undefined;
  return (await table.get<NamedSchema>({ pk: PARTITION, sk: name.toWellFormed() }))?.data;
}

export async function listSchemas(table: Table, page: PageRequest): Promise<NamedSchema[]> {
  const rows = await table.query<NamedSchema>({ pk: PARTITION, ...walkOf(page), limit: page.limit });
  return inListOrder(rows, page).map((row) => row.data);
}
