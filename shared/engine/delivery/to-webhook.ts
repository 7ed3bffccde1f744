import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { mayPass, retryAfterSeconds } from "../../core/retry-after.ts";
import { readSecret } from "../../store/secrets.ts";
import type { Parcel, Receipt } from "./destination.ts";
import { SIGNATURE_HEADER, signatureOf } from "./signature.ts";

const TIMEOUT_SECONDS = 15;
const KEPT_RESPONSE_BYTES = 4096;

export async function sendToWebhook(
  { table, outgoing }: Services,
  { url, isSigned }: { url: string; isSigned: boolean },
  parcel: Parcel,
): Promise<Receipt> {
  const { body, eventID, deliveryID } = parcel;
  const secret = isSigned ? await readSecret(table, "webhook") : undefined;
  const headers = {
    "content-type": "application/json",
    "sourcemark-event-id": eventID,
    "sourcemark-delivery-id": deliveryID,
    ...(secret && { [SIGNATURE_HEADER]: signatureOf(body, secret) }),
  };
  const response = await outgoing.request({
    url,
    method: "POST",
    headers,
    body,
    timeoutSeconds: TIMEOUT_SECONDS,
    maxBytes: KEPT_RESPONSE_BYTES,
    truncate: true,
  });
  const { status: httpStatusCode } = response;
  const output = {
    webhookOutput: { httpStatusCode, httpResponseBody: new TextDecoder().decode(response.body) },
  };
  if (httpStatusCode >= 200 && httpStatusCode < 300) return { httpStatusCode, output };
  const message = `The webhook at ${new URL(url).host} answered ${httpStatusCode}. Fix it, then send again with POST /v3/deliveries/${deliveryID}/retry.`;
  const error = new SourcemarkError("delivery_failed", message, {
    retryable: mayPass(httpStatusCode),
    retryAfterSeconds: retryAfterSeconds(response.headers["retry-after"]),
  });
  return { httpStatusCode, output, error };
}
