import { applyRetention } from "../shared/engine/workflow/calls/delete-call.ts";
import { lambda } from "./runtime/handler.ts";
import { bookkeepingServices } from "./runtime/services.ts";

/** Left for the call that is being deleted when time is up. */
const SPARE_SECONDS = 60;

export const handler = lambda((_event: unknown, context) =>
  applyRetention(bookkeepingServices, context.getRemainingTimeInMillis() / 1000 - SPARE_SECONDS),
);
