import { ConditionFailed, type Row, type Table, type Write } from "../../core/ports/table.ts";
import { tryWrite, writeGroups } from "../rows.ts";
import { buildSegment } from "./build-segment.ts";
import type { Change } from "./changes.ts";
import type { ListName } from "./entry.ts";
import { clearBit, countBits } from "./postings.ts";
import {
  keysOf,
  liveRow,
  type Manifest,
  manifestKey,
  ordinalsOf,
  readContent,
  readLive,
  type Segment,
} from "./segment.ts";

const LEASE_MS = 300_000;
/** These bound the time and memory of a merge. A search that finds little reads a few rows of every segment. */
const MOST_ENTRIES = 65_536;
const MOST_BYTES = 8 * 1024 * 1024;
/** A higher one leaves fewer segments to read, and writes each entry more often. */
const MERGE_RATIO = 4;
/** Their marks go in one transaction with the manifest. */
const MOST_SEGMENTS_MARKED = 90;
const DELETES_PER_TRANSACTION = 100;

/**
 * Changes a list's index. The lease only spares work: each step is conditional on the manifest's revision, so
 * a writer that was overtaken fails with ConditionFailed, and one that died leaves nothing that the next cannot clear.
 */
export class IndexWriter {
  readonly #table: Table;
  #row: Row<Manifest>;

  private constructor(table: Table, row: Row<Manifest>) {
    this.#table = table;
    this.#row = row;
  }

  /** Undefined while another job has the list. */
  static async open(
    table: Table,
    list: ListName,
    { jobID, takesOver }: { jobID: string; takesOver?: boolean },
  ): Promise<IndexWriter | undefined> {
    const key = manifestKey(list);
    const { data = { segments: [], leftovers: [] }, rev } = (await table.get<Manifest>(key)) ?? {};
    if (!takesOver && data.lease && data.lease.jobID !== jobID && data.lease.until > Date.now())
      return undefined;
    const lease = { jobID, until: Date.now() + LEASE_MS };
    const row = { ...key, data: { ...data, lease }, rev: (rev ?? 0) + 1 };
    const isOurs = await tryWrite(table, [{ put: row, if: rev ? { rev } : "absent" }]);
    return isOurs ? new IndexWriter(table, row) : undefined;
  }

  get segments(): Segment[] {
    return this.#row.data.segments;
  }

  /** Indexes changes and removes them. Small segments are merged on the way, so that there are always few. */
  async absorb(changes: Change[]): Promise<void> {
    if (changes.length === 0) return;
    const marks = new Map<string, Uint8Array>();
    const segments: Segment[] = [];
    for (const segment of this.segments) segments.push(await this.#markDead(segment, changes, marks));
    if (marks.size > MOST_SEGMENTS_MARKED && changes.length > 1) {
      await this.absorb(changes.slice(0, changes.length >> 1));
      return this.absorb(changes.slice(changes.length >> 1));
    }
    const alive = segments.filter((segment) => segment.live > 0);
    const merged = newestToMerge(alive, changes.filter(({ data }) => data).length);
    await this.#replace({ segments: alive, merged, marks, changes });
    for (let first = 0; first < changes.length; first += DELETES_PER_TRANSACTION)
      await this.#removeChanges(changes.slice(first, first + DELETES_PER_TRANSACTION));
  }

  /** Writes a segment again, without its dead entries. */
  rewrite(segment: Segment): Promise<void> {
    return this.#replace({ segments: this.segments, merged: [segment], marks: new Map(), changes: [] });
  }

  async close({ keepsLease = false } = {}): Promise<void> {
    const { leftovers, lease } = this.#row.data;
    if (keepsLease && leftovers.length === 0) return;
    await this.#removeRows(leftovers);
    await this.#save({ leftovers: [], lease: keepsLease ? lease : undefined });
  }

  async #markDead(segment: Segment, changes: Change[], marks: Map<string, Uint8Array>): Promise<Segment> {
    const find = (among: Change[]) =>
      ordinalsOf(
        this.#table,
        segment,
        among.map(({ sk }) => sk),
      );
    const deleted = await find(changes.filter(({ data }) => !data));
    const ordinals = [...deleted, ...(await find(changes.filter(({ data }) => data)))];
    if (ordinals.length === 0) return segment;
    const live = await readLive(this.#table, segment);
    for (const ordinal of ordinals) clearBit(live, ordinal);
    marks.set(segment.id, live);
    const hasDeleted = segment.hasDeleted || deleted.length > 0 || undefined;
    return { ...segment, live: countBits(live), hasDeleted };
  }

  /** Makes `segments` the index, with one new segment of `merged` and `changes` in place of `merged`. */
  async #replace(next: {
    segments: Segment[];
    merged: Segment[];
    marks: Map<string, Uint8Array>;
    changes: Change[];
  }): Promise<void> {
    const table = this.#table;
    const { merged, marks } = next;
    const contents = await Promise.all(
      merged.map(async (each) =>
        readContent(table, each, marks.get(each.id) ?? (await readLive(table, each))),
      ),
    );
    const built = await buildSegment(contents, next.changes);
    const { leftovers } = this.#row.data;
    const kept = next.segments.filter((segment) => !merged.includes(segment));
    const dropped = this.segments.filter(({ id }) => !kept.some((segment) => segment.id === id));
    const markWrites = kept.flatMap((segment) => {
      const live = marks.get(segment.id);
      return live ? [{ put: liveRow(segment, live) }] : [];
    });
    if (built) {
      await this.#save({ leftovers: [...leftovers, built.segment] });
      await writeGroups(
        table,
        built.rows.map((put) => [{ put }]),
      );
    }
    const place = merged[0] ? next.segments.indexOf(merged[0]) : kept.length;
    const segments = built ? kept.toSpliced(place, 0, built.segment) : kept;
    await this.#save({ segments, leftovers: [...leftovers, ...dropped] }, markWrites).catch(async (error) => {
      // The writer that took over may have cleared the segment away before all of its rows were there.
      if (built && error instanceof ConditionFailed) await this.#removeRows([built.segment]);
      throw error;
    });
  }

  #removeRows(segments: Segment[]): Promise<void> {
    return writeGroups(
      this.#table,
      segments.flatMap(keysOf).map((key) => [{ delete: key }]),
    );
  }

  /** One that was written again meanwhile stays, for the next job. */
  async #removeChanges(changes: Change[]): Promise<void> {
    const removals = changes.map(({ pk, sk, rev = 0 }) => ({ delete: { pk, sk }, if: { rev } }));
    if (await tryWrite(this.#table, removals)) return;
    const stored = await this.#table.getMany(changes);
    await this.#removeChanges(changes.filter(({ rev }, index) => stored[index]?.rev === rev));
  }

  async #save(fields: Partial<Manifest>, also: Write[] = []): Promise<void> {
    const { data, rev = 0 } = this.#row;
    const row = { ...this.#row, data: { ...data, ...fields }, rev: rev + 1 };
    await this.#table.write([{ put: row, if: { rev } }, ...also]);
    this.#row = row;
  }
}

/** The newest segments, as far back as each is within MERGE_RATIO of all that follows it. */
function newestToMerge(segments: Segment[], newEntries: number): Segment[] {
  const merged: Segment[] = [];
  let entries = newEntries;
  let bytes = 0;
  for (const segment of segments.toReversed()) {
    const fits = entries + segment.live <= MOST_ENTRIES && bytes + segment.bytes <= MOST_BYTES;
    if (!fits || segment.live > MERGE_RATIO * entries) break;
    merged.unshift(segment);
    entries += segment.live;
    bytes += segment.bytes;
  }
  return merged;
}
