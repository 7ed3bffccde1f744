import { z } from "zod";
import { type ErrorDetail, refuseIfAny } from "../../../core/errors.ts";
import { newID } from "../../../core/ids.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Table } from "../../../core/ports/table.ts";
import { listCollections } from "../../../engine/collections/collections.ts";
import {
  bucketName,
  driveFolderID,
  keyPrefix,
  problemWithDestination,
  webhookUrl,
} from "../../../engine/delivery/destination.ts";
import { destinationsOf } from "../../../engine/delivery/subscribers.ts";
import { FUNCTION_TYPES, findType, synonymsOf, traitsOf } from "../../../engine/functions/type-traits.ts";
import { functions } from "../../../store/functions.ts";
import { pageOf } from "../../../store/paging.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import {
  allSubscriptions,
  removeSubscription,
  requireSubscription,
  type Subscription,
  saveSubscription,
} from "../../../store/subscriptions.ts";
import { isAmong } from "../filters.ts";
import { pageByIDs, pageParams } from "../paging.ts";
import { textsParam } from "../query.ts";
import { route } from "../route.ts";

const TYPES = [
  ...FUNCTION_TYPES.flatMap((type) => traitsOf(type).subscribableEvents).flatMap(synonymsOf),
  "error",
  "evaluation",
  "collection_processing",
];

/** bem's SDK knows only a type's older name, so a subscription is kept and shown under that. */
function nameKnownToBem(name: string): string {
  const found = findType(name);
  return (found && (found.older ?? traitsOf(found.type).olderNames[0])?.name) ?? name;
}

const removable = <Schema extends z.ZodType>(schema: Schema) => schema.or(z.literal("")).nullish();

const changes = z.object({
  name: z.string().min(1).max(256).optional(),
  type: z.enum(TYPES).optional(),
  disabled: z.boolean().optional(),
  functionID: z.string().max(100).optional(),
  functionName: z.string().max(128).optional(),
  collectionID: z.string().max(100).optional(),
  collectionName: z.string().max(1000).optional(),
  webhookURL: webhookUrl.nullish(),
  s3Bucket: removable(bucketName),
  s3FilePath: keyPrefix.nullish(),
  googleDriveFolderID: removable(driveFolderID),
});
type Changes = z.output<typeof changes>;

const wireSubscription = changes
  .extend({ subscriptionID: z.string(), name: z.string(), type: z.string(), disabled: z.boolean() })
  .meta({ id: "Subscription" });

const path = "/v3/subscriptions";

export const subscriptionRoutes = [
  route({
    method: "POST",
    path,
    summary: "Subscribe to the events of a function or collection",
    body: changes.required({ name: true, type: true }),
    alsoKnown: () => [wireSubscription],
    answer: wireSubscription,
    async handle({ services, body }) {
      const subscription = await changed(
        services,
        { subscriptionID: newID("sub"), name: body.name, type: body.type, disabled: false },
        body,
      );
      await saveSubscription(services.table, subscription);
      return subscription;
    },
  }),
  route({
    method: "GET",
    path,
    summary: "List subscriptions",
    query: z.object({ ...pageParams, functionNames: textsParam }),
    answer: z.array(wireSubscription),
    async handle({ services: { table }, query }) {
      const all = await withCurrentNames(table, await allSubscriptions(table));
      const matching = all.filter(({ functionName }) => isAmong(query.functionNames, functionName));
      const page = await pageByIDs(
        table,
        query,
        async (id) => all.find((each) => each.subscriptionID === id)?.subscriptionID,
      );
      return pageOf(matching, (subscription) => subscription.subscriptionID, page);
    },
  }),
  route({
    method: "GET",
    path: `${path}/{subscriptionID}`,
    summary: "Get a subscription",
    answer: wireSubscription,
    async handle({ services: { table }, params }) {
      const { data } = await requireSubscription(table, params.subscriptionID);
      return (await withCurrentNames(table, [data]))[0] ?? data;
    },
  }),
  route({
    method: "PATCH",
    path: `${path}/{subscriptionID}`,
    summary: "Change a subscription. A destination that is null or empty is removed",
    body: changes,
    alsoKnown: () => [wireSubscription],
    answer: wireSubscription,
    handle: ({ services, params, body }) =>
      retryOnConflict(async () => {
        const previous = await requireSubscription(services.table, params.subscriptionID);
        const subscription = await changed(services, previous.data, body);
        await saveSubscription(services.table, subscription, previous);
        return subscription;
      }),
  }),
  route({
    method: "DELETE",
    path: `${path}/{subscriptionID}`,
    summary: "Delete a subscription",
    handle: ({ services: { table }, params }) =>
      retryOnConflict(async () =>
        removeSubscription(table, await requireSubscription(table, params.subscriptionID)),
      ),
  }),
];

async function changed(services: Services, previous: Subscription, request: Changes): Promise<Subscription> {
  const { functionID, functionName, collectionID, collectionName, ...merged } = { ...previous, ...request };
  const kept = Object.fromEntries(
    Object.entries(merged).filter(([, value]) => value !== null && value !== ""),
  ) as unknown as Subscription;
  const isOfCollection = kept.type === "collection_processing";
  const found = isOfCollection
    ? await collectionNamed(services.table, request.collectionName ? { collectionName } : { collectionID })
    : await functionNamed(services.table, request.functionName ? { functionName } : { functionID });
  const source = found ?? unchangedSource(previous, request, isOfCollection);
  const subscription = { ...kept, ...source, type: nameKnownToBem(kept.type) };

  const problems: ErrorDetail[] = [];
  const what = isOfCollection ? "collection" : "function";
  if (!source) problems.push({ pointer: `/${what}Name`, message: `Name a ${what} that exists.` });
  const destinations = destinationsOf(subscription);
  if (destinations.length === 0)
    problems.push({ pointer: "/webhookURL", message: "Give a webhookURL, s3Bucket or googleDriveFolderID." });
  for (const destination of destinations) {
    const message = problemWithDestination(services, destination);
    if (message) problems.push({ pointer: destination.type === "s3" ? "/s3Bucket" : "/webhookURL", message });
  }
  refuseIfAny(problems);
  return subscription;
}

/** A source that has been deleted stands in the way of no other change. */
function unchangedSource(previous: Subscription, request: Changes, isOfCollection: boolean) {
  const [id, name] = isOfCollection
    ? (["collectionID", "collectionName"] as const)
    : (["functionID", "functionName"] as const);
  const isUnchanged = [id, name].every(
    (key) => previous[key] && (request[key] ?? previous[key]) === previous[key],
  );
  return isUnchanged ? { [id]: previous[id], [name]: previous[name] } : undefined;
}

async function functionNamed(table: Table, { functionID = "", functionName }: Changes) {
  const head = functionName
    ? await functions.headByName(table, functionName)
    : functionID && (await functions.headsByID(table, [functionID])).get(functionID);
  return head ? { functionID: head.id, functionName: head.name } : undefined;
}

async function collectionNamed(table: Table, wanted: Changes) {
  const found = (await listCollections(table)).find(
    (each) => each.collectionID === wanted.collectionID || each.collectionName === wanted.collectionName,
  );
  return found && { collectionID: found.collectionID, collectionName: found.collectionName };
}

async function withCurrentNames(table: Table, subscriptions: Subscription[]): Promise<Subscription[]> {
  const heads = await functions.headsByID(
    table,
    subscriptions.flatMap(({ functionID }) => functionID ?? []),
  );
  return subscriptions.map((each) => ({
    ...each,
    functionName: heads.get(each.functionID ?? "")?.name ?? each.functionName,
  }));
}
