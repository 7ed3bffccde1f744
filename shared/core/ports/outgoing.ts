export interface OutgoingRequest {
  url: string;
  method: "GET" | "POST" | "PUT" | "PATCH";
  headers?: Record<string, string>;
  body?: Uint8Array | string;
  /** For the whole exchange, redirects included. */
  timeoutSeconds: number;
  /** A longer answer is an error, or is cut short with `truncate`. */
  maxBytes: number;
  truncate?: boolean;
}

export interface OutgoingResponse {
  status: number;
  /** With lower-case names. */
  headers: Record<string, string>;
  body: Uint8Array;
  /** After redirects. */
  url: string;
}

/** Requests to addresses that users chose: public HTTPS only, unless `SOURCEMARK_ALLOW_HOSTS` names the host. */
export interface Outgoing {
  /** Why the URL would be refused, as far as can be told without a look-up. */
  problemWith(url: string): string | undefined;
  /** Resolves on any HTTP status. A time-out or a failed connection is a retryable SourcemarkError. */
  request(request: OutgoingRequest): Promise<OutgoingResponse>;
}
