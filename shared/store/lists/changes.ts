import type { Row, Table, Write } from "../../core/ports/table.ts";
import { eachFeedRow, feedKey } from "../feed.ts";
import { jobWrite } from "../outbox.ts";
import type { PageRequest } from "../paging.ts";
import type { ListEntry, ListName } from "./entry.ts";

/** A record's latest entry, which no segment has yet. Null once the record is deleted. Its `sk` is the position. */
export type Change = Row<ListEntry | null>;

/** A job is asked for this often, so a list at rest has about this many changes at most. */
export const CHANGES_PER_JOB = 64;

const DAY_MS = 86_400_000;
/** A purge that is due sooner than this might begin before the deletion is stored. */
const PURGE_NOTICE_MS = 600_000;

export const CHANGE_PARTITIONS = "feed#changes:";
const changesFeed = (list: ListName) => `changes:${list}`;

/** Each count starts at random, so that many short-lived processes ask as often as one that lasts. */
const counts = new Map<ListName, number>();

/** For the transaction that writes a record: puts its entry at `position` in a list, or with null takes it out. */
export function listWrites(list: ListName, position: string, data: ListEntry | null): Write[] {
  // The revision lets the job tell the change that it has indexed from a later one.
  const change = { ...feedKey(changesFeed(list), position), data, rev: Math.floor(Math.random() * 2 ** 48) };
  const count = (counts.get(list) ?? Math.floor(Math.random() * CHANGES_PER_JOB)) + 1;
  counts.set(list, count % CHANGES_PER_JOB);
  return count < CHANGES_PER_JOB ? [{ put: change }] : [{ put: change }, indexJobWrite(list)];
}

/** Due on the second, so that under load one job takes a second's changes and the others find the list taken. */
export function indexJobWrite(list: ListName): Write {
  return jobWrite("index-list", { list }, { dueAt: Math.ceil(Date.now() / 1000) * 1000 });
}

export function eachChange(table: Table, list: ListName, page: PageRequest): AsyncGenerator<Change> {
  return eachFeedRow(table, [changesFeed(list)], page);
}

/** The first of them, in the list's order. */
export async function readChanges(table: Table, list: ListName, most: number): Promise<Change[]> {
  const changes: Change[] = [];
  for await (const change of eachChange(table, list, { limit: Math.min(most, 500), descending: false }))
    if (changes.push(change) === most) break;
  return changes;
}

/** For a deletion's transaction. A day's deletions share the job, since it rewrites whole segments. */
export function purgeJobWrite(list: ListName): Write {
  const dueAt = Math.ceil((Date.now() + PURGE_NOTICE_MS) / DAY_MS) * DAY_MS;
  return jobWrite("purge-list", { list }, { id: `purge_${list}`, dueAt });
}
