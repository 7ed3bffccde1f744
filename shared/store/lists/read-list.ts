import type { Table } from "../../core/ports/table.ts";
import { inListOrder, type PageRequest, walkOf } from "../paging.ts";
import { eachChange, readChanges } from "./changes.ts";
import { type ListFilter, type ListName, matches } from "./entry.ts";
import { countBits, hasBit } from "./postings.ts";
import { candidatesIn, searchSegment, type Walk } from "./search-segment.ts";
import { type Manifest, manifestKey, ordinalsOf, type Segment } from "./segment.ts";

const MOST_CANDIDATES = 5000;
const MOST_SEGMENTS_AT_ONCE = 32;

export interface ListRead<Item> {
  list: ListName;
  filter: ListFilter;
  page: PageRequest;
  /** The records at positions, in that order. It must leave out those that are gone or do not match after all. */
  load(positions: string[]): Promise<Item[]>;
}

/** A page that is short only when the list has no more matches. */
export async function readList<Item>(table: Table, read: ListRead<Item>): Promise<Item[]> {
  const { list, filter, page } = read;
  const items: Item[] = [];
  let walk: Walk = { ...walkOf(page), limit: page.limit };
  for (;;) {
    const search = { list, filter, walk };
    const positions = await withSegments(table, list, (segments) => findPositions(table, segments, search));
    for (let next = 0; next < positions.length && items.length < page.limit; next += page.limit)
      items.push(...(await read.load(positions.slice(next, next + page.limit))));
    if (items.length >= page.limit || positions.length < walk.limit) break;
    walk = { ...walk, after: positions.at(-1), limit: Math.min(walk.limit * 4, MOST_CANDIDATES) };
  }
  return inListOrder(items.slice(0, page.limit), page);
}

/** How many records have the tags. */
export function countListed(table: Table, list: ListName, tags: ListFilter["tags"]): Promise<number> {
  return withSegments(table, list, async (segments) => {
    const changes = await readChanges(table, list, Number.POSITIVE_INFINITY);
    const changed = changes.map(({ sk }) => sk);
    let count = changes.filter(({ data }) => data && matches(data, { tags })).length;
    for (const segment of segments) {
      const found = await candidatesIn(table, segment, { tags });
      if (!found) continue;
      const outdated = await ordinalsOf(table, segment, changed);
      count += countBits(found) - outdated.filter((ordinal) => hasBit(found, ordinal)).length;
    }
    return count;
  });
}

/** Reads again when a job moved entries meanwhile, since they may then have been seen in neither place. */
async function withSegments<T>(table: Table, list: ListName, read: (segments: Segment[]) => Promise<T>) {
  const current = async () => (await table.get<Manifest>(manifestKey(list)))?.data.segments ?? [];
  const stateOf = (segments: Segment[]) => segments.map(({ id, live }) => id + live).join();
  for (let segments = await current(); ; ) {
    const result = await read(segments);
    const afterwards = await current();
    if (stateOf(afterwards) === stateOf(segments)) return result;
    segments = afterwards;
  }
}

async function findPositions(
  table: Table,
  segments: Segment[],
  { list, filter, walk }: { list: ListName; filter: ListFilter; walk: Walk },
): Promise<string[]> {
  const { descending, after, limit } = walk;
  const isPast = (a: string, b: string) => (descending ? a < b : a > b);
  const inOrder = (a: string, b: string) => (isPast(a, b) ? 1 : -1);
  let found: string[] = [];
  const add = (positions: string[]) => {
    found = [...new Set([...found, ...positions])].sort(inOrder).slice(0, limit);
  };
  const isTooFar = (position: string) => found.length === limit && isPast(position, found.at(-1) ?? "");

  async function searchChanges(): Promise<void> {
    const positions: string[] = [];
    for await (const { sk, data } of eachChange(table, list, walk))
      if (isTooFar(sk) || (data && matches(data, filter) && positions.push(sk) === limit)) break;
    add(positions);
  }

  async function searchSegments(): Promise<void> {
    const nearEnd = ({ first, last }: Segment) => (descending ? last : first);
    let left = segments
      .filter(({ first, last }) => after === undefined || isPast(descending ? first : last, after))
      .sort((a, b) => inOrder(nearEnd(a), nearEnd(b)));
    // The nearest often fills the page. When it does not, more and more are read at once.
    for (let count = 1; left.length > 0; count = Math.min(count * 2, MOST_SEGMENTS_AT_ONCE)) {
      left = left.filter((segment) => !isTooFar(nearEnd(segment)));
      const searches = left.splice(0, count).map((each) => searchSegment(table, each, { filter, walk }));
      add((await Promise.all(searches)).flat());
    }
  }

  // Changes are mostly the newest entries, and what is found first spares reading what lies beyond it.
  for (const search of descending ? [searchChanges, searchSegments] : [searchSegments, searchChanges])
    await search();
  return found;
}
