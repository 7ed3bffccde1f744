/** A failure whose `Retry-After` is longer than this is taken as final. */
export const LONGEST_RETRY_AFTER_SECONDS = 24 * 3600;

/** `Retry-After` is a number of seconds or a date. */
export function retryAfterSeconds(header: string | undefined): number | undefined {
  if (!header?.trim()) return undefined;
  const seconds = Number.isFinite(Number(header)) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return seconds > 0 ? Math.ceil(seconds) : undefined;
}

/** A time-out, throttling or a server error is worth another try. Any other HTTP error is not. */
export function mayPass(status: number): boolean {
  return status === 408 || status === 429 || status >= 500;
}
