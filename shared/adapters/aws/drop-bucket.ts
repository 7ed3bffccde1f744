import { GetObjectCommand } from "@aws-sdk/client-s3";
import { faultOf, ignoring } from "./client.ts";
import { createS3Client } from "./s3-client.ts";

/** Reads the very version that a notice told of, even when the key has been written again since. */
export function createDropReader(Bucket: string) {
  const client = createS3Client();
  return async (Key: string, VersionId: string | undefined): Promise<Uint8Array | undefined> => {
    const found = await client
      .send(new GetObjectCommand({ Bucket, Key, VersionId }))
      .catch(ignoring("NoSuchKey", "NoSuchVersion", "InvalidObjectState"))
      .catch(faultOf("S3"));
    return found?.Body?.transformToByteArray();
  };
}
