import { type Context, Hono } from "hono";
import { SourcemarkError } from "../../core/errors.ts";
import { IGNORED_HEADER } from "../../core/ignored-header.ts";
import { jsonResponse } from "../../core/large-json.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { authenticate } from "./authenticate.ts";
import { errorResponse } from "./http-error.ts";
import { Ignored } from "./ignored.ts";
import { readBody } from "./read-body.ts";
import type { Route } from "./route.ts";
import { validate, validateQuery } from "./validate.ts";

/** Serves these routes. It imports none itself, so that a Lambda's cold start can load just a few. */
export function serveRoutes(services: Services, routes: Route[], app = new Hono()): Hono {
  for (const route of routes) {
    app.on(route.method, route.path.replace(/\{(\w+)\}/g, ":$1"), async (context) => {
      const ignored = new Ignored(route);
      const response = await handle(services, { route, context, ignored }).catch((error) =>
        failure(services, error, context),
      );
      const header = ignored.header();
      if (header) response.headers.set(IGNORED_HEADER, header);
      return response;
    });
  }
  app.onError((error, context) => failure(services, error, context));
  return app;
}

async function handle(
  services: Services,
  { route, context, ignored }: { route: Route; context: Context; ignored: Ignored },
): Promise<Response> {
  const { raw } = context.req;
  const actor = await authenticate(services, raw, route);
  ignored.checkQuery(raw.url);
  const query = route.query && validateQuery(route.query, raw.url);
  const sent = route.body && (await readBody(raw, route.form, services.settings.maxRequestBytes));
  const body = route.body && validate(route.body, sent?.json);
  const request = { services, actor, params: context.req.param(), query, body, raw };
  await (sent ? ignored.checkBody(sent, request) : ignored.checkUnexpectedBody(request));
  const answer = await route.handle(request);
  if (answer instanceof Response) return answer;
  return route.answer ? jsonResponse(answer) : context.body(null, 204);
}

function failure({ log }: Services, error: unknown, { req }: Context): Response {
  if (error instanceof SourcemarkError) return errorResponse(error);
  log.error("request crashed", { method: req.method, route: req.routePath, ...describeCrash(error) });
  const message = "The server failed unexpectedly; its log has the cause. Try again.";
  return errorResponse(new SourcemarkError("internal_error", message, { retryable: true }));
}
