import { Hono } from "hono";
import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { errorResponse } from "./http-error.ts";
import { isNotOffered } from "./not-offered.ts";
import { describeApi } from "./openapi.ts";
import { routes } from "./routes.ts";
import { serveRoutes } from "./serve-routes.ts";
import { viewerCors } from "./viewer/cors.ts";

/** The HTTP API, the same on both runtimes. */
export function createApp(services: Services): Hono {
  const app = new Hono();
  let description: object | undefined;
  app.get("/healthz", (context) => context.json({ status: "ok" }));
  app.get("/openapi.json", (context) => {
    description ??= describeApi(routes);
    return context.json(description);
  });
  app.use("/v3/*", viewerCors);
  app.notFound(({ req }) => noSuchRoute(req.method, req.path));
  return serveRoutes(services, routes, app);
}

function noSuchRoute(method: string, path: string): Response {
  if (isNotOffered(path) && !routes.some((route) => route.path === path)) {
    const message = `${method} ${path} is a part of bem's API that Sourcemark does not offer. See docs/compatibility.md.`;
    return errorResponse(new SourcemarkError("not_offered", message));
  }
  const methods = routes
    .filter((route) => new RegExp(`^${route.path.replace(/\{\w+\}/g, "[^/]+")}$`).test(path))
    .map((route) => route.method);
  if (methods.length === 0) {
    return errorResponse(
      new SourcemarkError(
        "not_found",
        `There is no route ${method} ${path}. /openapi.json lists the routes.`,
      ),
    );
  }
  const allow = [...new Set(methods)].join(", ");
  const response = errorResponse(
    new SourcemarkError("method_not_allowed", `${path} takes ${allow}, not ${method}.`),
  );
  response.headers.set("allow", allow);
  return response;
}
