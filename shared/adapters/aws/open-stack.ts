/** A deployment's stores as its operator sees them, with credentials that may scan. No Lambda bundles this. */
import { DynamoDBClient, paginateScan } from "@aws-sdk/client-dynamodb";
import { GetFunctionConfigurationCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { paginateListObjectsV2 } from "@aws-sdk/client-s3";
import { messageOf, SourcemarkError } from "../../core/errors.ts";
import type { ListedStores } from "../../engine/backup/copy.ts";
import { clientConfig } from "./client.ts";
import { rowOf } from "./dynamo-items.ts";
import { DynamoTable } from "./dynamo-table.ts";
import { FOLDERS, lambdaName, VARIABLES } from "./names.ts";
import { createS3Client } from "./s3-client.ts";
import { S3Files } from "./s3-files.ts";

export interface StackChoice {
  /** The deployment's name. */
  stack: string;
  /** A table to read in place of the one that the stack uses. */
  table?: string;
}

/** The keys that the files port allows. Any other was put in the bucket by someone else. */
const OUR_KEY = /^([\w-][\w.-]*\/)*[\w-][\w.-]*$/;
const isKept = (key: string) =>
  OUR_KEY.test(key) && !key.startsWith(FOLDERS.scratch) && !key.startsWith(FOLDERS.mail);

export async function openStack(choice: StackChoice): Promise<ListedStores> {
  const { tableName, Bucket } = await resourcesOf(choice.stack);
  const TableName = choice.table ?? tableName;
  return {
    table: new DynamoTable(TableName),
    files: new S3Files(Bucket),
    async *rows() {
      const client = new DynamoDBClient(clientConfig({ silenceSeconds: 30, maxAttempts: 10 }));
      for await (const { Items = [] } of paginateScan({ client }, { TableName, ConsistentRead: true }))
        yield Items.map((item) => rowOf(item)).filter(({ pk }) => !pk.startsWith("lease#"));
    },
    async *fileKeys() {
      for await (const { Contents = [] } of paginateListObjectsV2({ client: createS3Client() }, { Bucket }))
        yield Contents.map(({ Key = "" }) => Key).filter(isKept);
    },
  };
}

/** The API's Lambda knows them, also in a stack of the user's own and after a table was restored. */
async function resourcesOf(stack: string): Promise<{ tableName: string; Bucket: string }> {
  try {
    const { Environment } = await new LambdaClient(clientConfig()).send(
      new GetFunctionConfigurationCommand({ FunctionName: lambdaName(stack, "api") }),
    );
    const { [VARIABLES.table]: tableName, [VARIABLES.filesBucket]: Bucket } = Environment?.Variables ?? {};
    if (!tableName || !Bucket) throw new Error(Environment?.Error?.Message ?? "its Lambda names no table");
    return { tableName, Bucket };
  } catch (cause) {
    throw new SourcemarkError(
      "not_found",
      `The stack "${stack}" could not be opened (${messageOf(cause)}). Check its name, AWS_REGION and your credentials.`,
      { cause },
    );
  }
}
