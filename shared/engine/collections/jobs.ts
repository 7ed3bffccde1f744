import type { JobHandler } from "../../core/job.ts";
import { indexCollection } from "./indexer.ts";
import { itemPartition, markPartition } from "./items.ts";
import { queuePartition } from "./queue.ts";
import { removeSomeRows } from "./remove-rows.ts";

const purgeCollection: JobHandler<{ collectionID: string }> = async (services, { payload }) => {
  const { collectionID } = payload;
  for (const partitionOf of [queuePartition, itemPartition, markPartition]) {
    if (!(await removeSomeRows(services.table, partitionOf(collectionID)))) return { againInSeconds: 0 };
  }
  const isGone = await services.collectionIndex.drop(collectionID);
  return isGone ? undefined : { againInSeconds: services.settings.retrySeconds };
};

export const collectionJobs = {
  "index-collection": indexCollection,
  "purge-collection": purgeCollection,
};
