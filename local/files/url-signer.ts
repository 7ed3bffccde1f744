import { createHmac, timingSafeEqual } from "node:crypto";
import { SourcemarkError } from "../../shared/core/errors.ts";

export const FILES_PATH = "/files/";

export interface Grant {
  method: "GET" | "PUT";
  key: string;
  mediaType?: string;
  fileName?: string;
}

/** Expiring URLs that stand in for S3's presigned ones. */
export class UrlSigner {
  readonly #secret: string;
  /** Known once the server listens. */
  origin = "";

  constructor(secret: string) {
    this.#secret = secret;
  }

  sign(grant: Grant, expiresInSeconds: number): string {
    const expires = String(Math.floor(Date.now() / 1000) + expiresInSeconds);
    const query = new URLSearchParams({ expires });
    if (grant.mediaType) query.set("type", grant.mediaType);
    if (grant.fileName) query.set("name", grant.fileName);
    query.set("signature", this.#signature(grant, expires));
    return `${this.origin}${FILES_PATH}${grant.key}?${query}`;
  }

  /** What the request's URL allows, provided that we signed it and it has not expired. */
  check(request: Request): Grant {
    const { pathname, searchParams } = new URL(request.url);
    const grant: Grant = {
      method: request.method === "PUT" ? "PUT" : "GET",
      key: pathname.slice(FILES_PATH.length),
      mediaType: searchParams.get("type") ?? undefined,
      fileName: searchParams.get("name") ?? undefined,
    };
    const expires = searchParams.get("expires") ?? "";
    const given = Buffer.from(searchParams.get("signature") ?? "");
    const expected = Buffer.from(this.#signature(grant, expires));
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new SourcemarkError(
        "forbidden",
        "The URL's signature is wrong. Use the URL exactly as the API gave it.",
      );
    }
    if (Number(expires) * 1000 < Date.now())
      throw new SourcemarkError("forbidden", "The URL has expired. Ask the API for a new one.");
    return grant;
  }

  #signature({ method, key, mediaType, fileName }: Grant, expires: string): string {
    return createHmac("sha256", this.#secret)
      .update(JSON.stringify([method, key, expires, mediaType || "", fileName || ""]))
      .digest("hex");
  }
}
