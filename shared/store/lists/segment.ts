import { newID } from "../../core/ids.ts";
import { ConditionFailed, type Key, type Row, type Table } from "../../core/ports/table.ts";
import type { ListName } from "./entry.ts";
import { bitmapFor, hasBit, type Postings, packedBytes, packTerms, unpackTerms } from "./postings.ts";

/** An index of some of a list's entries. Its rows never change, but for the one that marks entries as dead. */
export interface Segment {
  id: string;
  /** Its entries are numbered in the order of their positions. */
  size: number;
  first: string;
  last: string;
  /** The entries that no later change has replaced or deleted. */
  live: number;
  /** Of its postings, which are spread by term over `buckets` rows. */
  bytes: number;
  buckets: number;
  /** Set while it still has the terms of a deleted record. */
  hasDeleted?: boolean;
}

export interface SegmentContent {
  /** Undefined where an entry is dead. */
  positions: (string | undefined)[];
  terms: Map<number, Postings>;
}

/** The one row that says what a list's index is made of. */
export interface Manifest {
  /** Oldest first. */
  segments: Segment[];
  /** Segments whose rows are to be removed: replaced ones, and one that is still being written. */
  leftovers: Segment[];
  /** The job that may change the index. */
  lease?: { jobID: string; until: number };
}

/** The partitions of manifests and segments, which hold nothing that the records could not give again. */
export const INDEX_PARTITIONS = "feed#index:";

const POSITIONS_PER_PAGE = 64;
/** In base64 a bucket is then mostly within one of DynamoDB's read units. */
const BUCKET_BYTES = 2048;
const LARGEST_BUCKET_BYTES = 200_000;

export const manifestKey = (list: ListName): Key => ({ pk: INDEX_PARTITIONS + list, sk: "manifest" });
/** Each row is a partition, since DynamoDB would throttle a large segment written to one. */
const rowKey = ({ id }: Segment, name: string): Key => ({
  pk: `${INDEX_PARTITIONS}${id}:${name}`,
  sk: "row",
});
const pageKey = (segment: Segment, page: number) => rowKey(segment, `page-${page}`);
const bucketKey = (segment: Segment, bucket: number) => rowKey(segment, `terms-${bucket}`);
const pageOf = (ordinal: number) => Math.floor(ordinal / POSITIONS_PER_PAGE);
const bucketOf = (term: number, buckets: number) => (term >>> 1) % buckets;
const upTo = (length: number) => Array.from({ length }, (_, index) => index);
const pageKeys = (segment: Segment) => upTo(pageOf(segment.size - 1) + 1).map((at) => pageKey(segment, at));
const bucketKeys = (segment: Segment) => upTo(segment.buckets).map((at) => bucketKey(segment, at));

export function keysOf(segment: Segment): Key[] {
  return [...pageKeys(segment), ...bucketKeys(segment), rowKey(segment, "pages"), rowKey(segment, "live")];
}

export function layOut(positions: string[], terms: Map<number, Postings>): { segment: Segment; rows: Row[] } {
  let bytes = 0;
  for (const postings of terms.values()) bytes += packedBytes(postings);
  const buckets = bucketsOf(terms, Math.ceil(bytes / BUCKET_BYTES) || 1);
  const size = positions.length;
  const range = { first: positions[0] ?? "", last: positions.at(-1) ?? "" };
  const segment: Segment = { id: newID("seg"), size, ...range, live: size, bytes, buckets: buckets.length };
  const pages = pageKeys(segment).map((key, page) => ({
    ...key,
    data: positions.slice(page * POSITIONS_PER_PAGE, (page + 1) * POSITIONS_PER_PAGE),
  }));
  const rows = [
    ...pages,
    ...buckets.map((data, bucket) => ({ ...bucketKey(segment, bucket), data })),
    { ...rowKey(segment, "pages"), data: pages.map(({ data }) => data[0]) },
  ];
  return { segment, rows };
}

