import { createPrivateKey, randomBytes } from "node:crypto";
import { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import { putSecret, readSecret, removeSecret } from "../../../store/secrets.ts";
import { route } from "../route.ts";

const secretAnswer = z.object({ secret: z.string() });
const accountAnswer = z.object({ clientEmail: z.string() });

function isRsaKey(text: string): boolean {
  try {
    return createPrivateKey(text).asymmetricKeyType === "rsa";
  } catch {
    return false;
  }
}

export const secretRoutes = [
  route({
    method: "POST",
    path: "/v3/webhook-secret",
    summary: "Generate the secret that signs webhooks, in place of any earlier one",
    answer: secretAnswer,
    async handle({ services }) {
      const secret = `whsec_${randomBytes(32).toString("hex")}`;
      await putSecret(services.table, "webhook", secret);
      return { secret };
    },
  }),
  route({
    method: "GET",
    path: "/v3/webhook-secret",
    summary: "Get the secret that signs webhooks",
    answer: secretAnswer,
    async handle({ services }) {
      const secret = await readSecret(services.table, "webhook");
      if (!secret)
        throw new SourcemarkError(
          "not_found",
          "There is no webhook secret. POST /v3/webhook-secret generates one.",
        );
      return { secret };
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/webhook-secret",
    summary: "Revoke the secret. Webhooks then go out unsigned",
    handle: ({ services }) => removeSecret(services.table, "webhook"),
  }),
  route({
    method: "PUT",
    path: "/v3/google-service-account",
    summary: "Store the JSON key of the service account that writes to Google Drive",
    body: z.object({
      client_email: z.string().min(1).max(320),
      private_key: z
        .string()
        .max(10_000)
        .refine(isRsaKey, "Not an RSA private key. Send the key file as Google gave it."),
      token_uri: z.string().max(2048).default("https://oauth2.googleapis.com/token"),
    }),
    answer: accountAnswer,
    async handle({ services, body }) {
      await putSecret(services.table, "google", body);
      return { clientEmail: body.client_email };
    },
  }),
  route({
    method: "GET",
    path: "/v3/google-service-account",
    summary: "Get the service account's address, to share folders with. Its key never comes back",
    answer: accountAnswer,
    async handle({ services }) {
      const account = await readSecret(services.table, "google");
      if (!account)
        throw new SourcemarkError(
          "not_found",
          "No service account is stored. PUT its JSON key to this route.",
        );
      return { clientEmail: account.client_email };
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/google-service-account",
    summary: "Forget the service account",
    handle: ({ services }) => removeSecret(services.table, "google"),
  }),
];
