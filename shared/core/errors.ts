export interface ErrorDetail {
  /** JSON Pointer to the offending part of the request or value. */
  pointer?: string;
  message: string;
}

export interface ErrorOptions {
  details?: ErrorDetail[];
  cause?: unknown;
  /** The same request may succeed later. */
  retryable?: boolean;
  /** The least time to wait before trying again. */
  retryAfterSeconds?: number;
}

/**
 * Every failure that we expect. `code` is stable snake_case; `message` says what to change.
 *
 * @example throw new SourcemarkError("password_protected", "Remove the password from a.pdf and send it again.")
 */
export class SourcemarkError extends Error {
  override readonly name = "SourcemarkError";
  readonly code: string;
  readonly details: ErrorDetail[];
  readonly retryable: boolean;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: string, message: string, options: ErrorOptions = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.details = options.details ?? [];
    this.retryable = options.retryable ?? false;
    this.retryAfterSeconds = options.retryAfterSeconds;
  }
}

export function hasCode(error: unknown, code: string): error is SourcemarkError {
  return error instanceof SourcemarkError && error.code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Refuses a request for the given reasons, if there are any. */
export function refuseIfAny(problems: ErrorDetail[], code = "invalid_request"): void {
  const [first] = problems;
  if (!first) return;
  const where = first.pointer ? `${first.pointer}: ` : "";
  const more = problems.length > 1 ? ` (${problems.length - 1} more in details)` : "";
  throw new SourcemarkError(code, `${where}${first.message}${more}`, { details: problems });
}

/** Something that a person should look at, although there is a result. */
export interface Warning {
  code: string;
  message: string;
  /** JSON Pointer of the value that it concerns. */
  path?: string;
}
