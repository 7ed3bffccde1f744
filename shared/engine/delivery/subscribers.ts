import { hashOf, now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import type { Table, Write } from "../../core/ports/table.ts";
import type { Destination } from "../../store/deliveries.ts";
import { type Cargo, type DeliveryRecord, deliveryWrites } from "../../store/deliveries.ts";
import { jobWrite } from "../../store/outbox.ts";
import { tryWrite } from "../../store/rows.ts";
import { findSubscription, type Subscription, subscribersOf } from "../../store/subscriptions.ts";

/** With back-off up to an hour, these take about a day. */
export const BACKGROUND_ATTEMPTS = 30;

export interface Announcement {
  eventID: string;
  /** The types of subscription that get it: the event's type, under each of its names. */
  subscriptionTypes: string[];
  /** The function or collection that it comes from. */
  sourceID: string;
  callID?: string;
  cargo: Cargo;
}

type Fanout = Omit<Announcement, "subscriptionTypes" | "sourceID"> & { subscriptionIDs: string[] };

/** The job that tells an event's subscribers, for the transaction that records the event. */
export async function announcementWrites(
  table: Table,
  { subscriptionTypes, sourceID, ...event }: Announcement,
): Promise<Write[]> {
  const subscriptionIDs = (await subscribersOf(table, sourceID))
    .filter(({ type, disabled }) => !disabled && subscriptionTypes.includes(type))
    .map((subscription) => subscription.subscriptionID);
  return subscriptionIDs.length > 0
    ? [jobWrite<Fanout>("notify-subscribers", { ...event, subscriptionIDs })]
    : [];
}

export function destinationsOf({
  webhookURL,
  s3Bucket,
  s3FilePath = "",
  googleDriveFolderID,
}: Partial<Subscription>): Destination[] {
  const destinations: Destination[] = [];
  if (webhookURL) destinations.push({ type: "webhook", url: webhookURL, isSigned: true });
  if (s3Bucket) destinations.push({ type: "s3", bucket: s3Bucket, prefix: s3FilePath });
  if (googleDriveFolderID) destinations.push({ type: "google_drive", folderID: googleDriveFolderID });
  return destinations;
}

/** Makes a delivery for each destination of each subscriber, so that one that fails holds up no other. */
export const notifySubscribers: JobHandler<Fanout> = async (
  { table },
  { payload: { subscriptionIDs, ...event } },
) => {
  for (const subscriptionID of subscriptionIDs) {
    for (const destination of destinationsOf((await findSubscription(table, subscriptionID))?.data ?? {})) {
      const deliveryID = `dl_${hashOf(event.eventID, subscriptionID, destination.type).slice(0, 32)}`;
      const delivery: DeliveryRecord = {
        ...event,
        deliveryID,
        sender: { subscriptionID },
        destination,
        status: "pending",
        createdAt: now(),
        attempts: [],
        attemptsLeft: BACKGROUND_ATTEMPTS,
      };
      await tryWrite(table, [...deliveryWrites(delivery), jobWrite("deliver", { deliveryID })]);
    }
  }
  return undefined;
};
