import type { S3Client } from "@aws-sdk/client-s3";
import { SourcemarkError } from "../../core/errors.ts";
import type { Buckets } from "../../core/ports/buckets.ts";
import { faultOf } from "./client.ts";

/** Writes to the named buckets, in whichever region they are, and to no others. */
export function createS3Buckets({ allowed }: { allowed: string[] }): Buckets {
  let client: S3Client | undefined;
  const problemWith = (bucket: string) =>
    allowed.includes(bucket)
      ? undefined
      : `Sends may write only to ${allowed.join(", ")}. To use ${bucket}, deploy with it in SOURCEMARK_SEND_BUCKETS.`;
  return {
    // The stack names its own bucket first.
    own: allowed[0],
    problemWith,
    async put({ bucket, key, body }) {
      const problem = problemWith(bucket);
      if (problem) throw new SourcemarkError("delivery_refused", problem);
      // The API only ever asks `problemWith`, and starts faster without the SDK.
      const { createS3Client, PutObjectCommand } = await import("./s3-client.ts");
      client ??= createS3Client({ followRegionRedirects: true });
      // S3 demands a checksum where a bucket has Object Lock.
      const object = { Bucket: bucket, Key: key, Body: body, ContentType: "application/json" };
      await client
        .send(new PutObjectCommand({ ...object, ChecksumAlgorithm: "CRC32" }))
        .catch(faultOf("S3"))
        .catch((cause) => {
          if (cause instanceof SourcemarkError) throw cause;
          const message = `S3 refused to store in ${bucket} (${cause.name}). Check that the bucket exists, and that its policy and encryption key let Sourcemark write to it.`;
          throw new SourcemarkError("delivery_refused", message, { cause });
        });
    },
  };
}
