import { z } from "zod";
import { newID } from "../../../core/ids.ts";
import { timestamp } from "../../../core/wire.ts";
import { MAX_FILE_BYTES } from "../../../reading/limits.ts";
import { route } from "../route.ts";
import { uploadKey } from "./receive.ts";

const UPLOAD_SECONDS = 900;

export const uploadRoutes = [
  route({
    method: "POST",
    path: "/v3/uploads",
    summary: "Get an address to PUT a large file to. A call then names the file by its uploadID",
    roles: ["caller"],
    answer: z.object({
      uploadID: z.string(),
      uploadURL: z.string(),
      method: z.literal("PUT"),
      expiresAt: timestamp,
      maxBytes: z.int(),
    }),
    async handle({ services }) {
      const uploadID = newID("up");
      const uploadURL = await services.files.uploadUrl(uploadKey(uploadID), {
        expiresInSeconds: UPLOAD_SECONDS,
      });
      const expiresAt = new Date(Date.now() + UPLOAD_SECONDS * 1000).toISOString();
      return { uploadID, uploadURL, method: "PUT" as const, expiresAt, maxBytes: MAX_FILE_BYTES };
    },
  }),
];
