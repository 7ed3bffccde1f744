import { SourcemarkError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import type { StoredFile } from "./calls.ts";
import { keepPlaceWrite } from "./cursors.ts";
import type { StoredFields } from "./events.ts";
import { feedKey } from "./feed.ts";
import { listWrites } from "./lists/changes.ts";
import { type ListEntry, tagged } from "./lists/entry.ts";

/** What a delivery's body is made from, afresh for each attempt so that its links have not expired. */
export type Cargo = { eventID: string } | { file: StoredFile } | { fields: StoredFields };

interface DeliveryAttempt {
  at: string;
  durationMs: number;
  httpStatusCode?: number;
  error?: string;
}

export interface DeliveryRecord {
  deliveryID: string;
  eventID: string;
  callID?: string;
  sender: { subscriptionID: string } | { functionID: string };
  destination: Destination;
  cargo: Cargo;
  status: "pending" | "succeeded" | "failed";
  createdAt: string;
  /** The latest ones. */
  attempts: DeliveryAttempt[];
  /** How many are left before it has failed. */
  attemptsLeft: number;
  /** Epoch milliseconds, from the receiver's `Retry-After`. */
  notBefore?: number;
  /** Of the last attempt. */
  output?: JsonObject;
}

export const deliveryKey = (deliveryID: string): Key => ({
  pk: `delivery#${deliveryID.slice(0, 100)}`,
  sk: "delivery",
});
export const deliveryPosition = ({ createdAt, deliveryID }: DeliveryRecord) => `${createdAt}#${deliveryID}`;

/** The IDs of the deliveries of one call or event. */
export const deliveryFeed = (id: string) => `deliveries:of:${id.slice(0, 100)}`;

export async function requireDelivery(table: Table, deliveryID: string): Promise<Row<DeliveryRecord>> {
  const row = await table.get<DeliveryRecord>(deliveryKey(deliveryID));
  if (!row) throw new SourcemarkError("not_found", `There is no delivery "${deliveryID}". Check the ID.`);
  return row;
}

export function deliveryEntry({ status, sender }: DeliveryRecord): ListEntry {
  const subscriptionID = "subscriptionID" in sender ? sender.subscriptionID : undefined;
  return { tags: [...tagged("status", status), ...tagged("subscription", subscriptionID)] };
}

function feedKeysOf(delivery: DeliveryRecord): Key[] {
  const { callID, eventID } = delivery;
  return [callID, eventID].flatMap((id) =>
    id ? [feedKey(deliveryFeed(id), deliveryPosition(delivery))] : [],
  );
}

/** Fails if the row has changed since `previous` was read. */
export function deliveryWrites(delivery: DeliveryRecord, previous?: Row<DeliveryRecord>): Write[] {
  const { deliveryID, status } = delivery;
  const rev = previous?.rev ?? 0;
  return [
    { put: { ...deliveryKey(deliveryID), data: delivery, rev: rev + 1 }, if: previous ? { rev } : "absent" },
    ...(previous ? [] : feedKeysOf(delivery).map((key) => ({ put: { ...key, data: deliveryID } }))),
    ...(previous?.data.status === status
      ? []
      : listWrites("deliveries", deliveryPosition(delivery), deliveryEntry(delivery))),
  ];
}

export function removeDeliveryWrites(delivery: DeliveryRecord): Write[] {
  const position = deliveryPosition(delivery);
  return [
    ...[deliveryKey(delivery.deliveryID), ...feedKeysOf(delivery)].map((key) => ({ delete: key })),
    ...listWrites("deliveries", position, null),
    keepPlaceWrite(delivery.deliveryID, position),
  ];
}

export type Destination =
  | { type: "webhook"; url: string; isSigned: boolean }
  | { type: "s3"; bucket: string; prefix: string }
  | { type: "google_drive"; folderID: string };
