import { Readable } from "node:stream";
import { Hono } from "hono";
import { attachmentHeader } from "../../shared/core/attachment-header.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { refuseOver } from "../../shared/reading/limits.ts";
import type { FolderFiles } from "./folder-files.ts";
import { FILES_PATH, type UrlSigner } from "./url-signer.ts";

/** Serves the signed URLs, which S3 does on AWS. */
export function fileRoutes(files: FolderFiles, signer: UrlSigner): Hono {
  return new Hono()
    .get(`${FILES_PATH}*`, async ({ req }) => {
      const { key, mediaType, fileName } = signer.check(req.raw);
      const size = await files.sizeOf(key);
      if (size === undefined) throw new SourcemarkError("not_found", "The file has been deleted.");
      const body = req.method === "HEAD" ? null : Readable.toWeb(await files.stream(key));
      return new Response(body, {
        headers: {
          "content-type": mediaType ?? "application/octet-stream",
          "content-length": String(size),
          // A user's HTML must never run as a page of this origin.
          "content-disposition": attachmentHeader(fileName),
          "content-security-policy": "sandbox",
          "x-content-type-options": "nosniff",
        },
      });
    })
    .put(`${FILES_PATH}*`, async (context) => {
      const { raw } = context.req;
      const { key } = signer.check(raw);
      refuseOver("bytes", Number(raw.headers.get("content-length") ?? 0));
      await files.put(key, withinLimit(raw.body ?? []));
      return context.body(null, 200);
    });
}

async function* withinLimit(body: AsyncIterable<Uint8Array> | never[]): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    refuseOver("bytes", size);
    yield chunk;
  }
}
