import { z } from "zod";
import { isObject, type Json } from "../../../core/json.ts";
import type { Table } from "../../../core/ports/table.ts";
import { type CollectionRecord, itemCountOf } from "../../../engine/collections/collections.ts";
import { countWaiting } from "../../../engine/collections/queue.ts";
import { integerParam } from "../query.ts";

export const ITEMS_PER_REQUEST = 1000;
const MOST_ITEM_BYTES = 100_000;
const MOST_ITEM_DEPTH = 32;

function isShallow(value: unknown, depth = MOST_ITEM_DEPTH): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((child) => isShallow(child, depth - 1));
}

// Checked rather than parsed, since parsing would drop a key named __proto__.
export const itemData = z
  .unknown()
  .refine((data) => (typeof data === "string" && data.trim() !== "") || isObject(data), {
    error: "Give the item's data as a JSON object, or as text that is not empty.",
    abort: true,
  })
  .refine(isShallow, { error: `Nest an item at most ${MOST_ITEM_DEPTH} levels deep.`, abort: true })
  .refine((data) => Buffer.byteLength(JSON.stringify(data)) <= MOST_ITEM_BYTES, {
    error: "An item may have at most 100 KB. Split it into several, or leave out what is not needed.",
  })
  .meta({ type: ["string", "object"] }) as z.ZodType<Json>;

export const itemID = z.string().min(1).max(200);

export const itemWire = z.object({
  collectionItemID: z.string(),
  data: z.unknown(),
  createdAt: z.string(),
  updatedAt: z.string(),
});

export const collectionWire = z.object({
  collectionID: z.string(),
  collectionName: z.string(),
  itemCount: z.number().describe("Items that can be searched."),
  pendingCount: z.number().describe("Items that wait to be indexed."),
  indexingError: z.string().optional().describe("Why indexing is held up. It goes on trying."),
  createdAt: z.string(),
  updatedAt: z.string(),
});

export const pageQuery = {
  page: integerParam(1, 1_000_000).default(1),
  limit: integerParam(1, ITEMS_PER_REQUEST).default(50),
};
export const pageWire = {
  page: z.number(),
  limit: z.number(),
  totalPages: z.number(),
  totalCount: z.number(),
};

export function describePage({ page, limit }: { page: number; limit: number }, totalCount: number) {
  return { page, limit, totalCount, totalPages: Math.ceil(totalCount / limit) };
}

/** `storedCount` takes in the items that cannot be searched yet. */
export async function describeCollection(table: Table, record: CollectionRecord) {
  const { collectionID, collectionName, createdAt, updatedAt, indexingError } = record;
  const itemCount = itemCountOf(record);
  const { pending, added } = await countWaiting(table, record);
  return {
    wire: {
      collectionID,
      collectionName,
      itemCount,
      pendingCount: pending,
      indexingError,
      createdAt,
      updatedAt,
    },
    storedCount: itemCount + added,
  };
}
