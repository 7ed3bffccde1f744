import type { Log, LogFields } from "../shared/core/ports/log.ts";

/** One JSON object a line, on standard error. Routine messages appear only when `verbose`. */
export function createLog({ verbose = false } = {}): Log {
  const write = (level: string) => (message: string, fields?: LogFields) => {
    process.stderr.write(
      `${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields })}\n`,
    );
  };
  return { info: verbose ? write("info") : () => undefined, warn: write("warn"), error: write("error") };
}
