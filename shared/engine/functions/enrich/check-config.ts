import type { ErrorDetail } from "../../../core/errors.ts";
import { checkExpression } from "../../../core/expressions/expressions.ts";
import { pointerOf } from "../../../core/json.ts";
import type { Outgoing } from "../../../core/ports/outgoing.ts";
import { type Endpoint, type EnrichConfig, type Step, usesEndpoint } from "./config.ts";
import { HIDDEN } from "./headers.ts";
import { isJsonTemplate } from "./templates.ts";

/** A field's path, and what is wrong with it if anything is. */
type Finding = [path: string[], message: string | false | undefined];

const RESERVED_HEADER = /^(host|content-length|transfer-encoding|connection|upgrade|expect|keep-alive)$/i;

export function checkConfig(
  { config: { steps, endpoints = [] } }: EnrichConfig,
  outgoing: Outgoing,
): ErrorDetail[] {
  const at = (list: string, index: number, findings: Finding[]) =>
    findings.flatMap(([path, message]) =>
      message ? [{ pointer: pointerOf(["config", list, index, ...path]), message }] : [],
    );
  return [
    ...steps.flatMap((step, index) => at("steps", index, checkStep(step, endpoints))),
    ...endpoints.flatMap((endpoint, index) =>
      at("endpoints", index, checkEndpoint(endpoint, endpoints.slice(0, index), outgoing)),
    ),
  ];
}

function checkStep(step: Step, endpoints: Endpoint[]): Finding[] {
  const isDefined = endpoints.some(({ name }) => name === step.endpointName);
  return [
    [["sourceField"], checkExpression(step.sourceField)],
    usesEndpoint(step)
      ? [["endpointName"], !isDefined && "Give the name of one of the endpoints in config.endpoints."]
      : [["collectionName"], !step.collectionName && "Name the collection to search."],
  ];
}

function checkEndpoint(endpoint: Endpoint, earlier: Endpoint[], outgoing: Outgoing): Finding[] {
  const { name, url, method, queryParam, responsePath, nextPagePath, nextPageParam, headers = {} } = endpoint;
  const takesValue = Boolean(queryParam) || url.includes("{value}");
  return [
    [["name"], earlier.some((other) => other.name === name) && "Give each endpoint a name of its own."],
    [["url"], checkUrl(url) ?? outgoing.problemWith(url)],
    [["queryParam"], method === "GET" && !takesValue && "Name the query parameter that takes the value."],
    [["bodyTemplate"], method === "POST" && checkBody(endpoint)],
    [["responsePath"], responsePath && checkExpression(responsePath)],
    [["nextPagePath"], nextPagePath && checkExpression(nextPagePath)],
    [["nextPageParam"], !nextPagePath !== !nextPageParam && "Set nextPagePath and nextPageParam together."],
    [
      ["nextPageParam"],
      nextPageParam &&
        nextPageParam === (method === "GET" ? queryParam : "value") &&
        "Use another name than the value's.",
    ],
    ...Object.entries(headers).map(([key, value]): Finding => [["headers", key], checkHeader(key, value)]),
  ];
}

function checkUrl(url: string): string | undefined {
  if (!/^https?:\/\/[^/\\]/i.test(url) || !URL.canParse(url))
    return "Give a full URL that starts with https://.";
  const { username, password, host } = new URL(url);
  if (username || password) return "Put credentials in headers, which are kept secret, and not in the URL.";
  return host.includes("{") ? "{value} may stand in the path or the query, but not in the host." : undefined;
}

function checkBody({ bodyTemplate = "", nextPageParam }: Endpoint): string | undefined {
  if (!bodyTemplate.includes("{value}"))
    return 'Give a JSON body with {value} in it, such as {"query": "{value}"}.';
  const fillings = new Map([["value", "text"]]);
  if (nextPageParam) fillings.set(nextPageParam, "text");
  return isJsonTemplate(bodyTemplate, fillings)
    ? undefined
    : "Make this valid JSON, apart from its placeholders.";
}

function checkHeader(name: string, value: string): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return "Use only letters, digits and hyphens in a header's name.";
  if (RESERVED_HEADER.test(name)) return "Leave this header out: it is set for each request.";
  if (value === HIDDEN) return `Give this header's value: ${HIDDEN} is what the API shows in its place.`;
  return /^[\t\x20-\x7e]*$/.test(value) ? undefined : "Keep a header's value to one line of ASCII.";
}
