import { Agent, request as httpRequest } from "undici";
import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import type { ChatRequest, LanguageModel, MessagePart } from "../../core/ports/model.ts";
import { type Feature, IMAGES, type Rejection, withFallbacks } from "./fallbacks.ts";
import { answerFault, networkReason, throttled, timedOut, unavailable } from "./model-errors.ts";
import { strictSchema } from "./strict-schema.ts";

export interface OpenAiOptions {
  model: string;
  /** Up to and including `/v1`. */
  baseUrl: string;
  apiKey?: string;
  timeoutSeconds: number;
}

interface Reply {
  status: number;
  retryAfter: string | undefined;
  text: string;
}

const STRICT_LIMITS = { optional: 0, unions: Number.POSITIVE_INFINITY };
const MAX_REPLY_BYTES = 32 * 1024 * 1024;

const JSON_SCHEMA: Feature = {
  named: /response_format|schema|structured|grammar/i,
  isUsedBy: ({ answerSchema }) => strictSchema(answerSchema, STRICT_LIMITS) !== undefined,
  suspect: true,
  perSchema: true,
};
const JSON_MODE: Feature = {
  named: /response_format|json_object|json mode/i,
  isUsedBy: ({ answerSchema }) => answerSchema !== undefined,
  suspect: true,
};
/** Most compatible servers know only this name. OpenAI's reasoning models refuse it and name its successor. */
const MAX_TOKENS: Feature = {
  named: /use 'max_completion_tokens'|max_tokens.*not supported/i,
  isUsedBy: () => true,
};

const Choice = z.object({
  message: z.object({
    content: z.union([z.string(), z.array(z.object({ text: z.string().optional() }))]).nullish(),
    refusal: z.string().nullish(),
  }),
  finish_reason: z.string().nullish(),
});
const Completion = z.object({ choices: z.tuple([Choice], Choice) });

/** A model behind a server that speaks OpenAI's Chat Completions. */
export function createOpenAiModel({ model, baseUrl, apiKey, timeoutSeconds }: OpenAiOptions): LanguageModel {
  const url = new URL(baseUrl);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/chat/completions`;
  const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0, maxResponseSize: MAX_REPLY_BYTES });

  async function post(body: object): Promise<Reply> {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    try {
      const response = await httpRequest(url, {
        method: "POST",
        headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
        body: JSON.stringify(body),
        dispatcher,
        signal,
      });
      const retryAfter = response.headers["retry-after"]?.toString();
      return { status: response.statusCode, retryAfter, text: await response.body.text() };
    } catch (error) {
      if (signal.aborted) throw timedOut(timeoutSeconds);
      throw unavailable(
        `The model server at ${url.host} could not be reached${networkReason(error)}. Check that it is running, and OPENAI_BASE_URL.`,
      );
    }
  }

  return withFallbacks({
    features: [JSON_SCHEMA, IMAGES, JSON_MODE, MAX_TOKENS],
    async send(request, uses) {
      const reply = await post({ model, ...bodyOf(request, uses) });
      return reply.status === 200
        ? answerOf(reply.text)
        : rejectionOf(reply, { model, hadImages: uses(IMAGES) });
    },
  });
}

function bodyOf(request: ChatRequest, uses: (feature: Feature) => boolean): object {
  const schema = uses(JSON_SCHEMA) && strictSchema(request.answerSchema, STRICT_LIMITS);
  const format = schema
    ? { type: "json_schema", json_schema: { name: "answer", strict: true, schema } }
    : uses(JSON_MODE) && { type: "json_object" };
  return {
    messages: [
      { role: "system", content: request.system },
      ...request.messages.map(({ role, parts }) => ({ role, content: contentOf(parts, uses(IMAGES)) })),
    ],
    [uses(MAX_TOKENS) ? "max_tokens" : "max_completion_tokens"]: request.maxTokens,
    ...(format && { response_format: format }),
  };
}

/** A plain string where possible, which is all that some servers take. */
function contentOf(parts: MessagePart[], withImages: boolean): string | object[] {
  if (!withImages || parts.every((part) => "text" in part))
    return parts.flatMap((part) => ("text" in part ? [part.text] : [])).join("\n\n");
  return parts.map((part) => {
    if ("text" in part) return { type: "text", text: part.text };
    const url = `data:image/${part.format};base64,${Buffer.from(part.image).toString("base64")}`;
    return { type: "image_url", image_url: { url } };
  });
}

function answerOf(body: string): string {
  const { message, finish_reason: reason } = firstChoice(body);
  if (reason === "length" || reason === "model_length") throw answerFault("model_truncated");
  if (reason === "content_filter") throw answerFault("model_filtered");
  if (reason === "error" || reason === "abort") throw unavailable("The model server broke off its answer.");
  if (message.refusal) throw answerFault("model_refused");
  const { content } = message;
  const text = Array.isArray(content) ? content.map((part) => part.text ?? "").join("") : content;
  if (!text?.trim()) throw answerFault("model_malformed");
  return text;
}

function firstChoice(body: string): z.infer<typeof Choice> {
  try {
    return Completion.parse(JSON.parse(body)).choices[0];
  } catch {
    throw new SourcemarkError(
      "model_malformed",
      "The server's reply was not a chat completion. Check OPENAI_BASE_URL, which usually ends in /v1.",
    );
  }
}

function rejectionOf(
  { status, retryAfter, text }: Reply,
  request: { model: string; hadImages: boolean },
): Rejection {
  const reason = text.slice(0, 2_000);
  if (status === 402 || reason.includes("insufficient_quota"))
    throw new SourcemarkError(
      "model_access_denied",
      "The account of OPENAI_API_KEY has no credit left. Top it up.",
    );
  if (status === 429) throw throttled(retryAfter);
  if (status === 401 || status === 403)
    throw new SourcemarkError(
      "model_access_denied",
      `The model server refused access (HTTP ${status}). Set OPENAI_API_KEY to a key that may use ${request.model}.`,
    );
  // Some local servers answer 500, and some gateways 404, for a model that cannot see.
  if (request.hadImages && (status === 413 || IMAGES.named.test(reason))) return { reason: "image" };
  if (status >= 500 || status === 408 || status === 409)
    throw unavailable(`The model server failed (HTTP ${status}). Try again later.`, retryAfter);
  if (status === 413) throw answerFault("model_input_too_long");
  if (/content_filter|content_policy/.test(reason)) throw answerFault("model_filtered");
  if ((status === 400 || status === 422) && !reason.includes("model_not_found")) return { reason };
  throw new SourcemarkError(
    "model_not_found",
    `The server has no model ${request.model} at that address (HTTP ${status}). Check SOURCEMARK_MODEL, and OPENAI_BASE_URL, which usually ends in /v1.`,
  );
}
