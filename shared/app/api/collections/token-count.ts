import { z } from "zod";
import { route } from "../route.ts";
import { ITEMS_PER_REQUEST } from "./wire.ts";

/** The most of an item that any embedding model is given. */
const TOKEN_LIMIT = 256;

/** An estimate, since Bedrock's embedding models publish no tokenizer: short pieces of words, and each sign. */
function estimateTokens(text: string): number {
  return text.match(/[a-z]{1,8}|\d{1,3}|\S/giu)?.length ?? 0;
}

export const tokenCountRoute = route({
  method: "POST",
  path: "/v3/collections/token-count",
  summary: "Estimate how many tokens texts have. What lies past the limit is matched by keywords only",
  body: z.object({ texts: z.array(z.string()).min(1).max(ITEMS_PER_REQUEST) }),
  answer: z.object({
    max_token_limit: z.number(),
    texts_exceeding_limit: z.number(),
    total_tokens: z.number(),
    token_counts: z.array(
      z.object({
        index: z.number(),
        char_count: z.number(),
        token_count: z.number(),
        exceeds_limit: z.boolean(),
      }),
    ),
  }),
  async handle({ body }) {
    const counts = body.texts.map((text, index) => {
      const tokens = estimateTokens(text);
      return {
        index,
        char_count: [...text].length,
        token_count: tokens,
        exceeds_limit: tokens > TOKEN_LIMIT,
      };
    });
    return {
      max_token_limit: TOKEN_LIMIT,
      texts_exceeding_limit: counts.filter((count) => count.exceeds_limit).length,
      total_tokens: counts.reduce((sum, count) => sum + count.token_count, 0),
      token_counts: counts,
    };
  },
});
