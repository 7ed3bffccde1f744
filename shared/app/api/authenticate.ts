import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { type Actor, findApiKey } from "../../store/api-keys.ts";
import type { Route } from "./route.ts";

/** Who sent the request, provided that they may use the route. */
export async function authenticate(services: Services, request: Request, route: Route): Promise<Actor> {
  const bearer = await route.authenticate?.(services, request);
  if (bearer) return bearer;
  const secret = request.headers.get("x-api-key");
  if (!secret) throw new SourcemarkError("unauthorized", "Send your API key in the x-api-key header.");
  const key = await findApiKey(services.table, secret);
  if (!key)
    throw new SourcemarkError(
      "unauthorized",
      "The key in the x-api-key header is unknown or revoked. Check it.",
    );
  if (key.role !== "admin" && !route.roles?.includes(key.role)) {
    const allowed = ["admin", ...(route.roles ?? [])].join(" or ");
    throw new SourcemarkError(
      "forbidden",
      `The key "${key.name}" has the ${key.role} role. Use a key with the ${allowed} role.`,
    );
  }
  return { name: key.name, role: key.role };
}
