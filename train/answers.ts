import type { Extraction } from "../shared/core/evidence.ts";
import type { Json } from "../shared/core/json.ts";
import type { Embedder } from "../shared/core/ports/embedder.ts";
import { createBuiltinModel } from "../shared/extraction/builtin/builtin-model.ts";
import { draft, prove } from "../shared/extraction/drafts/draft.ts";
import { type VerifyRequest, verify } from "../shared/extraction/evidence/verify.ts";
import { type Score, scoreContent } from "../shared/extraction/scoring/score.ts";
import type { Example } from "./examples.ts";

export type Training = NonNullable<VerifyRequest["training"]>;

/** An answer for an example, with its evidence and its score against the labels. */
export interface Answer {
  example: Example;
  extraction: Extraction;
  score: Score;
}

const scored = (example: Example, extraction: Extraction): Answer => ({
  example,
  extraction,
  score: scoreContent({ expected: example.expected, predicted: extraction.transformedContent }),
});

/** What `builtin` answers with these weights. */
export async function builtinAnswer(
  example: Example,
  embedder: Embedder,
  training: Training,
): Promise<Answer> {
  const model = createBuiltinModel(embedder, training.weights);
  return scored(example, prove({ ...(await draft(example, { model })), training }, example));
}

/** Content from elsewhere, as `/v3/verify` judges it with these weights. */
export function verifiedAnswer(example: Example, content: Json, training: Training): Answer {
  const { document, schema } = example;
  return scored(example, { transformedContent: content, ...verify({ document, schema, content, training }) });
}
