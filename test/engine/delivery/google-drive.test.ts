import { createVerify, generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { extractor, orderInput } from "../../support/orders.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startServer } from "../../support/runtime.ts";

const pem = {
  publicKeyEncoding: { type: "spki", format: "pem" },
  privateKeyEncoding: { type: "pkcs8", format: "pem" },
};
const [key, otherKey] = [1, 2].map(() => generateKeyPairSync("rsa", { modulusLength: 2048, ...pem }));
const TOKEN_URI = "https://oauth2.googleapis.com/token";
const account = {
  type: "service_account",
  client_email: "sender@project.iam.gserviceaccount.example",
  private_key: key.privateKey,
  token_uri: TOKEN_URI,
};
const refusal = (status, reason) => ({ status, body: { error: { code: status, errors: [{ reason }] } } });

function grantToken({ raw }) {
  const form = new URLSearchParams(raw.toString());
  const [head, claims, signature] = form.get("assertion").split(".");
  const { iss, aud, scope, iat, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
  const isValid =
    form.get("grant_type") === "urn:ietf:params:oauth:grant-type:jwt-bearer" &&
    createVerify("RSA-SHA256").update(`${head}.${claims}`).verify(key.publicKey, signature, "base64url") &&
    [iss === account.client_email, aud === TOKEN_URI, scope.includes("/auth/drive"), exp - iat <= 3600].every(
      Boolean,
    );
  return isValid
    ? { body: { access_token: "granted", expires_in: 3599, token_type: "Bearer" } }
    : { status: 400, body: { error: "invalid_grant" } };
}

// Google's token endpoint and Drive's resumable upload, with their refusals.
const stored = [];
let isThrottling = true;
const google = await startReceiver((request) => {
  if (request.url === "/token") return grantToken(request);
  if (request.headers.authorization !== "Bearer granted") return refusal(401, "authError");
  const query = new URL(request.url, "https://www.googleapis.com").searchParams;
  if (request.method === "PUT")
    return {
      body: { id: "file-1", ...Object.assign(stored[query.get("upload_id")], { content: request.json() }) },
    };
  const [folder] = request.json().parents;
  if (folder === "my-drive") return refusal(403, "storageQuotaExceeded");
  if (folder !== "shared-drive" || query.get("supportsAllDrives") !== "true") return refusal(404, "notFound");
  isThrottling = !isThrottling;
  if (!isThrottling) return refusal(403, "userRateLimitExceeded");
  return {
    headers: {
      location: `https://www.googleapis.com/upload/drive/v3/files?upload_id=${stored.push(request.json()) - 1}`,
    },
    body: "",
  };
});

const api = await startServer();
const { outgoing } = api.services;
api.services.outgoing = {
  ...outgoing,
  request: (request) =>
    outgoing.request({ ...request, url: request.url.replace(/^https:\/\/\w+\.googleapis\.com/, google.url) }),
};
await api.chain("drive", extractor("read"), {
  functionName: "drive",
  type: "send",
  destinationType: "google_drive",
  googleDriveFolderId: "x",
});

async function sendTo(googleDriveFolderId) {
  await api.patch("/v3/functions/drive", { googleDriveFolderId });
  return api.run("drive", orderInput());
}

test("each fault of the account is named with its fix", async () => {
  expect((await sendTo("shared-drive")).errors[0].kind).toBe("google_not_connected");
  await api.put("/v3/google-service-account", { ...account, private_key: otherKey.privateKey });
  expect((await sendTo("shared-drive")).errors[0].message).toMatch(/invalid_grant.*current key/);
  await api.put("/v3/google-service-account", account);
  expect((await sendTo("my-drive")).errors[0].message).toMatch(/shared drive/);
  expect((await sendTo("unshared")).errors[0].message).toContain(account.client_email);
});

test("the event is uploaded despite throttling, and the key never comes back", async () => {
  await api.put("/v3/google-service-account", account);
  const [{ googleDriveOutput, functionCallTryNumber }] = (await sendTo("shared-drive")).outputs;
  expect([googleDriveOutput.folderID, functionCallTryNumber]).toEqual(["shared-drive", 2]);
  expect(stored).toMatchObject([
    { name: googleDriveOutput.fileName, content: { transformedContent: { total: 12.5 } } },
  ]);
  expect(await api.get("/v3/google-service-account")).toEqual({ clientEmail: account.client_email });
});
