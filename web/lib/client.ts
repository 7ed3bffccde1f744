import type { ErrorDetail } from "../../shared/core/errors.ts";
import { readIgnored } from "../../shared/core/ignored-header.ts";

export class ApiError extends Error {
  /** 0 when no answer came. */
  readonly status: number;
  readonly details: ErrorDetail[];

  constructor(message: string, status: number, details: ErrorDetail[] = []) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

type Query = Record<string, string | number | boolean | undefined>;

interface ClientOptions {
  /** The server's address, with its closing slash. Paths are relative to it. */
  root: string;
  headers(): Record<string, string>;
  onUnauthorized?(): void;
  /** Gets the fields and query parameters of a request that the server did not understand. */
  onIgnored?(names: string[]): void;
}

export function createClient({ root, headers, onUnauthorized, onIgnored }: ClientOptions) {
  async function request(method: string, path: string, body?: unknown): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(new URL(path, root), {
      method,
      headers: { ...headers(), ...(isJson && { "content-type": "application/json" }) },
      body: isJson ? JSON.stringify(body) : body,
    }).catch(() => {
      throw new ApiError("The server cannot be reached. Check that it is running.", 0);
    });
    const ignored = readIgnored(response.headers);
    if (ignored.length > 0) onIgnored?.(ignored);
    if (response.ok) return response;
    if (response.status === 401) onUnauthorized?.();
    const { error, details } = await response.json().catch(() => ({}));
    throw new ApiError(
      error ?? `The server answered with status ${response.status}.`,
      response.status,
      details,
    );
  }
  const send =
    (method: string) =>
    async <T = void>(path: string, body?: unknown): Promise<T> => {
      const response = await request(method, path, body);
      return response.status === 204 ? (undefined as T) : response.json();
    };
  return {
    get: <T>(path: string, query?: Query) => send("GET")<T>(withQuery(path, query)),
    blob: async (path: string, query?: Query) => (await request("GET", withQuery(path, query))).blob(),
    delete: (path: string, query?: Query) => send("DELETE")(withQuery(path, query)),
    /** For code that is shared with the command line, whose paths start with a slash. */
    send: <T>(method: string, path: string, body?: unknown) => send(method)<T>(`.${path}`, body),
    post: send("POST"),
    put: send("PUT"),
    patch: send("PATCH"),
  };
}

export type Client = ReturnType<typeof createClient>;

/** Leaves out what is empty. */
export function withQuery(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === "" ? [] : [[name, String(value)]],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** A template whose values are single path segments, whatever they hold. */
export function at(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

export const hasStatus = (error: unknown, status: number) =>
  error instanceof ApiError && error.status === status;

/** For what may not exist. */
export function orNull<T>(answer: Promise<T>): Promise<T | null> {
  return answer.catch((error) => (hasStatus(error, 404) ? null : Promise.reject(error)));
}
