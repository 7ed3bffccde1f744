import { hashOf } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row } from "../../core/ports/table.ts";
import type { CollectionRef } from "./collections.ts";
import { meaningOf } from "./item-text.ts";
import { indexingOf, readItems } from "./items.ts";
import type { Batch } from "./queue.ts";
import { itemTerms } from "./terms.ts";

export type Sent = NonNullable<Batch["sent"]>;

/** An index that has not shown a batch by then is taken to have lost it. */
const RESEND_AFTER_MS = 5 * 60_000;

export function needsSending({ data: { sent } }: Row<Batch>): boolean {
  return !sent || Date.now() - sent.at > RESEND_AFTER_MS;
}

/** Gives the index the batch's items as they are now, whatever change queued them. */
export async function sendBatch(
  services: Services,
  { collectionID }: CollectionRef,
  batch: Batch,
): Promise<Sent> {
  const { table, embedder, collectionIndex } = services;
  const stored = await readItems(table, collectionID, batch.itemIDs);
  const items = stored.filter((item) => item !== undefined);
  const texts = items.map((item) => meaningOf(item.data));
  const vectors = items.length > 0 ? await embedder.embed(texts, "item") : [];
  const indexing = indexingOf(embedder.id, vectors !== undefined);
  const entries = items.map(({ collectionItemID: itemID, data }, position) => ({
    itemID,
    version: hashOf(itemID, indexing, JSON.stringify(data)).slice(0, 24),
    terms: itemTerms(data),
    vector: vectors?.[position],
  }));

  const scope = { collectionID, embedderID: embedder.id };
  const deleted = batch.itemIDs.filter((_, position) => !stored[position]);
  if (deleted.length > 0) await collectionIndex.remove(scope, deleted);
  if (entries.length > 0) await collectionIndex.put(scope, entries);
  return { at: Date.now(), indexing, versions: entries.map(({ itemID, version }) => ({ itemID, version })) };
}
