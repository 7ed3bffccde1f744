import { SourcemarkError } from "../../core/errors.ts";
import type { ChatRequest, LanguageModel } from "../../core/ports/model.ts";
import { recentCache } from "../../core/recent-cache.ts";
import { answerFault } from "./model-errors.ts";

/** A request that the provider would not take. `reason` is in its words, and is only matched, never shown. */
export interface Rejection {
  reason: string;
}

/** Something in a request that not every model supports, and that we can do without. */
export interface Feature {
  /** How a provider's rejection names it. */
  named: RegExp;
  isUsedBy(request: ChatRequest): boolean;
  /** Worth dropping also when a rejection names nothing. */
  suspect?: boolean;
  /** Whether it is supported depends on the answer's schema. */
  perSchema?: boolean;
}

export const IMAGES: Feature = {
  named: /image|vision|multi-?modal|content must be a string/i,
  isUsedBy: ({ messages }) => messages.some(({ parts }) => parts.some((part) => "image" in part)),
  suspect: true,
};

const INPUT_TOO_LONG =
  /context[ _](length|window|size)|(input|prompt) is too long|too many (input )?tokens|too large for/i;
const OUTPUT_LIMIT = /max_?(completion_)?tokens|maximum tokens/i;
/** So that one oversized image does not cost every later document its images. */
const REMEMBER_MILLISECONDS = 10 * 60_000;

export interface Provider {
  /** In the order in which they are given up. */
  features: Feature[];
  send(request: ChatRequest, uses: (feature: Feature) => boolean): Promise<string | Rejection>;
}

/** Sends a rejected request again without the feature at fault, and remembers what worked. */
export function withFallbacks({ features, send }: Provider): LanguageModel {
  const avoidedEverywhere = new Map<Feature, number>();
  const avoidedForSchema = recentCache<Map<Feature, number>>(50);

  return {
    async complete(request) {
      const forSchema = avoidedForSchema(JSON.stringify(request.answerSchema ?? null), () => new Map());
      const avoidedUntil = (feature: Feature) => (feature.perSchema ? forSchema : avoidedEverywhere);
      let inUse = features.filter(
        (feature) => feature.isUsedBy(request) && (avoidedUntil(feature).get(feature) ?? 0) < Date.now(),
      );
      const dropped: Feature[] = [];
      for (;;) {
        const result = await send(request, (feature) => inUse.includes(feature));
        if (typeof result === "string") {
          for (const feature of dropped)
            avoidedUntil(feature).set(feature, Date.now() + REMEMBER_MILLISECONDS);
          return result;
        }
        const culprit = culpritOf(result, inUse);
        dropped.push(culprit);
        inUse = inUse.filter((feature) => feature !== culprit);
      }
    },
  };
}

function culpritOf({ reason }: Rejection, inUse: Feature[]): Feature {
  if (INPUT_TOO_LONG.test(reason)) throw answerFault("model_input_too_long");
  const named = inUse.find((feature) => feature.named.test(reason));
  if (named) return named;
  if (OUTPUT_LIMIT.test(reason))
    throw new SourcemarkError(
      "model_rejected",
      "The model cannot write answers as long as were allowed for. Lower SOURCEMARK_MODEL_OUTPUT_TOKENS.",
    );
  const suspect = inUse.find((feature) => feature.suspect);
  if (suspect) return suspect;
  throw new SourcemarkError(
    "model_rejected",
    "The provider rejected even a plain text request. Check that SOURCEMARK_MODEL names a chat model.",
  );
}
