import {
  BedrockRuntimeClient,
  type ContentBlock,
  ConverseCommand,
  type ConverseCommandInput,
  type ConverseCommandOutput,
} from "@aws-sdk/client-bedrock-runtime";
import type { ChatRequest, LanguageModel } from "../../core/ports/model.ts";
import type { Environment } from "../../core/settings.ts";
import { type Feature, IMAGES, withFallbacks } from "../../extraction/models/fallbacks.ts";
import { answerFault, timedOut } from "../../extraction/models/model-errors.ts";
import { strictSchema } from "../../extraction/models/strict-schema.ts";
import { rejectionOf } from "./bedrock-model-errors.ts";

export interface BedrockOptions {
  /** A model ID, an inference profile's ID, or an ARN. */
  modelID: string;
  timeoutSeconds: number;
  /** For the region and the endpoint. Credentials come from the SDK's usual chain. */
  env: Environment;
}

/** Claude's limits for a schema that it enforces. */
const STRICT_LIMITS = { optional: 24, unions: 16 };

const STRUCTURED_OUTPUT: Feature = {
  named: /output_?config|output_?format|textFormat|structured|schema|grammar/i,
  isUsedBy: ({ answerSchema }) => strictSchema(answerSchema, STRICT_LIMITS) !== undefined,
  suspect: true,
  perSchema: true,
};
const SYSTEM_PROMPT: Feature = { named: /system (message|prompt)/i, isUsedBy: () => true };

/** A model behind Bedrock's Converse API. */
export function createBedrockModel({ modelID, timeoutSeconds, env }: BedrockOptions): LanguageModel {
  const client = new BedrockRuntimeClient({
    region: env.AWS_REGION || env.AWS_DEFAULT_REGION || undefined,
    endpoint: env.AWS_ENDPOINT_URL_BEDROCK_RUNTIME || env.AWS_ENDPOINT_URL || undefined,
    // The workflow backs off, without paying for a Lambda that waits.
    maxAttempts: 1,
  });
  return withFallbacks({
    features: [STRUCTURED_OUTPUT, IMAGES, SYSTEM_PROMPT],
    async send(request, uses) {
      const abortSignal = AbortSignal.timeout(timeoutSeconds * 1000);
      const command = new ConverseCommand({ modelId: modelID, ...inputOf(request, uses) });
      return client.send(command, { abortSignal }).then(answerOf, (error: unknown) => {
        if (abortSignal.aborted) throw timedOut(timeoutSeconds);
        return rejectionOf(error, { modelID, timeoutSeconds });
      });
    },
  });
}

/** No temperature, prefill or forced tool: recent Claude models refuse each of them. */
function inputOf(
  request: ChatRequest,
  uses: (feature: Feature) => boolean,
): Omit<ConverseCommandInput, "modelId"> {
  const messages = request.messages.map(({ role, parts }) => ({
    role,
    content: parts.flatMap((part): ContentBlock[] => {
      if ("text" in part) return [{ text: part.text }];
      return uses(IMAGES) ? [{ image: { format: part.format, source: { bytes: part.image } } }] : [];
    }),
  }));
  if (!uses(SYSTEM_PROMPT)) messages[0]?.content.unshift({ text: request.system });
  const schema = uses(STRUCTURED_OUTPUT) && JSON.stringify(strictSchema(request.answerSchema, STRICT_LIMITS));
  return {
    messages,
    inferenceConfig: { maxTokens: request.maxTokens },
    ...(uses(SYSTEM_PROMPT) && { system: [{ text: request.system }] }),
    ...(schema && {
      outputConfig: {
        textFormat: { type: "json_schema", structure: { jsonSchema: { name: "answer", schema } } },
      },
    }),
  };
}

function answerOf({ stopReason, output }: ConverseCommandOutput): string {
  switch (String(stopReason)) {
    case "max_tokens":
      throw answerFault("model_truncated");
    case "model_context_window_exceeded":
      throw answerFault("model_input_too_long");
    case "guardrail_intervened":
    case "content_filtered":
      throw answerFault("model_filtered");
    case "refusal":
      throw answerFault("model_refused");
  }
  const text = output?.message?.content?.map((block) => block.text ?? "").join("");
  if (stopReason !== "end_turn" || !text?.trim()) throw answerFault("model_malformed");
  return text;
}
