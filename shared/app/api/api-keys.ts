import { z } from "zod";
import { timestamp } from "../../core/wire.ts";
import { createApiKey, listApiKeys, revokeApiKey } from "../../store/api-keys.ts";
import { route } from "./route.ts";

const actor = z.object({
  name: z
    .string()
    .regex(
      /^[\p{L}\p{N}][\p{L}\p{N} @._+-]{0,99}$/u,
      "Use up to 100 letters, digits, spaces and @._+- marks, starting with a letter or digit.",
    ),
  role: z.enum(["admin", "caller", "reviewer"]),
});
const wireKey = actor.extend({ createdAt: timestamp }).meta({ id: "ApiKey" });

export type WireKey = z.input<typeof wireKey>;

export const apiKeyRoutes = [
  route({
    method: "GET",
    path: "/v3/me",
    summary: "Get the name and role of the key in use",
    roles: ["caller", "reviewer"],
    answer: actor,
    handle: async (request) => request.actor,
  }),
  route({
    method: "POST",
    path: "/v3/api-keys",
    summary: "Create a key. Its secret is shown only in this answer",
    body: actor,
    answer: z.object({ apiKey: wireKey, secret: z.string() }),
    handle: ({ services, body }) => createApiKey(services.table, body),
  }),
  route({
    method: "GET",
    path: "/v3/api-keys",
    summary: "List the keys' names and roles",
    answer: z.object({ apiKeys: z.array(wireKey) }),
    handle: async ({ services }) => ({ apiKeys: await listApiKeys(services.table) }),
  }),
  route({
    method: "DELETE",
    path: "/v3/api-keys/{name}",
    summary: "Revoke a key",
    handle: ({ services, params }) => revokeApiKey(services.table, params.name),
  }),
];
