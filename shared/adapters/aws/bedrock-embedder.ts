import pLimit from "p-limit";
import { SourcemarkError } from "../../core/errors.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import type { Environment } from "../../core/settings.ts";
import { toUnitVector } from "../../core/vectors.ts";
import { DIMENSIONS, EMBEDDING_FORMATS } from "./bedrock-embedder-formats.ts";
import { inBatches, unavailable } from "./client.ts";

export interface BedrockEmbedderOptions {
  /** Titan Text Embeddings V2, Cohere Embed v4 or Nova 2 Multimodal Embeddings: an ID, a profile or an ARN. */
  modelID: string;
  /** For the region and the endpoint. Credentials come from the SDK's usual chain. */
  env: Environment;
}

const REQUESTS_AT_ONCE = 8;
const TIMEOUT_MS = 25_000;
/** Titan refuses more than 8,192 tokens, and a character can be three. */
const MOST_CHARACTERS = 2500;

/** It never answers `undefined`: a model that cannot be used is a fault of the deployment, to be seen and fixed. */
export function createBedrockEmbedder({ modelID, env }: BedrockEmbedderOptions): Embedder {
  const format = EMBEDDING_FORMATS.find(({ name }) => name.test(modelID));
  let connection: ReturnType<typeof connect> | undefined;

  return {
    // A model gives the same vectors through every inference profile.
    id: `bedrock:${modelID.slice(format ? modelID.search(format.name) : 0)}:${DIMENSIONS}`,
    async embed(texts, purpose) {
      if (!format) {
        throw new SourcemarkError(
          "model_not_found",
          `${modelID} is not an embedding model that Sourcemark knows. Deploy with amazon.titan-embed-text-v2:0, cohere.embed-v4:0 or amazon.nova-2-multimodal-embeddings-v1:0.`,
        );
      }
      connection ??= connect(modelID, env);
      const invoke = await connection;
      const embedBatch = async (batch: string[]) => {
        const { data } = format.answer.safeParse(await invoke(format.request(batch, purpose)));
        if (data?.length === batch.length)
          return data.map((values) => toUnitVector(Float32Array.from(values)));
        throw new SourcemarkError(
          "model_malformed",
          `${modelID} did not answer with its vectors. Try again.`,
          {
            retryable: true,
          },
        );
      };
      // Blank text is refused.
      const inputs = texts.map(
        (text) => Buffer.from(text.slice(0, MOST_CHARACTERS)).toString().trim() || "-",
      );
      const limit = pLimit(REQUESTS_AT_ONCE);
      const batches = inBatches(inputs, format.textsPerRequest).map((batch) => limit(embedBatch, batch));
      return (await Promise.all(batches).finally(limit.clearQueue)).flat();
    },
  };
}

async function connect(modelId: string, env: Environment): Promise<(request: object) => Promise<unknown>> {
  const { BedrockRuntimeClient, InvokeModelCommand } = await import("@aws-sdk/client-bedrock-runtime");
  const client = new BedrockRuntimeClient({
    region: env.AWS_REGION || env.AWS_DEFAULT_REGION || undefined,
    endpoint: env.AWS_ENDPOINT_URL_BEDROCK_RUNTIME || env.AWS_ENDPOINT_URL || undefined,
    // One throttled text would otherwise cost its whole batch, so requests slow down to the quota instead.
    retryMode: "adaptive",
    maxAttempts: 4,
  });
  return async (request) => {
    const type = "application/json";
    const command = new InvokeModelCommand({
      modelId,
      contentType: type,
      accept: type,
      body: JSON.stringify(request),
    });
    try {
      const { body } = await client.send(command, { abortSignal: AbortSignal.timeout(TIMEOUT_MS) });
      return JSON.parse(body.transformToString());
    } catch (error) {
      throw faultOf(error, modelId);
    }
  };
}

function faultOf(error: unknown, modelID: string): SourcemarkError {
  const { name, $metadata }: { name?: string; $metadata?: { httpStatusCode?: number } } = Object(error);
  const status = $metadata?.httpStatusCode;
  if (status === 401 || status === 403 || name === "CredentialsProviderError") {
    return new SourcemarkError(
      "model_access_denied",
      `Bedrock refused access to the embedding model ${modelID}. Allow bedrock:InvokeModel on it, and have an administrator subscribe to it once.`,
    );
  }
  if (name === "ValidationException" || status === 404) {
    return new SourcemarkError(
      "model_not_found",
      `Bedrock does not offer ${modelID} under that ID in this region. Deploy with its inference profile's ID, or with another embedding model.`,
    );
  }
  return unavailable("Bedrock", error);
}
