import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

const REMEDY = "Use a public HTTPS address, or add the host to SOURCEMARK_ALLOW_HOSTS.";

export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.parse(address);
  // IPv6 has many ways to wrap a private IPv4 address, and all of them lie outside plain global unicast.
  const isGlobal = parsed.kind() === "ipv4" || parsed.match(ipaddr.parseCIDR("2000::/3"));
  return isGlobal && parsed.range() === "unicast";
}

export function privateAddressProblem(host: string): string {
  return `${host} is not a public address. ${REMEDY}`;
}

/** Which addresses a user's request may go to. */
export class AddressRule {
  readonly #allowed: Set<string>;

  /** `allowHosts` is comma-separated; each entry is a host, or `host:port`. */
  constructor(allowHosts = "") {
    const entries = allowHosts
      .toLowerCase()
      .split(",")
      .map((entry) => entry.trim());
    this.#allowed = new Set(entries.map((entry) => (isIP(entry) === 6 ? `[${entry}]` : entry)));
  }

  isExempt({ hostname, port, protocol }: URL): boolean {
    return (
      this.#allowed.has(hostname) ||
      this.#allowed.has(`${hostname}:${port || (protocol === "https:" ? 443 : 80)}`)
    );
  }

  /** What the URL itself shows. What its name resolves to is checked when connecting. */
  problemWith(text: string): string | undefined {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== "https:" && url?.protocol !== "http:")
      return "Give a whole address that starts with https://.";
    if (url.username || url.password) return "Take the user name and password out of the address.";
    if (this.isExempt(url)) return undefined;
    if (url.protocol !== "https:") return `${url.host} is addressed without HTTPS. ${REMEDY}`;
    const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
    const isPrivate = isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost$/.test(host);
    return isPrivate ? privateAddressProblem(url.hostname) : undefined;
  }
}
