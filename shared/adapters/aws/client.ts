import { setTimeout as sleep } from "node:timers/promises";
import { SourcemarkError } from "../../core/errors.ts";

/** What every SDK client is made with. The SDK's own default is to wait for ever on a silent connection. */
export function clientConfig({ silenceSeconds = 10, maxAttempts = 5 } = {}) {
  return { maxAttempts, requestHandler: { connectionTimeout: 3000, socketTimeout: silenceSeconds * 1000 } };
}

/** Whether an SDK call failed with one of these exceptions. */
export function isAwsError(error: unknown, ...names: string[]): error is Error {
  return error instanceof Error && names.includes(error.name);
}

/** For `.catch`: these exceptions become `undefined`. */
export function ignoring(...names: string[]): (error: unknown) => undefined {
  return (error) => {
    if (isAwsError(error, ...names)) return undefined;
    throw error;
  };
}

export function unavailable(service: string, cause?: unknown): SourcemarkError {
  const reason = cause instanceof Error ? ` (${cause.name})` : "";
  const message = `${service} is throttling requests or is unavailable${reason}. Try again; if it lasts, check the account's quotas.`;
  return new SourcemarkError("aws_unavailable", message, { cause, retryable: true });
}

const PASSING_FAULT = /Throttl|Throughput|LimitExceeded|TooManyRequests|SlowDown|Timeout/;
const NETWORK_FAULT = /^(ECONN\w+|EPIPE|ETIMEDOUT|E\w+UNREACH|ENOTFOUND|EAI_AGAIN)$/;

/** For `.catch`, once the SDK's own retries are spent: a fault that will pass becomes a retryable error. */
export function faultOf(service: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Error)) throw error;
    const { code, $metadata } = error as { code?: string; $metadata?: { httpStatusCode?: number } };
    const status = $metadata?.httpStatusCode ?? 0;
    const passes =
      status >= 500 || status === 429 || PASSING_FAULT.test(error.name) || NETWORK_FAULT.test(code ?? "");
    throw passes ? unavailable(service, error) : error;
  };
}

/** Up to 25 ms after the first attempt and twice as long after each later one, but a second at most. */
export function pauseAfter(attempt: number): Promise<void> {
  return sleep(Math.min(1000, 25 * 2 ** (attempt - 1)) * (0.5 + Math.random() / 2));
}

export function inBatches<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) =>
    items.slice(n * size, (n + 1) * size),
  );
}
