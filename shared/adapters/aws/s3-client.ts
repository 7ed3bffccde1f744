import { S3Client, type S3ClientConfig } from "@aws-sdk/client-s3";
import { clientConfig } from "./client.ts";

/** For those who load this file lazily: a dynamic import of the SDK itself would bundle all its commands. */
export { PutObjectCommand } from "@aws-sdk/client-s3";

export function createS3Client(config: S3ClientConfig = {}): S3Client {
  return new S3Client({
    ...clientConfig({ silenceSeconds: 20 }),
    // Otherwise a presigned upload carries the checksum of an empty body.
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    ...config,
  });
}
