import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { IGNORED_HEADER } from "../../../core/ignored-header.ts";
import { VIEWER_PATH } from "./routes.ts";

/** The token grants access and the origin grants none. `x-api-key` is left out, so that no key ends up in a web page. */
const forTokens = cors({
  origin: "*",
  allowMethods: ["GET"],
  allowHeaders: ["authorization"],
  exposeHeaders: [IGNORED_HEADER],
  maxAge: 3600,
});

/** Lets other sites call the routes of the embedded viewer, and no others. */
export const viewerCors: MiddlewareHandler = (context, next) =>
  VIEWER_PATH.test(context.req.path) ? forTokens(context, next) : next();
