import { refuseIfAny } from "../../../core/errors.ts";
import { pointerOf } from "../../../core/json.ts";
import type { Endpoint, EnrichConfig } from "./config.ts";

/** What the API shows in place of a header's value. Sent back in an update, it keeps the stored one. */
export const HIDDEN = "[hidden]";

function mapHeaders(
  stored: EnrichConfig,
  valueFor: (header: { name: string; value: string; endpoint: Endpoint; index: number }) => string,
): EnrichConfig {
  const endpoints = stored.config.endpoints?.map((endpoint, index) => {
    if (!endpoint.headers) return endpoint;
    const entries = Object.entries(endpoint.headers).map(([name, value]) => [
      name,
      valueFor({ name, value, endpoint, index }),
    ]);
    return { ...endpoint, headers: Object.fromEntries(entries) };
  });
  return endpoints ? { ...stored, config: { ...stored.config, endpoints } } : stored;
}

export function hideHeaders(stored: EnrichConfig): EnrichConfig {
  return mapHeaders(stored, () => HIDDEN);
}

const originOf = (url: string) => (URL.canParse(url) ? new URL(url).origin : undefined);

/** A secret stays with its server: otherwise changing the URL would be a way to read it. */
export function restoreHeaders(updated: EnrichConfig, previous: EnrichConfig): EnrichConfig {
  return mapHeaders(updated, ({ name, value, endpoint, index }) => {
    if (value !== HIDDEN) return value;
    const before = previous.config.endpoints?.find((each) => each.name === endpoint.name);
    const headers = before && originOf(before.url) === originOf(endpoint.url) ? before.headers : undefined;
    const kept = Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase());
    const pointer = pointerOf(["config", "endpoints", index, "headers", name]);
    const message =
      "Give this header's value again: a stored one is kept only for the same endpoint name and host.";
    refuseIfAny(kept ? [] : [{ pointer, message }]);
    return kept?.[1] ?? value;
  });
}
