import { type Context, Hono } from "hono";
import { SourcemarkError } from "../../core/errors.ts";
import { jsonResponse } from "../../core/large-json.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { authenticate } from "./authenticate.ts";
import { errorResponse } from "./http-error.ts";
import { readBody } from "./read-body.ts";
import type { Route } from "./route.ts";
import { validate, validateQuery } from "./validate.ts";

/** What applies to every route. It knows none by name, so that a Lambda's cold start can load just a few. */
export function serveRoutes(services: Services, routes: Route[], app = new Hono()): Hono {
  for (const route of routes) {
    app.on(route.method, route.path.replace(/\{(\w+)\}/g, ":$1"), (context) =>
      handle(services, route, context),
    );
  }
  app.onError((error, { req }) => {
    if (error instanceof SourcemarkError) return errorResponse(error);
    services.log.error("request crashed", {
      method: req.method,
      route: req.routePath,
      ...describeCrash(error),
    });
    const message = "The server failed unexpectedly; its log has the cause. Try again.";
    return errorResponse(new SourcemarkError("internal_error", message, { retryable: true }));
  });
  return app;
}

async function handle(services: Services, route: Route, context: Context): Promise<Response> {
  const { raw } = context.req;
  const actor = await authenticate(services, raw, route);
  const query = route.query && validateQuery(route.query, raw.url);
  const body =
    route.body && validate(route.body, await readBody(raw, route, services.settings.maxRequestBytes));
  const answer = await route.handle({ services, actor, params: context.req.param(), query, body, raw });
  if (answer instanceof Response) return answer;
  return route.answer ? jsonResponse(answer) : context.body(null, 204);
}
