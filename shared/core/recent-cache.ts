import { LRUCache } from "lru-cache";

/** Remembers the last `capacity` results, so that users' keys cannot fill the memory. */
export function recentCache<T extends object>(capacity: number): (key: string, create: () => T) => T {
  const cache = new LRUCache<string, T, () => T>({
    max: capacity,
    memoMethod: (_key, _stale, { context: create }) => create(),
  });
  return (key, create) => cache.memo(key, { context: create });
}
