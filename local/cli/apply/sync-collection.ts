import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { guessKey, syncItems } from "../../../shared/client/sync-items.ts";
import { hasCode, SourcemarkError } from "../../../shared/core/errors.ts";
import { isObject, type JsonObject } from "../../../shared/core/json.ts";

/** Makes a collection match its definition. Says what it did. */
export async function syncCollection(
  client: SourcemarkClient,
  body: JsonObject,
  { prune }: { prune?: boolean },
): Promise<string> {
  const collectionName = String(body.collectionName);
  if (body.items !== undefined && !Array.isArray(body.items))
    throw new SourcemarkError("invalid_request", "/items: Must be a list.");
  const wanted = (body.items ?? []).map((item) =>
    isObject(item) && "data" in item ? (item.data ?? null) : item,
  );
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
