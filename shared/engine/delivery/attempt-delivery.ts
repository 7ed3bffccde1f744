import { createHash } from "node:crypto";
import { SourcemarkError } from "../../core/errors.ts";
import { now } from "../../core/ids.ts";
import { encodeJson } from "../../core/large-json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Row } from "../../core/ports/table.ts";
import { LONGEST_RETRY_AFTER_SECONDS } from "../../core/retry-after.ts";
import { auditWrites } from "../../store/audit.ts";
import { type Cargo, type DeliveryRecord, type Destination, deliveryWrites } from "../../store/deliveries.ts";
import { tryWrite } from "../../store/rows.ts";
import { loadFile, readContent } from "../events/arrivals.ts";
import { presentCargo } from "../events/present.ts";
import { bucketNamed, describeDestination, type Parcel, type Receipt } from "./destination.ts";
import { sendToGoogleDrive } from "./to-google-drive.ts";
import { sendToWebhook } from "./to-webhook.ts";

const KEPT_ATTEMPTS = 100;

export interface AttemptResult {
  delivery: DeliveryRecord;
  /** Retryable only while attempts are left. */
  error?: SourcemarkError;
}

/** Tries a delivery once and records how it went. `stored` is its row, if it has one yet. */
export async function attemptDelivery(
  services: Services,
  delivery: DeliveryRecord,
  stored?: Row<DeliveryRecord>,
): Promise<AttemptResult> {
  if (delivery.status === "succeeded") return { delivery };
  const secondsEarly = ((delivery.notBefore ?? 0) - Date.now()) / 1000;
  if (secondsEarly > 0) {
    const message = "The receiver asked for a pause, which has not ended.";
    return {
      delivery,
      error: new SourcemarkError("delivery_failed", message, {
        retryable: true,
        retryAfterSeconds: secondsEarly,
      }),
    };
  }

  const { deliveryID, eventID, callID, destination } = delivery;
  const at = now();
  const body = await bodyOf(services, delivery.cargo);
  const { output, httpStatusCode, error } = await send(services, destination, {
    eventID,
    deliveryID,
    body,
  }).catch(asReceipt);
  const pause = error?.retryAfterSeconds ?? 0;
  const goesOn = !!error?.retryable && delivery.attemptsLeft > 1 && pause <= LONGEST_RETRY_AFTER_SECONDS;
  const attempt = { at, durationMs: Date.now() - Date.parse(at), httpStatusCode, error: error?.message };
  const updated: DeliveryRecord = {
    ...delivery,
    status: error ? (goesOn ? "pending" : "failed") : "succeeded",
    attempts: [...delivery.attempts, attempt].slice(-KEPT_ATTEMPTS),
    attemptsLeft: delivery.attemptsLeft - 1,
    notBefore: goesOn && pause > 0 ? Date.now() + pause * 1000 : undefined,
    output,
  };
  const sha256 = createHash("sha256").update(body).digest("hex");
  const exported = {
    action: "exported" as const,
    after: { deliveryID, destination: describeDestination(destination), sha256 },
  };
  const trail =
    callID && !error ? await auditWrites(services, { callID, eventID, actor: "system" }, [exported]) : [];
  // Losing to a duplicate of this attempt is fine: that one has been recorded.
  await tryWrite(services.table, [...deliveryWrites(updated, stored), ...trail]);
  return {
    delivery: updated,
    error: error && !goesOn ? new SourcemarkError(error.code, error.message) : error,
  };
}

async function bodyOf(services: Services, cargo: Cargo): Promise<Uint8Array> {
  // A JSON file is checked, then sent as its sender wrote it: parsing would round its long numbers.
  if ("file" in cargo && cargo.file.type === "json") {
    await readContent(services, { payload: cargo });
    return (await loadFile(services, cargo.file)).bytes;
  }
  return encodeJson(await presentCargo(services, cargo));
}

async function send(services: Services, destination: Destination, parcel: Parcel): Promise<Receipt> {
  if (destination.type === "webhook") return sendToWebhook(services, destination, parcel);
  if (destination.type === "google_drive") return sendToGoogleDrive(services, destination, parcel);
  const { prefix } = destination;
  const bucket = bucketNamed(services.buckets, destination.bucket);
  const key = `${prefix.replace(/^\/+/, "").replace(/[^/]$/u, "$&/")}${parcel.eventID}.json`;
  await services.buckets.put({ bucket, key, body: parcel.body });
  return { output: { s3Output: { bucketName: bucket, key } } };
}

function asReceipt(error: unknown): Receipt {
  if (error instanceof SourcemarkError) return { error };
  throw error;
}
