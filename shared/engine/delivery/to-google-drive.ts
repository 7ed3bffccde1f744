import { createSign } from "node:crypto";
import { SourcemarkError } from "../../core/errors.ts";
import { type Json, valueAt } from "../../core/json.ts";
import type { Outgoing, OutgoingRequest, OutgoingResponse } from "../../core/ports/outgoing.ts";
import type { Services } from "../../core/ports/services.ts";
import { mayPass, retryAfterSeconds } from "../../core/retry-after.ts";
import { type GoogleServiceAccount, readSecret } from "../../store/secrets.ts";
import type { Parcel, Receipt } from "./destination.ts";

// A resumable upload, because the other kinds are meant for files up to 5 MB.
const UPLOAD_URL =
  "https://www.googleapis.com/upload/drive/v3/files?uploadType=resumable&supportsAllDrives=true";
const SCOPE = "https://www.googleapis.com/auth/drive";

export async function sendToGoogleDrive(
  { table, outgoing }: Services,
  { folderID }: { folderID: string },
  parcel: Parcel,
): Promise<Receipt> {
  const account = await readSecret(table, "google");
  if (!account)
    throw new SourcemarkError(
      "google_not_connected",
      "No Google service account is stored. PUT its JSON key to /v3/google-service-account.",
    );
  const headers = {
    authorization: `Bearer ${await accessToken(outgoing, account)}`,
    "content-type": "application/json",
  };
  const fileName = `${parcel.eventID}.json`;
  const metadata = JSON.stringify({ name: fileName, parents: [folderID], mimeType: "application/json" });
  const session = await ask(outgoing, account, { url: UPLOAD_URL, method: "POST", headers, body: metadata });
  const upload = await ask(outgoing, account, {
    url: session.headers.location ?? "",
    method: "PUT",
    headers,
    body: parcel.body,
  });
  return {
    httpStatusCode: upload.status,
    output: { googleDriveOutput: { fileName, folderID, fileID: fieldIn(upload, "/id") } },
  };
}

async function accessToken(outgoing: Outgoing, account: GoogleServiceAccount): Promise<string> {
  const issuedAt = Math.floor(Date.now() / 1000);
  const claims = {
    iss: account.client_email,
    scope: SCOPE,
    aud: account.token_uri,
    iat: issuedAt,
    exp: issuedAt + 600,
  };
  const unsigned = [{ alg: "RS256", typ: "JWT" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const assertion = `${unsigned}.${createSign("RSA-SHA256").update(unsigned).sign(account.private_key, "base64url")}`;
  const body = new URLSearchParams({
    grant_type: "urn:ietf:params:oauth:grant-type:jwt-bearer",
    assertion,
  }).toString();
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  return fieldIn(
    await ask(outgoing, account, { url: account.token_uri, method: "POST", headers, body }),
    "/access_token",
  );
}

async function ask(
  outgoing: Outgoing,
  account: GoogleServiceAccount,
  request: Omit<OutgoingRequest, "timeoutSeconds" | "maxBytes">,
): Promise<OutgoingResponse> {
  const response = await outgoing.request({ ...request, timeoutSeconds: 60, maxBytes: 65_536 });
  const { status } = response;
  if (status === 200 || status === 201) return response;
  const reason = fieldIn(response, "/error/errors/0/reason") || fieldIn(response, "/error");
  throw new SourcemarkError(
    "delivery_failed",
    `Google answered ${status}${reason && ` (${reason})`}. ${remedyFor(reason, account)}`,
    {
      // Drive reports throttling as a 403.
      retryable: mayPass(status) || /rateLimitExceeded/i.test(reason),
      retryAfterSeconds: retryAfterSeconds(response.headers["retry-after"]),
    },
  );
}

function remedyFor(reason: string, { client_email }: GoogleServiceAccount): string {
  if (reason === "storageQuotaExceeded")
    return "A service account has no storage of its own: use a folder in a shared drive.";
  if (reason.startsWith("invalid_")) return "Store a current key with PUT /v3/google-service-account.";
  return `Check that the Drive API is enabled, and that ${client_email} may add files to the folder.`;
}

function fieldIn({ body }: OutgoingResponse, pointer: string): string {
  try {
    const value = valueAt(JSON.parse(new TextDecoder().decode(body)) as Json, pointer);
    return typeof value === "string" ? value : "";
  } catch {
    return "";
  }
}
