import type { Services } from "../shared/core/ports/services.ts";
import { keyOf } from "../shared/core/ports/table.ts";
import type { SqliteTable } from "./sqlite/sqlite-table.ts";

/** Wakes a waiting request the moment its row is committed, so nothing polls. */
export function watchRows(table: SqliteTable): Services["rowChanged"] {
  const watchers = new Map<string, Set<{ sk: string; wake(): void }>>();
  table.onWrite((write) => {
    if ("check" in write || watchers.size === 0) return;
    const { pk, sk } = keyOf(write);
    for (const watcher of watchers.get(pk) ?? []) if (watcher.sk === sk) watcher.wake();
  });
  return ({ pk, sk }, signal) =>
    new Promise((resolve) => {
      if (signal.aborted) return resolve();
      const ofPartition = watchers.get(pk) ?? new Set();
      const watcher = {
        sk,
        wake() {
          signal.removeEventListener("abort", watcher.wake);
          ofPartition.delete(watcher);
          if (ofPartition.size === 0) watchers.delete(pk);
          resolve();
        },
      };
      watchers.set(pk, ofPartition.add(watcher));
      signal.addEventListener("abort", watcher.wake);
    });
}
