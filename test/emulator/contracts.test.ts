import { CreateEventBusCommand, EventBridgeClient } from "@aws-sdk/client-eventbridge";
import { CreateBucketCommand, ListObjectsV2Command, S3Client } from "@aws-sdk/client-s3";
import { DynamoTable } from "../../shared/adapters/aws/dynamo-table.ts";
import { createEventBridgeBus } from "../../shared/adapters/aws/event-bridge.ts";
import { createS3Buckets } from "../../shared/adapters/aws/s3-buckets.ts";
import { S3Files } from "../../shared/adapters/aws/s3-files.ts";
import { bucketsContract } from "../contracts/buckets.ts";
import { busContract } from "../contracts/bus.ts";
import { filesContract } from "../contracts/files.ts";
import { orchestratorContract } from "../contracts/orchestrator.ts";
import { tableContract } from "../contracts/table.ts";
import { createTable } from "./support/create-table.ts";
import { ministack } from "./support/ministack.ts";
import { listenTo } from "./support/queues.ts";
import { scriptedMachines } from "./support/scripted-machines.ts";

await ministack();
await new S3Client().send(new CreateBucketCommand({ Bucket: "contract" }));
await createTable("contract");

tableContract("DynamoDB", () => new DynamoTable("contract"));
filesContract("S3", () => new S3Files("contract"));
orchestratorContract("Step Functions", async (invoke) => {
  const { orchestrator, runTasksWith } = await scriptedMachines();
  runTasksWith(invoke);
  return orchestrator;
});

bucketsContract("S3", () => ({
  buckets: createS3Buckets({ allowed: ["contract"] }),
  bucket: "contract",
  read: (key) => new S3Files("contract").get(key),
  async namesIn(folder) {
    const list = new ListObjectsV2Command({ Bucket: "contract", Prefix: `${folder}/` });
    return (await new S3Client().send(list)).Contents.map(({ Key }) => Key.slice(folder.length + 1));
  },
}));

busContract("EventBridge", async () => {
  await new EventBridgeClient().send(new CreateEventBusCommand({ Name: "contract" }));
  const heard = await listenTo("contract", "bus-contract", { source: ["sourcemark"] });
  return { bus: createEventBridgeBus("contract"), heard };
});
