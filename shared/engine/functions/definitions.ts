import type { z } from "zod";
import type { FunctionTypeName } from "../../core/graph.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import { classifyDefinition } from "./classify/definition.ts";
import type { FunctionDefinition } from "./definition.ts";
import { enrichDefinition } from "./enrich/definition.ts";
import { extractDefinition } from "./extract/definition.ts";
import { joinDefinition } from "./join/definition.ts";
import { payloadShapingDefinition } from "./payload-shaping/definition.ts";
import { reviewable } from "./review-policy.ts";
import { sendDefinition } from "./send/definition.ts";
import { splitDefinition } from "./split/definition.ts";
import { hasTrait } from "./type-traits.ts";

const OWN_DEFINITIONS = {
  extract: extractDefinition,
  classify: classifyDefinition,
  split: splitDefinition,
  join: joinDefinition,
  enrich: enrichDefinition,
  payload_shaping: payloadShapingDefinition,
  send: sendDefinition,
} satisfies Record<FunctionTypeName, FunctionDefinition>;

/** A type's own fields, as a request gives them. */
export type ConfigOf<Type extends FunctionTypeName> = z.input<(typeof OWN_DEFINITIONS)[Type]["config"]>;

export const definitions = Object.fromEntries(
  Object.entries(OWN_DEFINITIONS).map(([type, own]) => [
    type,
    hasTrait(type, "takesReview") ? reviewable(own) : own,
  ]),
) as Record<FunctionTypeName, FunctionDefinition>;

export function outletsOfFunction({ type, config }: FunctionVersion): string[] {
  return definitions[type].outlets?.(config) ?? [];
}
