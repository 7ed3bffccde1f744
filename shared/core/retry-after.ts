/** A server that asks for more patience than this has, in effect, refused. */
export const LONGEST_RETRY_AFTER_SECONDS = 24 * 3600;

/** `Retry-After` is a number of seconds or a date. */
export function retryAfterSeconds(header: string | undefined): number | undefined {
  if (!header?.trim()) return undefined;
  const seconds = Number.isFinite(Number(header)) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return seconds > 0 ? Math.ceil(seconds) : undefined;
}

/** A time-out, throttling or a fault of the server may pass. Any other refusal will not. */
export function mayPass(status: number): boolean {
  return status === 408 || status === 429 || status >= 500;
}
