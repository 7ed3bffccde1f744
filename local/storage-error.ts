import { setTimeout as sleep } from "node:timers/promises";
import { hasCode, SourcemarkError } from "../shared/core/errors.ts";

/** Names a full disk, which the user can fix. Any other error is returned as it is. */
export function storageError(error: unknown): unknown {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code !== "ENOSPC" && code !== "EDQUOT" && code !== "SQLITE_FULL") return error;
  return new SourcemarkError(
    "disk_full",
    "The disk that holds the data folder is full. Free some space and try again.",
    {
      cause: error,
      retryable: true,
    },
  );
}

const FULL_DISK_PAUSE_MS = 3000;

/** A full disk is no fault of the call's, so its task waits for room rather than using up its attempts. */
export async function onceThereIsRoom<T>(task: () => Promise<T>, closing: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await task();
    } catch (error) {
      if (!hasCode(error, "disk_full") || closing.aborted) throw error;
      await sleep(FULL_DISK_PAUSE_MS);
    }
  }
}
