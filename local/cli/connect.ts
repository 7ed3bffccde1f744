import { SourcemarkClient } from "../../shared/client/client.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { savedKeys } from "./credentials.ts";
import { DEFAULT_URL } from "./defaults.ts";

export interface ConnectOptions {
  url?: string;
  apiKey?: string;
}

/** Flags and settings come first; then the local server that was started last. */
export async function connect({ url, apiKey }: ConnectOptions): Promise<SourcemarkClient> {
  const saved = (await savedKeys()).find((key) =>
    url ? key.url === url.replace(/\/+$/, "") : !apiKey || key.apiKey === apiKey,
  );
  const key = apiKey ?? saved?.apiKey;
  if (!key)
    throw new SourcemarkError(
      "unauthorized",
      "No API key is known. Start a server with `sourcemark serve`, or set SOURCEMARK_API_KEY.",
    );
  return new SourcemarkClient(url ?? saved?.url ?? DEFAULT_URL, key);
}
