/** IDs, codes, counts and times only: never document content or a secret. */
export type LogFields = Record<string, string | number | boolean | undefined>;

export interface Log {
  info(message: string, fields?: LogFields): void;
  warn(message: string, fields?: LogFields): void;
  error(message: string, fields?: LogFields): void;
}

/** An unexpected error's kind and place. Its message is left out, since it may quote a document. */
export function describeCrash(error: unknown): LogFields {
  if (!(error instanceof Error)) return { errorName: typeof error };
  const frames = error.stack?.split("\n").filter((line) => /^\s+at /.test(line));
  const errorCode = "code" in error ? String(error.code) : undefined;
  return { errorName: error.name, errorCode, stack: frames?.join("\n") };
}
