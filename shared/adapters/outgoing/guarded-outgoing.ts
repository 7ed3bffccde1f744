import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import http from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import { SourcemarkError } from "../../core/errors.ts";
import type { Outgoing, OutgoingRequest, OutgoingResponse } from "../../core/ports/outgoing.ts";
import { AddressRule, isPublicAddress, privateAddressProblem } from "./address-rule.ts";

interface Exchange extends Pick<OutgoingRequest, "method" | "headers" | "body"> {
  url: URL;
  /** The only addresses that may be dialled: those that were checked. */
  addresses: LookupAddress[];
  signal: AbortSignal;
}

interface RawResponse {
  status: number;
  headers: Record<string, string>;
  body: AsyncIterable<Uint8Array>;
}

export interface OutgoingOptions {
  allowHosts?: string;
  resolve?(hostname: string): Promise<LookupAddress[]>;
  dial?(exchange: Exchange): Promise<RawResponse>;
}

const MAX_REDIRECTS = 5;
/** Any other header may be a credential, and stays with the origin that it was meant for. */
const HEADERS_FOR_ANY_ORIGIN = new Set(["accept", "content-type", "user-agent"]);

/** A name is resolved once for each hop, checked, and dialled by those addresses, so it cannot change in between. */
export function createOutgoing({
  allowHosts,
  resolve = (name) => lookup(name, { all: true }),
  dial = dialHttp,
}: OutgoingOptions): Outgoing {
  const rule = new AddressRule(allowHosts);

  async function checkedAddresses(url: URL): Promise<LookupAddress[]> {
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const addresses = isIP(host) ? [{ address: host, family: isIP(host) }] : await resolve(host);
    if (rule.isExempt(url) || addresses.every(({ address }) => isPublicAddress(address))) return addresses;
    throw new SourcemarkError("address_refused", privateAddressProblem(url.hostname));
  }

  async function follow(request: OutgoingRequest, signal: AbortSignal, hop = 0): Promise<OutgoingResponse> {
    const problem = rule.problemWith(request.url);
    if (problem)
      throw new SourcemarkError(
        "address_refused",
        hop > 0 ? `The request was redirected. ${problem}` : problem,
      );
    const url = new URL(request.url);
    const { status, headers, body } = await dial({
      ...request,
      url,
      addresses: await checkedAddresses(url),
      signal,
    });
    // A 301, 302 or 303 would turn a POST into a GET, which delivers nothing.
    const redirects = request.method === "GET" ? [301, 302, 303, 307, 308] : [307, 308];
    if (!redirects.includes(status) || !headers.location || !URL.canParse(headers.location, request.url)) {
      return { status, headers, url: request.url, body: await readUpTo(body, request) };
    }
    await readUpTo(body, { ...request, maxBytes: 0, truncate: true });
    if (hop === MAX_REDIRECTS)
      throw new SourcemarkError(
        "too_many_redirects",
        `${url.host} redirects more than ${MAX_REDIRECTS} times. Give the final address.`,
      );
    const next = new URL(headers.location, url);
    const kept = Object.entries(request.headers ?? {}).filter(
      ([name]) => next.origin === url.origin || HEADERS_FOR_ANY_ORIGIN.has(name.toLowerCase()),
    );
    return follow({ ...request, url: next.href, headers: Object.fromEntries(kept) }, signal, hop + 1);
  }

  return {
    problemWith: (url) => rule.problemWith(url),
    async request(request) {
      const signal = AbortSignal.timeout(Math.ceil(request.timeoutSeconds * 1000));
      // A look-up cannot be aborted, so the time-out also runs beside the exchange.
      const timedOut = new Promise<never>((_resolve, reject) =>
        signal.addEventListener("abort", () => reject(signal.reason)),
      );
      try {
        return await Promise.race([follow(request, signal), timedOut]);
      } catch (cause) {
        if (cause instanceof SourcemarkError) throw cause;
        const { host } = new URL(request.url);
        const reason = cause instanceof Error && "code" in cause ? ` (${cause.code})` : "";
        throw signal.aborted
          ? new SourcemarkError(
              "request_timed_out",
              `${host} did not answer within ${request.timeoutSeconds} seconds.`,
              { retryable: true },
            )
          : new SourcemarkError(
              "host_unreachable",
              `${host} could not be reached${reason}. Check the address.`,
              { cause, retryable: true },
            );
      }
    },
  };
}

async function readUpTo(
  body: AsyncIterable<Uint8Array>,
  { url, maxBytes, truncate }: OutgoingRequest,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= maxBytes) continue;
    if (truncate) break;
    throw new SourcemarkError(
      "response_too_large",
      `${new URL(url).host} sent more than ${maxBytes.toLocaleString("en-US")} bytes.`,
    );
  }
  return Buffer.concat(chunks, Math.min(size, maxBytes));
}

function dialHttp({ url, method, headers, body, addresses, signal }: Exchange): Promise<RawResponse> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method,
      headers: { "user-agent": "Sourcemark", ...headers },
      signal,
      // A pooled connection was checked for another request, perhaps under another rule.
      agent: false,
      lookup: (_name, { all }, done) =>
        all ? done(null, addresses) : done(null, addresses[0]?.address ?? "", addresses[0]?.family),
    });
    request.on("error", reject).on("response", (response) => {
      const received = Object.entries(response.headers).map(([name, value]) => [name, String(value)]);
      resolve({ status: response.statusCode ?? 0, headers: Object.fromEntries(received), body: response });
    });
    request.end(body);
  });
}
