import { SourcemarkError } from "../core/errors.ts";
import type { Key, Row, Table, Write } from "../core/ports/table.ts";
import { keepPlaceWrite } from "./cursors.ts";
import { allData } from "./rows.ts";

export interface Subscription {
  subscriptionID: string;
  name: string;
  /** In bem's words, where extract is "transform" and classify is "route". */
  type: string;
  disabled: boolean;
  functionID?: string;
  functionName?: string;
  collectionID?: string;
  collectionName?: string;
  webhookURL?: string;
  s3Bucket?: string;
  s3FilePath?: string;
  googleDriveFolderID?: string;
}

const ALL = "subscriptions";
const keyOf = (subscriptionID: string): Key => ({ pk: ALL, sk: subscriptionID.slice(0, 100) });
/** Every event looks for subscribers, so each function and collection has its own copy of them. */
const copyKeyOf = ({ subscriptionID, functionID, collectionID }: Subscription): Key => ({
  pk: `subscribers#${functionID ?? collectionID}`,
  sk: subscriptionID,
});

export function findSubscription(
  table: Table,
  subscriptionID: string,
): Promise<Row<Subscription> | undefined> {
  return table.get<Subscription>(keyOf(subscriptionID));
}

export async function requireSubscription(table: Table, subscriptionID: string): Promise<Row<Subscription>> {
  const row = await findSubscription(table, subscriptionID);
  if (!row)
    throw new SourcemarkError("not_found", `There is no subscription "${subscriptionID}". Check the ID.`);
  return row;
}

export function allSubscriptions(table: Table): Promise<Subscription[]> {
  return allData<Subscription>(table, { pk: ALL });
}

/** Of a function or a collection. */
export function subscribersOf(table: Table, sourceID: string): Promise<Subscription[]> {
  return allData<Subscription>(table, { pk: `subscribers#${sourceID}` });
}

export function saveSubscription(
  table: Table,
  data: Subscription,
  previous?: Row<Subscription>,
): Promise<void> {
  const rev = previous?.rev ?? 0;
  const writes: Write[] = [
    { put: { ...keyOf(data.subscriptionID), data, rev: rev + 1 }, if: previous ? { rev } : "absent" },
    { put: { ...copyKeyOf(data), data } },
  ];
  if (previous && copyKeyOf(previous.data).pk !== copyKeyOf(data).pk)
    writes.push({ delete: copyKeyOf(previous.data) });
  return table.write(writes);
}

export function removeSubscription(table: Table, { data, rev = 0 }: Row<Subscription>): Promise<void> {
  return table.write([
    { delete: keyOf(data.subscriptionID), if: { rev } },
    { delete: copyKeyOf(data) },
    keepPlaceWrite(data.subscriptionID),
  ]);
}
