import { createHmac, timingSafeEqual } from "node:crypto";

export const SIGNATURE_HEADER = "bem-signature";

function digest(secret: string, timestamp: string, body: Uint8Array | string): Buffer {
  return createHmac("sha256", secret).update(`${timestamp}.`).update(body).digest();
}

export function signatureOf(body: Uint8Array, secret: string): string {
  const timestamp = String(Math.floor(Date.now() / 1000));
  return `t=${timestamp},v1=${digest(secret, timestamp, body).toString("hex")}`;
}

export interface SignedRequest {
  /** The request's body exactly as it arrived, before any JSON parsing. */
  body: Uint8Array | string;
  /** The `bem-signature` header. */
  header: string | null | undefined;
  secret: string;
  /** How old a signature may be, which bounds replays. 300 by default. */
  toleranceSeconds?: number;
}

/**
 * Whether a webhook was sent by the holder of `secret`, unchanged and recently.
 *
 * @example if (!verifySignature({ body, header: request.headers.get("bem-signature"), secret })) return refuse()
 */
export function verifySignature({ body, header, secret, toleranceSeconds = 300 }: SignedRequest): boolean {
  const parts = (header ?? "").split(",").map((part) => part.trim().split("="));
  const timestamp = parts.find(([name]) => name === "t")?.[1] ?? "";
  if (
    !secret ||
    !/^\d+$/.test(timestamp) ||
    Math.abs(Date.now() / 1000 - Number(timestamp)) > toleranceSeconds
  )
    return false;
  const expected = digest(secret, timestamp, body);
  return parts.some(
    ([name, hex = ""]) =>
      name === "v1" && /^[0-9a-f]{64}$/i.test(hex) && timingSafeEqual(Buffer.from(hex, "hex"), expected),
  );
}
