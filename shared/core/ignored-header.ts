/** Names what a request held that the server did not understand: body fields by JSON Pointer, query parameters by name. */
export const IGNORED_HEADER = "sourcemark-ignored";

/** Proxies commonly allow an answer 4 KB for all its headers. */
const MAX_HEADER_BYTES = 2000;
const MAX_NAME_BYTES = 200;
/** Ends a name that was cut short, and stands alone for the names that did not fit. */
const CUT = "...";

/** All but visible ASCII, and the three characters that mean something in a list of encoded names. */
const UNSAFE = /[^!-~]|[,%"]/u;

/** The header's value, which is empty when there are no names. It takes from `names` only as many as fit. */
export function formatIgnored(names: Iterable<string>): string {
  const entries = new Set<string>();
  let room = MAX_HEADER_BYTES - CUT.length;
  for (const name of names) {
    const entry = encodeName(name);
    if (entry === "" || entries.has(entry)) continue;
    room -= entry.length + 1;
    if (room < 0) return [...entries, CUT].join(",");
    entries.add(entry);
  }
  return [...entries].join(",");
}

function encodeName(name: string): string {
  let encoded = "";
  for (const character of name) {
    // A lone surrogate has no UTF-8 form, so it becomes U+FFFD.
    const next = UNSAFE.test(character) ? encodeURIComponent(character.toWellFormed()) : character;
    if (encoded.length + next.length > MAX_NAME_BYTES) return encoded + CUT;
    encoded += next;
  }
  return encoded;
}

/** The names in an answer's header, as the request spelled them. They may hold control characters. */
export function readIgnored(headers: Headers): string[] {
  return (headers.get(IGNORED_HEADER)?.split(",") ?? []).map((entry) => {
    try {
      return decodeURIComponent(entry.trim());
    } catch {
      // A proxy has mangled it. That must not fail a request that succeeded.
      return entry;
    }
  });
}
