import { SourcemarkError } from "../../../core/errors.ts";
import { evaluate } from "../../../core/expressions/expressions.ts";
import type { Json } from "../../../core/json.ts";
import type { Outgoing, OutgoingRequest, OutgoingResponse } from "../../../core/ports/outgoing.ts";
import { mayPass, retryAfterSeconds } from "../../../core/retry-after.ts";
import type { Endpoint } from "./config.ts";
import { type Fillings, fillBody, fillUrl } from "./templates.ts";

const TIMEOUT_SECONDS = 30;
/** For all pages of one value together. */
const MOST_BYTES = 50 * 1024 * 1024;

/** What `responsePath` selects from each page. None when the endpoint does not know the value. */
export async function fetchPages(outgoing: Outgoing, endpoint: Endpoint, value: Json): Promise<Json[]> {
  const pages: Json[] = [];
  const cursors = new Set<Json>();
  let cursor: Json = null;
  let maxBytes = MOST_BYTES;
  while (pages.length < endpoint.maxPages) {
    const request = requestFor(endpoint, value, cursor);
    if (!request) break;
    const response = await outgoing.request({ ...request, timeoutSeconds: TIMEOUT_SECONDS, maxBytes });
    if (response.status === 404 && pages.length === 0 && hasValueInPath(endpoint)) break;
    const body = readBody(endpoint, response);
    maxBytes -= response.body.length;
    pages.push(endpoint.responsePath ? evaluate(endpoint.responsePath, body) : body);

    cursor = endpoint.nextPagePath ? evaluate(endpoint.nextPagePath, body) : null;
    const isCursor = typeof cursor === "number" || (typeof cursor === "string" && cursor !== "");
    if (!isCursor || cursors.has(cursor)) break;
    cursors.add(cursor);
  }
  return pages;
}

/** Only then can a 404 mean "no such value". Otherwise it means a wrong URL, which must not pass for no match. */
function hasValueInPath({ url }: Endpoint): boolean {
  return /^[^?#]*\{value\}/.test(url);
}

function requestFor(
  { url: template, method, headers = {}, queryParam, bodyTemplate = "", nextPageParam }: Endpoint,
  value: Json,
  cursor: Json,
): Omit<OutgoingRequest, "timeoutSeconds" | "maxBytes"> | undefined {
  const isPost = method === "POST";
  const parameters: Fillings = new Map();
  const fillings: Fillings = new Map([["value", value]]);
  if (queryParam && !isPost) parameters.set(queryParam, value);
  if (nextPageParam && isPost && bodyTemplate.includes(`{${nextPageParam}}`))
    fillings.set(nextPageParam, cursor);
  else if (nextPageParam && cursor !== null) parameters.set(nextPageParam, cursor);

  const url = fillUrl(template, value, parameters);
  if (!url) return undefined;
  const own = Object.fromEntries(Object.entries(headers).map(([name, text]) => [name.toLowerCase(), text]));
  return {
    url,
    method,
    headers: { accept: "application/json", ...(isPost && { "content-type": "application/json" }), ...own },
    body: isPost ? fillBody(bodyTemplate, fillings) : undefined,
  };
}

/** The answer's text stays out of errors, since a server may quote the headers that it was sent. */
function readBody({ name }: Endpoint, { status, headers, body }: OutgoingResponse): Json {
  if (status < 200 || status >= 300) {
    const retryable = mayPass(status);
    const remedy = retryable
      ? "Check that it is up, and retry the call."
      : "Check its url, method and headers.";
    throw new SourcemarkError("endpoint_failed", `The endpoint ${name} answered ${status}. ${remedy}`, {
      retryable,
      retryAfterSeconds: retryAfterSeconds(headers["retry-after"]),
    });
  }
  try {
    return body.length === 0 ? null : JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw new SourcemarkError(
      "endpoint_failed",
      `The endpoint ${name} did not answer with JSON. Check its url.`,
    );
  }
}
