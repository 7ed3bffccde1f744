import { defaultProvider } from "@aws-sdk/credential-provider-node";
import { Client, errors } from "@opensearch-project/opensearch";
import { AwsSigv4Signer } from "@opensearch-project/opensearch/aws-v3";
import { SourcemarkError } from "../../core/errors.ts";

export interface OpenSearchOptions {
  /** As the collection's `CollectionEndpoint` gives it. */
  endpoint: string;
  region: string;
  /** For a search. Below API Gateway's limit, so that a sleeping collection gets an answer of ours. */
  timeoutSeconds?: number;
}

interface Failure {
  type?: string;
  reason?: string;
}

/** Signed requests to one OpenSearch Serverless collection. */
export interface OpenSearchClient {
  /** A failure of the type `expected` gives `undefined`; any other is a SourcemarkError. */
  send<Answer>(
    method: "PUT" | "POST",
    path: string,
    body: object,
    expected?: string,
  ): Promise<Answer | undefined>;
  /** Throws unless every action took effect. */
  bulk(path: string, lines: object[]): Promise<void>;
}

interface BulkAnswer {
  items: Record<string, { status: number; error?: Failure }>[];
}

const WRITE_TIMEOUT_MS = 60_000;

export function createOpenSearchClient({
  endpoint,
  region,
  timeoutSeconds = 12,
}: OpenSearchOptions): OpenSearchClient {
  const { transport } = new Client({
    ...AwsSigv4Signer({ region, service: "aoss", getCredentials: defaultProvider() }),
    node: endpoint,
    // Jobs and tasks back off without paying for a Lambda that waits.
    maxRetries: 0,
  });
  return {
    async send<Answer>(method: string, path: string, body: object, expected?: string) {
      const requestTimeout = method === "PUT" ? WRITE_TIMEOUT_MS : timeoutSeconds * 1000;
      try {
        return (await transport.request({ method, path, body }, { requestTimeout })).body as Answer;
      } catch (error) {
        if (expected && error instanceof errors.ResponseError && error.body?.error?.type === expected)
          return undefined;
        throw translate(error);
      }
    },
    async bulk(path, bulkBody) {
      if (bulkBody.length === 0) return;
      const { body } = await transport
        .request({ method: "POST", path, bulkBody }, { requestTimeout: WRITE_TIMEOUT_MS })
        .catch((error) => Promise.reject(translate(error)));
      // The request as a whole answers 200 even when every action in it failed.
      const failed = (body as BulkAnswer).items.flatMap(Object.values).find(({ error }) => error);
      if (failed) throw faultOf(failed.status, failed.error);
    },
  };
}

function translate(error: unknown): unknown {
  if (error instanceof errors.ResponseError) return faultOf(error.statusCode, error.body?.error);
  return error instanceof errors.OpenSearchClientError ? waking() : error;
}

export function waking(): SourcemarkError {
  return new SourcemarkError(
    "index_unavailable",
    "The search index is busy, or is waking up, which takes up to 30 seconds after ten idle minutes. Try again.",
    { retryable: true, retryAfterSeconds: 5 },
  );
}

/** A failure's reason may quote an item, so only its type is passed on. */
function faultOf(status: number, failure: Failure | undefined): SourcemarkError {
  if (status === 408 || status === 429 || status >= 500) return waking();
  if (status === 401 || status === 403) {
    return new SourcemarkError(
      "index_access_denied",
      "OpenSearch Serverless refused access. A new policy takes a few minutes to apply; if it lasts, check the collection's network and data access policies, and aoss:APIAccessAll on the role.",
      { retryable: true },
    );
  }
  return new SourcemarkError(
    "index_failed",
    `OpenSearch Serverless refused a request (${status} ${failure?.type ?? "without a reason"}). Run sourcemark doctor to check the deployment.`,
  );
}