function bucketsOf(terms: Map<number, Postings>, count: number): string[] {
  const buckets = upTo(count).map((): [number, Postings][] => []);
  for (const pair of terms) buckets[bucketOf(pair[0], count)]?.push(pair);
  const packed = buckets.map(packTerms);
  return packed.some((text) => text.length > LARGEST_BUCKET_BYTES) ? bucketsOf(terms, count + 1) : packed;
}

/** Here and below, a segment that is removed meanwhile reads as empty. The manifest shows that it happened. */
export async function readTerms(table: Table, segment: Segment, terms: number[]) {
  const buckets = new Set(terms.map((term) => bucketOf(term, segment.buckets)));
  const found = new Map<number, Postings>();
  const wanted = new Set(terms);
  for (const row of await table.getMany<string>([...buckets].map((at) => bucketKey(segment, at))))
    unpackTerms(row?.data ?? "", found, wanted);
  return found;
}

/** A bitmap of the entries that are not dead, for the caller to change. */
export async function readLive(table: Table, segment: Segment): Promise<Uint8Array> {
  const row = segment.live < segment.size ? await table.get<string>(rowKey(segment, "live")) : undefined;
  if (row) return Buffer.from(row.data, "base64");
  const all = bitmapFor(segment.size).fill(255);
  all[all.length - 1] = 255 >> (all.length * 8 - segment.size);
  return all;
}

export function liveRow(segment: Segment, live: Uint8Array): Row {
  return { ...rowKey(segment, "live"), data: Buffer.from(live).toString("base64") };
}

async function readPages(table: Table, segment: Segment, wanted: number[]): Promise<Map<number, string[]>> {
  const pages = [...new Set(wanted)];
  const rows = await table.getMany<string[]>(pages.map((page) => pageKey(segment, page)));
  return new Map(pages.map((page, index) => [page, rows[index]?.data ?? []]));
}

export async function positionsAt(table: Table, segment: Segment, ordinals: number[]): Promise<string[]> {
  const pages = await readPages(table, segment, ordinals.map(pageOf));
  return ordinals.flatMap((ordinal) => pages.get(pageOf(ordinal))?.[ordinal % POSITIONS_PER_PAGE] ?? []);
}

/** For each position from the segment's first on: the ordinal of the last entry that is not past it. */
export async function locate(
  table: Table,
  segment: Segment,
  positions: string[],
): Promise<{ ordinal: number; isExact: boolean }[]> {
  const firsts = (await table.get<string[]>(rowKey(segment, "pages")))?.data ?? [];
  const wanted = positions.map((position) => firsts.findLastIndex((first) => first <= position));
  const pages = await readPages(table, segment, wanted);
  return positions.map((position, index) => {
    const page = wanted[index] ?? 0;
    const entries = pages.get(page) ?? [];
    const offset = entries.findLastIndex((each) => each <= position);
    return { ordinal: page * POSITIONS_PER_PAGE + offset, isExact: entries[offset] === position };
  });
}

/** The ordinals of those positions that the segment has. */
export async function ordinalsOf(table: Table, segment: Segment, positions: string[]): Promise<number[]> {
  const inRange = positions.filter((position) => position >= segment.first && position <= segment.last);
  if (inRange.length === 0) return [];
  return (await locate(table, segment, inRange)).flatMap(({ ordinal, isExact }) =>
    isExact ? [ordinal] : [],
  );
}

export async function readContent(table: Table, segment: Segment, live: Uint8Array): Promise<SegmentContent> {
  const pages = await table.getMany<string[]>(pageKeys(segment));
  const buckets = await table.getMany<string>(bucketKeys(segment));
  // Only a writer that has taken over removes the rows of a segment that is being merged.
  if (![...pages, ...buckets].every(Boolean)) throw new ConditionFailed(0);
  const terms = new Map<number, Postings>();
  for (const row of buckets) unpackTerms(row?.data ?? "", terms);
  const positions = pages.flatMap((row) => row?.data ?? []);
  return { terms, positions: positions.map((each, ordinal) => (hasBit(live, ordinal) ? each : undefined)) };
}
