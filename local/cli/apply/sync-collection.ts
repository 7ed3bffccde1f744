import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { guessKey, syncItems } from "../../../shared/client/sync-items.ts";
import { hasCode, SourcemarkError } from "../../../shared/core/errors.ts";
import { childPointer, isObject, type Json, type JsonObject } from "../../../shared/core/json.ts";

const DEFINITION_FIELDS = ["collectionName", "key", "items"];
/** An item that was read from the API has its ID and its times beside its data. */
const ITEM_FIELDS = ["data", "collectionItemID", "createdAt", "updatedAt"];

/** An item is written either as `{ data }` or as the data itself. */
const isWrapped = (item: Json): item is JsonObject => isObject(item) && "data" in item;

/**
 * The pointers of the fields that `syncCollection` does not read. The server never sees them, so it cannot name them.
 * A field of many items is named at the first, since a catalog may have thousands.
 */
export function ignoredInCollection(body: JsonObject): string[] {
  const pointers = Object.keys(body)
    .filter((field) => !DEFINITION_FIELDS.includes(field))
    .map((field) => childPointer("", field));
  if (typeof (body.key ?? "") !== "string") pointers.push("/key");
  const seen = new Set(ITEM_FIELDS);
  for (const [index, item] of (Array.isArray(body.items) ? body.items : []).entries())
    for (const field of isWrapped(item) ? Object.keys(item) : []) {
      if (!seen.has(field)) pointers.push(childPointer(`/items/${index}`, field));
      seen.add(field);
    }
  return pointers;
}

/** Makes a collection match its definition. Says what it did. */
export async function syncCollection(
  client: SourcemarkClient,
  body: JsonObject,
  { prune }: { prune?: boolean },
): Promise<string> {
  const collectionName = String(body.collectionName);
  if (body.items !== undefined && !Array.isArray(body.items))
    throw new SourcemarkError("invalid_request", "/items: Must be a list.");
  const wanted = (body.items ?? []).map((item) => (isWrapped(item) ? (item.data ?? null) : item));
  const isNew = await createIfMissing(client, collectionName);
  const { unlisted, ...changes } = await syncItems(client.request.bind(client), {
    collectionName,
    wanted,
    key: typeof body.key === "string" ? body.key : guessKey(wanted),
    prune: prune && !!body.items,
  });

  const counts = Object.entries(changes).flatMap(([verb, count]) => (count > 0 ? [`${count} ${verb}`] : []));
  const change = isNew ? "created" : counts.length > 0 ? "updated" : "unchanged";
  const kept = body.items && unlisted > 0 ? `; ${unlisted} not in the file, which --prune removes` : "";
  return `${change}${counts.length > 0 ? ` (items: ${counts.join(", ")})` : ""}${kept}`;
}

async function createIfMissing(client: SourcemarkClient, collectionName: string): Promise<boolean> {
  try {
    await client.request(
      "GET",
      `/v3/collections/items?${new URLSearchParams({ collectionName, limit: "1" })}`,
    );
    return false;
  } catch (error) {
    if (!hasCode(error, "not_found")) throw error;
    await client.request("POST", "/v3/collections", { collectionName });
    return true;
  }
}
