import type { Table } from "../../core/ports/table.ts";
import type { ListFilter } from "./entry.ts";
import { bitsIn, intersect, unionOf } from "./postings.ts";
import { locate, positionsAt, readLive, readTerms, type Segment } from "./segment.ts";
import { termOfTag, termsOfPart } from "./terms.ts";

export interface Walk {
  descending: boolean;
  /** Start just past this position. */
  after?: string;
  limit: number;
}

/** This few entries are cheaper to load and check than a long text's further terms are to read. */
const FEW = 2;
const FIRST_GRAMS = 2;

/** A bitmap of the live entries that may match, or undefined when none can. Only a text gives false matches. */
export async function candidatesIn(
  table: Table,
  segment: Segment,
  { tags, textPart = "" }: ListFilter,
): Promise<Uint8Array | undefined> {
  const { size } = segment;
  const grams = termsOfPart(textPart).map((term) => [term]);
  let candidates: Uint8Array | undefined;
  let groups = tags.filter((group) => group.length > 0).map((group) => group.map(termOfTag));
  for (let count = FIRST_GRAMS; ; count *= 2, groups = []) {
    groups.push(...grams.splice(0, count));
    const found = await readTerms(table, segment, groups.flat());
    const postings = groups.map((group) => group.flatMap((term) => found.get(term) ?? []));
    if (postings.some((ofGroup) => ofGroup.length === 0)) return undefined;
    candidates ??= await readLive(table, segment);
    for (const ofGroup of postings) intersect(candidates, unionOf(ofGroup, size));
    const left = bitsIn(candidates, { most: FEW + 1 }).length;
    if (left === 0) return undefined;
    if (left <= FEW || grams.length === 0) return candidates;
  }
}

/** The positions of the first candidates on a walk. The segment must reach past the walk's start. */
export async function searchSegment(
  table: Table,
  segment: Segment,
  { filter, walk }: { filter: ListFilter; walk: Walk },
): Promise<string[]> {
  const candidates = await candidatesIn(table, segment, filter);
  if (!candidates) return [];
  const start = await startOf(table, segment, walk);
  const ordinals = bitsIn(candidates, { start, step: walk.descending ? -1 : 1, most: walk.limit });
  return positionsAt(table, segment, ordinals);
}

async function startOf(table: Table, segment: Segment, { after, descending }: Walk): Promise<number> {
  const isInside = after !== undefined && after >= segment.first && after <= segment.last;
  const [place] = isInside ? await locate(table, segment, [after]) : [];
  if (!place) return descending ? segment.size - 1 : 0;
  return descending ? place.ordinal - Number(place.isExact) : place.ordinal + 1;
}
