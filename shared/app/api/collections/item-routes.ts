import { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import { newID } from "../../../core/ids.ts";
import type { Table } from "../../../core/ports/table.ts";
import {
  type CollectionRef,
  collectionName,
  missingCollection,
  requireCollection,
  selectCollections,
} from "../../../engine/collections/collections.ts";
import { addItems, deleteItems, type ItemRecord, updateItems } from "../../../engine/collections/items.ts";
import { listItems } from "../../../engine/collections/list-items.ts";
import { announceWhenIndexed } from "../../../engine/delivery/collection-events.ts";
import { flagParam, listParam } from "../query.ts";
import { route } from "../route.ts";
import {
  collectionWire,
  describeCollection,
  describePage,
  ITEMS_PER_REQUEST,
  itemData,
  itemID,
  itemWire,
  pageQuery,
  pageWire,
} from "./wire.ts";

const path = "/v3/collections/items";

const queuedWire = z.object({
  eventID: z.string(),
  status: z.literal("pending"),
  message: z.string(),
  items: z.array(itemWire),
});

async function queued(
  table: Table,
  collection: CollectionRef,
  operation: "add" | "update",
  items: ItemRecord[],
) {
  const eventID = newID("evt");
  const collectionItemIDs = items.map((item) => item.collectionItemID);
  await announceWhenIndexed(table, { ...collection, eventID, operation, collectionItemIDs });
  const message = "The items are stored. They can be searched once the collection's pendingCount is 0.";
  return { eventID, status: "pending" as const, message, items };
}

function listOf<Item extends z.ZodType>(item: Item) {
  return z
    .array(item)
    .min(1)
    .max(ITEMS_PER_REQUEST, `Send at most ${ITEMS_PER_REQUEST} items in one request.`);
}

export const itemRoutes = [
  route({
    method: "POST",
    path,
    summary: "Add items to a collection",
    body: z.object({ collectionName, items: listOf(z.object({ data: itemData })) }),
    answer: queuedWire.extend({ addedCount: z.number() }),
    async handle({ services: { table }, body }) {
      const collection = await requireCollection(table, body.collectionName);
      const values = body.items.map(({ data }) => data);
      const items = await addItems(table, collection, values);
      return { ...(await queued(table, collection, "add", items)), addedCount: items.length };
    },
  }),
  route({
    method: "PUT",
    path,
    summary: "Replace the data of items",
    body: z.object({
      collectionName,
      items: listOf(z.object({ collectionItemID: itemID, data: itemData })).refine(
        (items) => new Set(items.map((item) => item.collectionItemID)).size === items.length,
        "Name each item only once.",
      ),
    }),
    alsoKnown: () => [z.object({ items: z.array(itemWire) })],
    answer: queuedWire.extend({ updatedCount: z.number() }),
    async handle({ services: { table }, body }) {
      const collection = await requireCollection(table, body.collectionName);
      const items = await updateItems(table, collection, body.items);
      return { ...(await queued(table, collection, "update", items)), updatedCount: items.length };
    },
  }),
  route({
    method: "GET",
    path,
    summary: "Get a collection with a page of its items",
    query: z.object({
      collectionName,
      includeSubcollections: flagParam.optional(),
      startingAfter: itemID
        .optional()
        .describe("An item's ID. Faster than `page` far into a large collection."),
      ...pageQuery,
    }),
    answer: collectionWire.extend({ items: z.array(itemWire), ...pageWire }),
    async handle({ services: { table }, query }) {
      const { page, limit, startingAfter } = query;
      const collections = await selectCollections(table, query);
      const described = await Promise.all(collections.map((record) => describeCollection(table, record)));
      const [first] = described;
      if (!first) throw missingCollection(query.collectionName);
      const sum = (count: (each: (typeof described)[number]) => number) =>
        described.reduce((all, each) => all + count(each), 0);
      const skip = startingAfter ? 0 : (page - 1) * limit;
      return {
        ...first.wire,
        collectionName: query.collectionName,
        itemCount: sum(({ wire }) => wire.itemCount),
        pendingCount: sum(({ wire }) => wire.pendingCount),
        items: await listItems(table, collections, { startingAfter, skip, limit }),
        ...describePage(
          query,
          sum(({ storedCount }) => storedCount),
        ),
      };
    },
  }),
  route({
    method: "DELETE",
    path,
    summary: "Delete items",
    query: z.object({
      collectionName,
      collectionItemID: itemID.optional(),
      collectionItemIDs: listParam(itemID).optional(),
    }),
    async handle({
      services: { table },
      query: { collectionName, collectionItemID, collectionItemIDs = [] },
    }) {
      const itemIDs = new Set(
        collectionItemID ? [collectionItemID, ...collectionItemIDs] : collectionItemIDs,
      );
      if (itemIDs.size === 0) {
        throw new SourcemarkError("invalid_request", "Name the item to delete in collectionItemID.");
      }
      await deleteItems(table, await requireCollection(table, collectionName), [...itemIDs]);
    },
  }),
];
