import type { Table } from "../../core/ports/table.ts";
import type { CollectionRef } from "./collections.ts";
import { type ItemRecord, itemPartition } from "./items.ts";

export interface ItemRange {
  startingAfter?: string;
  skip: number;
  limit: number;
}

const ROWS_PER_QUERY = 1000;
/** A Lambda's answer may have 6 MB, as escaped text. */
const MOST_BYTES = 4 * 1024 * 1024;

/** The items of several collections as one list, oldest first. */
async function* eachItem(
  table: Table,
  collections: CollectionRef[],
  after: string | undefined,
  limit: number,
) {
  const read = async (pk: string, from: string | undefined) => {
    const rows = await table.query<ItemRecord>({ pk, after: from, limit });
    return { pk, items: rows.map((row) => row.data), hasMore: rows.length === limit };
  };
  let sources = await Promise.all(
    collections.map(({ collectionID }) => read(itemPartition(collectionID), after)),
  );
  for (;;) {
    sources = sources.filter(({ items }) => items.length > 0);
    sources.sort((a, b) =>
      (a.items[0]?.collectionItemID ?? "") < (b.items[0]?.collectionItemID ?? "") ? -1 : 1,
    );
    const [source] = sources;
    const item = source?.items.shift();
    if (!source || !item) return;
    yield item;
    if (source.items.length === 0 && source.hasMore)
      sources[0] = await read(source.pk, item.collectionItemID);
  }
}

/** A page that follows a cursor ends early when it grows too large. A numbered one cannot, or items would be skipped. */
export async function listItems(
  table: Table,
  collections: CollectionRef[],
  { startingAfter, skip, limit }: ItemRange,
): Promise<ItemRecord[]> {
  const items: ItemRecord[] = [];
  let position = 0;
  let bytes = 0;
  for await (const item of eachItem(
    table,
    collections,
    startingAfter,
    Math.min(skip + limit, ROWS_PER_QUERY),
  )) {
    if (position++ < skip) continue;
    bytes += Buffer.byteLength(JSON.stringify(item));
    if (items.push(item) === limit || (startingAfter && bytes > MOST_BYTES)) break;
  }
  return items;
}
