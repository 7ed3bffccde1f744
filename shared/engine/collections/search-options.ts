import { z } from "zod";

export const DEFAULT_THRESHOLD = 0.6;

/** What an enrich step and a search request have in common. */
export const searchOptions = {
  searchMode: z.enum(["semantic", "exact", "hybrid"]).default("semantic"),
  topK: z.int().min(1).max(100).default(1),
  scoreThreshold: z.number().min(0).max(2).default(DEFAULT_THRESHOLD),
  includeSubcollections: z.boolean().optional(),
};

export type SearchOptions = z.output<z.ZodObject<typeof searchOptions>>;
