import type { Key, Table, Write } from "../core/ports/table.ts";

const KEPT_SECONDS = 30 * 24 * 3600;

const placeKey = (id: string): Key => ({ pk: `cursor#${id}`, sk: "position" });

/** For a deletion's transaction: keeps the record's place in its list, so that a client can page on from it. */
export function keepPlaceWrite(id: string, position = id): Write {
  return { put: { ...placeKey(id), data: position, expiresAt: Math.ceil(Date.now() / 1000) + KEPT_SECONDS } };
}

export async function keptPlace(table: Table, id: string): Promise<string | undefined> {
  return (await table.get<string>(placeKey(id)))?.data;
}
