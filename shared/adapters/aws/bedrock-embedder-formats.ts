import { z } from "zod";

/** All three families offer this size. */
export const DIMENSIONS = 1024;

/** How one family of models is asked through InvokeModel, and how it answers. */
export interface EmbeddingFormat {
  name: RegExp;
  textsPerRequest: number;
  request(texts: string[], purpose: "query" | "item"): object;
  answer: z.ZodType<number[][]>;
}

const vector = z.array(z.number()).length(DIMENSIONS);

export const EMBEDDING_FORMATS: EmbeddingFormat[] = [
  {
    name: /amazon\.titan-embed-text-v2/,
    textsPerRequest: 1,
    request: ([inputText]) => ({ inputText, dimensions: DIMENSIONS, normalize: true }),
    answer: z.object({ embedding: vector }).transform(({ embedding }) => [embedding]),
  },
  {
    name: /cohere\.embed-v4/,
    textsPerRequest: 96,
    request: (texts, purpose) => ({
      texts,
      input_type: purpose === "query" ? "search_query" : "search_document",
      output_dimension: DIMENSIONS,
      embedding_types: ["float"],
    }),
    answer: z
      .object({ embeddings: z.union([z.array(vector), z.object({ float: z.array(vector) })]) })
      .transform(({ embeddings }) => (Array.isArray(embeddings) ? embeddings : embeddings.float)),
  },
  {
    name: /amazon\.nova-2-multimodal-embeddings/,
    textsPerRequest: 1,
    request: ([value], purpose) => ({
      taskType: "SINGLE_EMBEDDING",
      singleEmbeddingParams: {
        embeddingPurpose: purpose === "query" ? "TEXT_RETRIEVAL" : "GENERIC_INDEX",
        embeddingDimension: DIMENSIONS,
        text: { truncationMode: "END", value },
      },
    }),
    answer: z
      .object({ embeddings: z.array(z.object({ embedding: vector })) })
      .transform(({ embeddings }) => embeddings.map(({ embedding }) => embedding)),
  },
];
