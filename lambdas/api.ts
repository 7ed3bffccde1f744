import type { APIGatewayProxyStructuredResultV2 as Answer, APIGatewayProxyEventV2 } from "aws-lambda";
import type { Hono } from "hono";
import { handle, type LambdaEvent } from "hono/aws-lambda";
import { callRoutes } from "../shared/app/api/calls/routes.ts";
import { uploadRoutes } from "../shared/app/api/inputs/routes.ts";
import { serveRoutes } from "../shared/app/api/serve-routes.ts";
import type { Services } from "../shared/core/ports/services.ts";
import { fullServices } from "./runtime/full-services.ts";
import { lambda, logWith } from "./runtime/handler.ts";
import { withinLambdaLimit } from "./runtime/large-answer.ts";

/** Kept back from a wait, to read the call's outputs and answer. */
const ANSWER_SECONDS = 4;
const CALL_ID = /wc_[0-9A-Z]{26}/;

const { files, settings } = fullServices;
let deadline = 0;

const services: Services = {
  ...fullServices,
  settings: {
    ...settings,
    // Fetching or storing the input has used some of the request's time.
    get waitSeconds() {
      return Math.max(0, Math.min(settings.waitSeconds, (deadline - Date.now()) / 1000 - ANSWER_SECONDS));
    },
  },
};

// A burst of calls is what starts many instances at once, so only their routes are built at the start.
let wholeApp: Hono | undefined;
const serve = handle(
  serveRoutes(services, [...callRoutes, ...uploadRoutes]).notFound(async ({ req }) => {
    wholeApp ??= (await import("./runtime/whole-app.ts")).createWholeApp(services);
    return wholeApp.fetch(req.raw);
  }),
);

function whenLate(): Answer {
  const error =
    "The request took longer than API Gateway allows. Try again, since a search index that was idle takes half a minute to wake. Send a long document to a workflow.";
  return {
    statusCode: 504,
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ error, code: "timed_out", details: [] }),
  };
}

export const handler = lambda(
  async (event: APIGatewayProxyEventV2, context): Promise<Answer> => {
    deadline = Date.now() + context.getRemainingTimeInMillis();
    logWith({ method: event.requestContext.http.method, callID: CALL_ID.exec(event.rawPath)?.[0] });
    const answer = (await serve(event as unknown as LambdaEvent)) as Answer;
    logWith({ status: answer.statusCode });
    if (answer.body?.startsWith('{"call":')) logWith({ callID: CALL_ID.exec(answer.body)?.[0] });
    return withinLambdaLimit(answer, { files, acceptEncoding: event.headers["accept-encoding"] });
  },
  { whenLate },
);
