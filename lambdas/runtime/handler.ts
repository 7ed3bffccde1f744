import { Logger } from "@aws-lambda-powertools/logger";
import middy from "@middy/core";
import type { Context } from "aws-lambda";
import { describeCrash, type Log, type LogFields } from "../../shared/core/ports/log.ts";

const logger = new Logger({ serviceName: process.env.AWS_LAMBDA_FUNCTION_NAME });

export const log: Log = {
  info: (message, fields = {}) => logger.info(message, fields),
  warn: (message, fields = {}) => logger.warn(message, fields),
  error: (message, fields = {}) => logger.error(message, fields),
};

/** Adds to every later line of this invocation's log. */
export function logWith(fields: LogFields): void {
  logger.appendKeys(fields);
}

/** A Lambda's handler, with a line of JSON in the log for each invocation. `whenLate` answers in place of a time-out. */
export function lambda<Event, Result>(
  handle: (event: Event, context: Context) => Promise<Result>,
  { whenLate }: { whenLate?: () => Result } = {},
) {
  let startedAt = 0;
  const duration = () => ({ milliseconds: Math.round(performance.now() - startedAt) });
  return middy<Event, Result>(whenLate ? { timeoutEarlyInMillis: 300, timeoutEarlyResponse: whenLate } : {})
    .before(({ context }) => {
      startedAt = performance.now();
      logger.resetKeys();
      logWith({ requestID: context.awsRequestId });
    })
    .after(() => log.info("invocation ended", duration()))
    .onError((request) => {
      log.error("invocation failed", { ...duration(), ...describeCrash(request.error) });
      // Lambda logs what is thrown, and an unexpected message may quote a document.
      request.error = Object.assign(new Error("The log has the cause."), {
        name: request.error?.name ?? "Error",
      });
    })
    .handler(handle);
}
