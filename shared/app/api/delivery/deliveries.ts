import { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { timestamp } from "../../../core/wire.ts";
import { redeliver } from "../../../engine/delivery/background-delivery.ts";
import { describeDestination } from "../../../engine/delivery/destination.ts";
import {
  type DeliveryRecord,
  deliveryEntry,
  deliveryFeed,
  deliveryKey,
  deliveryPosition,
  requireDelivery,
} from "../../../store/deliveries.ts";
import { readFeeds } from "../../../store/feed.ts";
import { matches, tagged } from "../../../store/lists/entry.ts";
import { readList } from "../../../store/lists/read-list.ts";
import { idAt } from "../../../store/paging.ts";
import { isAmong } from "../filters.ts";
import { pageByIDs, pageParams } from "../paging.ts";
import { listParam, textsParam } from "../query.ts";
import { route } from "../route.ts";

const status = z.enum(["pending", "succeeded", "failed"]);

export const wireDelivery = z
  .object({
    deliveryID: z.string(),
    eventID: z.string(),
    callID: z.string().optional(),
    subscriptionID: z.string().optional(),
    functionID: z.string().optional(),
    destinationType: z.string(),
    destination: z.string(),
    status,
    createdAt: timestamp,
    attempts: z.array(
      z.object({
        at: timestamp,
        durationMs: z.number(),
        httpStatusCode: z.int().optional(),
        error: z.string().optional(),
      }),
    ),
    webhookOutput: z.unknown().optional(),
    s3Output: z.unknown().optional(),
    googleDriveOutput: z.unknown().optional(),
  })
  .meta({ id: "Delivery" });

function present({
  deliveryID,
  eventID,
  callID,
  sender,
  destination,
  status,
  createdAt,
  attempts,
  output,
}: DeliveryRecord): z.input<typeof wireDelivery> {
  const where = { destinationType: destination.type, destination: describeDestination(destination) };
  return { deliveryID, eventID, callID, ...sender, ...where, status, createdAt, attempts, ...output };
}

const listQuery = z.object({
  ...pageParams,
  callIDs: textsParam,
  eventIDs: textsParam,
  subscriptionIDs: textsParam,
  statuses: listParam(status).optional(),
});

async function listDeliveries(table: Table, query: z.output<typeof listQuery>): Promise<DeliveryRecord[]> {
  const find = async (ids: string[]) =>
    (await table.getMany<DeliveryRecord>(ids.map(deliveryKey))).flatMap((row) => (row ? [row.data] : []));
  const page = await pageByIDs(table, query, async (id) => (await find([id])).map(deliveryPosition)[0]);
  const filter = { tags: [tagged("status", query.statuses), tagged("subscription", query.subscriptionIDs)] };
  const load = async (ids: string[]) =>
    (await find([...new Set(ids)])).filter(
      (delivery) => matches(deliveryEntry(delivery), filter) && isAmong(query.callIDs, delivery.callID),
    );
  const owners = query.eventIDs?.length ? query.eventIDs : query.callIDs;
  if (owners?.length) return readFeeds(table, { feeds: owners.map(deliveryFeed), page, load });
  return readList(table, {
    list: "deliveries",
    filter,
    page,
    load: (positions) => load(positions.map(idAt)),
  });
}

export const deliveryRoutes = [
  route({
    method: "GET",
    path: "/v3/deliveries",
    summary: "List the deliveries of sends and subscriptions, with their attempts",
    roles: ["caller", "reviewer"],
    query: listQuery,
    answer: z.object({ deliveries: z.array(wireDelivery) }),
    async handle({ services: { table }, query }) {
      return { deliveries: (await listDeliveries(table, query)).map(present) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/deliveries/{deliveryID}",
    summary: "Get a delivery, with its attempts",
    roles: ["caller", "reviewer"],
    answer: z.object({ delivery: wireDelivery }),
    async handle({ services, params }) {
      return { delivery: present((await requireDelivery(services.table, params.deliveryID)).data) };
    },
  }),
  route({
    method: "POST",
    path: "/v3/deliveries/{deliveryID}/retry",
    summary: "Send a failed delivery again, to its sender's current address",
    roles: ["caller"],
    answer: z.object({ delivery: wireDelivery }),
    async handle({ services, params }) {
      return { delivery: present(await redeliver(services, params.deliveryID)) };
    },
  }),
];
