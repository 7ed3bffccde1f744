import { z } from "zod";
import type { SourcemarkError } from "../../core/errors.ts";

export const errorBody = z
  .object({
    error: z.string(),
    code: z.string(),
    details: z.array(z.object({ pointer: z.string().optional(), message: z.string() })),
  })
  .meta({ id: "Error" });

const STATUS_BY_CODE = new Map([
  ["unauthorized", 401],
  ["forbidden", 403],
  ["not_found", 404],
  ["method_not_allowed", 405],
  ["already_exists", 409],
  ["conflict", 409],
  ["idempotency_key_reused", 409],
  ["too_large", 413],
  ["file_too_large", 413],
  ["backlog_full", 429],
  ["internal_error", 500],
  ["not_offered", 501],
  ["disk_full", 507],
]);

/** The one place where an error becomes HTTP. What is not listed is the request's fault, unless it may pass. */
export function errorResponse(error: SourcemarkError): Response {
  const status = STATUS_BY_CODE.get(error.code) ?? (error.retryable ? 503 : 400);
  // bem's SDKs repeat every 409 and 5xx unless they are told not to.
  const headers = new Headers({ "x-should-retry": String(error.retryable) });
  if (error.retryAfterSeconds !== undefined)
    headers.set("retry-after", String(Math.ceil(error.retryAfterSeconds)));
  const body: z.input<typeof errorBody> = { error: error.message, code: error.code, details: error.details };
  return Response.json(body, { status, headers });
}
