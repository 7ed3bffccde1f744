import { SourcemarkError } from "../../core/errors.ts";
import { now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Table } from "../../core/ports/table.ts";
import type { Destination } from "../../store/deliveries.ts";
import { type DeliveryRecord, deliveryKey, deliveryWrites, requireDelivery } from "../../store/deliveries.ts";
import { functions } from "../../store/functions.ts";
import { jobWrite } from "../../store/outbox.ts";
import { findSubscription } from "../../store/subscriptions.ts";
import { backOffSeconds } from "../jobs/back-off.ts";
import { attemptDelivery } from "./attempt-delivery.ts";
import { destinationOf, type SendConfig } from "./send-config.ts";
import { BACKGROUND_ATTEMPTS, destinationsOf } from "./subscribers.ts";

/** Delivers to a subscriber, or delivers again. A send function's first attempts are its own task's. */
export const deliver: JobHandler<{ deliveryID: string }> = async (services, { payload }) => {
  const row = await services.table.get<DeliveryRecord>(deliveryKey(payload.deliveryID));
  if (row?.data.status !== "pending") return undefined;
  const destination = await currentDestination(services.table, row.data);
  if (!destination) {
    const attempt = {
      at: now(),
      durationMs: 0,
      error: "Not sent: its subscription was deleted or disabled, or no longer has this destination.",
    };
    await services.table.write(
      deliveryWrites({ ...row.data, status: "failed", attempts: [...row.data.attempts, attempt] }, row),
    );
    return undefined;
  }
  const { delivery, error } = await attemptDelivery(services, { ...row.data, destination }, row);
  if (!error?.retryable) return undefined;
  const backOff = backOffSeconds(services.settings, BACKGROUND_ATTEMPTS - delivery.attemptsLeft);
  return { againInSeconds: Math.max(backOff, error.retryAfterSeconds ?? 0) };
};

/** Sends a failed delivery again, under the same event ID. */
export async function redeliver({ table }: Services, deliveryID: string): Promise<DeliveryRecord> {
  const row = await requireDelivery(table, deliveryID);
  if (row.data.status !== "failed")
    throw new SourcemarkError(
      "conflict",
      `Only a failed delivery can be sent again, and this one is ${row.data.status}.`,
    );
  const delivery: DeliveryRecord = { ...row.data, status: "pending", attemptsLeft: BACKGROUND_ATTEMPTS };
  await table.write([...deliveryWrites(delivery, row), jobWrite("deliver", { deliveryID })]);
  return delivery;
}

/** An address that has been corrected since is the one to use. */
async function currentDestination(
  table: Table,
  { sender, destination }: DeliveryRecord,
): Promise<Destination | undefined> {
  if ("subscriptionID" in sender) {
    const subscription = (await findSubscription(table, sender.subscriptionID))?.data;
    return subscription?.disabled === false
      ? destinationsOf(subscription).find(({ type }) => type === destination.type)
      : undefined;
  }
  const head = (await functions.headsByID(table, [sender.functionID])).get(sender.functionID);
  return head ? destinationOf((await functions.version(table, head)).config as SendConfig) : destination;
}
