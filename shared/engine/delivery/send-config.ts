import { z } from "zod";
import type { Destination } from "../../store/deliveries.ts";
import { bucketName, driveFolderID, keyPrefix, webhookUrl } from "./destination.ts";

export const sendConfig = z.object({
  destinationType: z.enum(["webhook", "s3", "google_drive"]),
  webhookUrl: webhookUrl.optional(),
  webhookSigningEnabled: z.boolean().default(true),
  s3Bucket: bucketName.optional(),
  s3Prefix: keyPrefix.optional(),
  googleDriveFolderId: driveFolderID.optional(),
});

export type SendConfig = z.output<typeof sendConfig>;

export const ADDRESS_FIELDS = {
  webhook: "webhookUrl",
  s3: "s3Bucket",
  google_drive: "googleDriveFolderId",
} as const;

export function destinationOf(send: SendConfig): Destination {
  const { destinationType: type } = send;
  const address = send[ADDRESS_FIELDS[type]] ?? "";
  if (type === "webhook") return { type, url: address, isSigned: send.webhookSigningEnabled };
  return type === "s3" ? { type, bucket: address, prefix: send.s3Prefix ?? "" } : { type, folderID: address };
}
