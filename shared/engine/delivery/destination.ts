import { z } from "zod";
import type { SourcemarkError } from "../../core/errors.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Buckets } from "../../core/ports/buckets.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Destination } from "../../store/deliveries.ts";

export interface Parcel {
  /** The same on every attempt, so that a receiver can tell a repeat. */
  eventID: string;
  deliveryID: string;
  body: Uint8Array;
}

export interface Receipt {
  /** The send event's field for this kind of destination, such as `webhookOutput`. */
  output?: JsonObject;
  httpStatusCode?: number;
  error?: SourcemarkError;
}

export const webhookUrl = z.string().max(2048);
export const bucketName = z
  .string()
  .regex(
    /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/,
    "Give a bucket's name: 3 to 63 lower-case letters, digits, dots and hyphens.",
  );
export const keyPrefix = z
  .string()
  .max(512)
  .refine(
    (prefix) => !/(^|\/)\.\.?(\/|$)|[\\\p{Cc}\p{Cs}]/u.test(prefix),
    "Leave out backslashes, control characters, and folders named . or ..",
  );
export const driveFolderID = z
  .string()
  .regex(/^[\w-]{1,200}$/, "Give the ID at the end of the folder's address.");

/** `default` stands for the deployment's own bucket, so that one definition serves on any deployment. */
export function bucketNamed({ own }: Buckets, name: string): string {
  return name === "default" ? (own ?? name) : name;
}

export function problemWithDestination(
  { outgoing, buckets }: Services,
  destination: Destination,
): string | undefined {
  if (destination.type === "webhook") return outgoing.problemWith(destination.url);
  return destination.type === "s3"
    ? buckets.problemWith(bucketNamed(buckets, destination.bucket))
    : undefined;
}

/** For lists and the audit trail. A webhook's path and query are left out, since they often hold a token. */
export function describeDestination(destination: Destination): string {
  if (destination.type === "webhook") return new URL(destination.url).origin;
  return destination.type === "s3"
    ? `s3://${destination.bucket}/${destination.prefix}`
    : `Google Drive folder ${destination.folderID}`;
}
