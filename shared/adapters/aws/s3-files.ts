import {
  CopyObjectCommand,
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  type S3Client,
  type S3ClientConfig,
} from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import { attachmentHeader } from "../../core/attachment-header.ts";
import type { DownloadOptions, Files } from "../../core/ports/files.ts";
import { faultOf, ignoring, isAwsError, unavailable } from "./client.ts";
import { createS3Client } from "./s3-client.ts";

const fault = faultOf("S3");

/** The files port on a bucket. Without `s3:ListBucket`, S3 reports a missing file as a refusal. */
export class S3Files implements Files {
  readonly #bucket: string;
  readonly #client: S3Client;

  constructor(bucket: string, config?: S3ClientConfig) {
    this.#bucket = bucket;
    this.#client = createS3Client(config);
  }

  async put(key: string, bytes: Uint8Array): Promise<void> {
    await this.#client.send(new PutObjectCommand({ ...this.#at(key), Body: bytes })).catch(fault);
  }

  async get(key: string, range?: { start: number; end: number }): Promise<Uint8Array | undefined> {
    const Range = range && `bytes=${range.start}-${range.end - 1}`;
    try {
      const { Body } = await this.#client.send(new GetObjectCommand({ ...this.#at(key), Range }));
      return await Body?.transformToByteArray();
    } catch (error) {
      if (isAwsError(error, "NoSuchKey")) return undefined;
      // The range starts at or past the end, as any range of an empty file does.
      return isAwsError(error, "InvalidRange") ? new Uint8Array() : fault(error);
    }
  }

  async sizeOf(key: string): Promise<number | undefined> {
    const command = new HeadObjectCommand(this.#at(key));
    return (await this.#client.send(command).catch(ignoring("NotFound")).catch(fault))?.ContentLength;
  }

  async copy(from: string, to: string): Promise<void> {
    const command = new CopyObjectCommand({
      ...this.#at(to),
      CopySource: `${this.#bucket}/${from}`,
    });
    await this.#client.send(command).catch(fault);
  }

  async remove(key: string): Promise<void> {
    if (key.endsWith("/")) await this.#removeFolder(key).catch(fault);
    else await this.#client.send(new DeleteObjectCommand(this.#at(key))).catch(fault);
  }

  downloadUrl(key: string, { expiresInSeconds, mediaType, fileName }: DownloadOptions): Promise<string> {
    const command = new GetObjectCommand({
      ...this.#at(key),
      ResponseContentType: mediaType ?? "application/octet-stream",
      ResponseContentDisposition: attachmentHeader(fileName),
    });
    return getSignedUrl(this.#client, command, { expiresIn: expiresInSeconds });
  }

  uploadUrl(key: string, { expiresInSeconds }: { expiresInSeconds: number }): Promise<string> {
    return getSignedUrl(this.#client, new PutObjectCommand(this.#at(key)), { expiresIn: expiresInSeconds });
  }

  #at(Key: string) {
    return { Bucket: this.#bucket, Key };
  }

  /** A page of a listing holds 1,000 keys, as does one delete. */
  async #removeFolder(Prefix: string): Promise<void> {
    const Bucket = this.#bucket;
    for (;;) {
      const { Contents = [], IsTruncated } = await this.#client.send(
        new ListObjectsV2Command({ Bucket, Prefix }),
      );
      if (Contents.length === 0) return;
      const Delete = { Objects: Contents.map(({ Key }) => ({ Key })), Quiet: true };
      const { Errors } = await this.#client.send(new DeleteObjectsCommand({ Bucket, Delete }));
      if (Errors?.length) throw unavailable("S3");
      if (!IsTruncated) return;
    }
  }
}
