import type { Key, Row, Table } from "../core/ports/table.ts";
import { inListOrder, type PageRequest, walkOf } from "./paging.ts";
import { shardFor, shardsOf } from "./shards.ts";

/**
 * A feed is an ordered list of small entries, written in the same transaction as the record that they
 * point to. Feeds stand in for secondary indexes, which DynamoDB cannot read consistently.
 */
export function feedKey(feed: string, position: string): Key {
  return { pk: shardFor(`feed#${feed}`, position), sk: position };
}

export interface FeedRead<Entry, Item> {
  /** Read as one list. */
  feeds: string[];
  page: PageRequest;
  /** Filters on what the entry says, which costs no further read. */
  accept?(entry: Entry): boolean;
  /** The records behind entries. One that is gone, or is not wanted after all, is left out. */
  load(entries: Entry[]): Promise<Item[]>;
}

export async function readFeeds<Entry, Item>(table: Table, read: FeedRead<Entry, Item>): Promise<Item[]> {
  const { page } = read;
  const items: Item[] = [];
  let entries: Entry[] = [];
  for await (const entry of eachEntry<Entry>(table, read.feeds, page)) {
    if (read.accept && !read.accept(entry)) continue;
    if (items.length + entries.push(entry) < page.limit) continue;
    items.push(...(await read.load(entries)));
    entries = [];
    if (items.length >= page.limit) break;
  }
  if (entries.length > 0) items.push(...(await read.load(entries)));
  return inListOrder(items, page);
}

interface Shard<Entry> {
  pk: string;
  rows: Row<Entry>[];
  next: number;
  /** How many rows were asked for. Fewer came if the shard has no more. */
  limit: number;
}

export async function* eachEntry<Entry>(
  table: Table,
  feeds: string[],
  page: PageRequest,
): AsyncGenerator<Entry> {
  for await (const row of eachFeedRow<Entry>(table, feeds, page)) yield row.data;
}

/** The rows of several feeds as one list, from the page's cursor on. `page.limit` only sizes the reads. */
export async function* eachFeedRow<Entry>(
  table: Table,
  feeds: string[],
  page: PageRequest,
): AsyncGenerator<Row<Entry>> {
  const { descending, after } = walkOf(page);
  const fetch = async (pk: string, from: string | undefined, limit: number): Promise<Shard<Entry>> => {
    return { pk, rows: await table.query<Entry>({ pk, after: from, descending, limit }), next: 0, limit };
  };
  const partitions = [...new Set(feeds)].flatMap((feed) => shardsOf(`feed#${feed}`));
  const shards = await Promise.all(partitions.map((pk) => fetch(pk, after, Math.ceil(page.limit / 2))));
  for (;;) {
    let first: { shard: Shard<Entry>; row: Row<Entry> } | undefined;
    for (const shard of shards) {
      const row = shard.rows[shard.next];
      if (row && (!first || row.sk < first.row.sk !== descending)) first = { shard, row };
    }
    if (!first) return;
    const { shard, row } = first;
    yield row;
    // A filter that passes few entries makes for a long walk, so each read is larger than the last.
    if (++shard.next === shard.limit)
      Object.assign(shard, await fetch(shard.pk, row.sk, Math.min(1000, shard.limit * 4)));
  }
}
