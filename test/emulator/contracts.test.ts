import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { DynamoTable } from "../../shared/adapters/aws/dynamo-table.ts";
import { S3Files } from "../../shared/adapters/aws/s3-files.ts";
import { filesContract } from "../contracts/files.ts";
import { orchestratorContract } from "../contracts/orchestrator.ts";
import { tableContract } from "../contracts/table.ts";
import { createTable } from "./support/create-table.ts";
import { ministack } from "./support/ministack.ts";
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
