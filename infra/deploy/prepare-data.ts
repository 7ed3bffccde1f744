import { DynamoTable } from "../../shared/adapters/aws/dynamo-table.ts";
import { S3Files } from "../../shared/adapters/aws/s3-files.ts";
import { generateSecret, hasApiKeyNamed, putApiKey } from "../../shared/store/api-keys.ts";
import { migrate } from "../../shared/store/format.ts";

/**
 * Brings the stored data to this release's format, and makes the admin key unless there is one.
 * A key that is given replaces it. Returns the key if it is new.
 */
export async function prepareData(
  { Table, FilesBucket }: { Table: string; FilesBucket: string },
  givenKey: string | undefined,
): Promise<string | undefined> {
  const table = new DynamoTable(Table);
  await migrate({ table, files: new S3Files(FilesBucket) });
  if (!givenKey && (await hasApiKeyNamed(table, "admin"))) return undefined;
  const secret = givenKey ?? generateSecret();
  await putApiKey(table, { name: "admin", role: "admin" }, secret);
  return secret;
}
