import { fileURLToPath } from "node:url";
import type { Hono } from "hono";
import { createApp } from "../../shared/app/api/app.ts";
import { consoleRoutes } from "../../shared/app/api/console/routes.ts";
import type { Services } from "../../shared/core/ports/services.ts";

/** Every route, and the console, whose files lie beside the bundle's chunks. */
export function createWholeApp(services: Services): Hono {
  const folder = fileURLToPath(new URL("console", import.meta.url));
  return createApp(services).route("/", consoleRoutes(folder, services.files));
}
