import { isObject, type Json } from "../../../core/json.ts";

/** By placeholder name. */
export type Fillings = Map<string, Json>;

function textOf(value: Json): string {
  return typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
}

/**
 * Inside quotes a placeholder becomes escaped text, and outside them a JSON value. The template is read
 * once, so a value that looks like a placeholder stays as it is.
 */
export function fillBody(template: string, fillings: Fillings): string {
  let isQuoted = false;
  return template.replace(/\\.|"|\{([^{}"\\]+)\}/gs, (found, name: string | undefined) => {
    if (found === '"') isQuoted = !isQuoted;
    const value = name === undefined ? undefined : fillings.get(name);
    if (value === undefined) return found;
    return isQuoted ? JSON.stringify(textOf(value)).slice(1, -1) : JSON.stringify(value);
  });
}

export function isJsonTemplate(template: string, fillings: Fillings): boolean {
  try {
    const body: unknown = JSON.parse(fillBody(template, fillings));
    return isObject(body) || Array.isArray(body) || typeof body === "string";
  } catch {
    return false;
  }
}

/** Lone surrogates, which cannot be encoded, become U+FFFD. */
function encode(value: Json): string {
  return encodeURIComponent(Buffer.from(textOf(value)).toString());
}

/** `undefined` when the value is `.` or `..` in the path, which no escaping keeps from naming another path. */
export function fillUrl(template: string, value: Json, parameters: Fillings): string | undefined {
  const filled = template.replaceAll("{value}", () => encode(value));
  const depthOf = (address: string) => new URL(address).pathname.split("/").filter(Boolean).length;
  if (depthOf(filled) !== depthOf(template.replaceAll("{value}", "x"))) return undefined;
  const url = new URL(filled);
  const kept = url.search
    .slice(1)
    .split("&")
    .filter((pair) => pair && ![...new URLSearchParams(pair).keys()].some((key) => parameters.has(key)));
  url.search = [...kept, ...[...parameters].map(([key, each]) => `${encode(key)}=${encode(each)}`)].join("&");
  return url.href;
}
