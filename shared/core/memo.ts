const MOST_ENTRIES = 10_000;
const LONGEST_KEY = 2000;

/** Remembers answers by text. It forgets all of them when full, so a long-running server stays bounded. */
export function memoByText<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined || known.has(text)) return found as T;
    if (text.length > LONGEST_KEY) return compute(text);
    if (known.size >= MOST_ENTRIES) known.clear();
    const value = compute(text);
    known.set(text, value);
    return value;
  };
}

/** Remembers answers for as long as the key lives. */
export function memoByObject<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, T>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as T;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}
