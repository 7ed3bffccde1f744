import { z } from "zod";
import { contentSelector, jsonObject } from "../../../core/wire.ts";
import { defineFunction } from "../definition.ts";
import { problemsInOutputSchema } from "../output-schema.ts";

const config = z.object({
  outputSchema: jsonObject,
  outputSchemaName: z.string().max(256).default(""),
  instructions: z.string().max(20_000).optional(),
  contentSelector: contentSelector.optional(),
  tabularChunkingEnabled: z.boolean().default(false),
  independentDocumentProcessingEnabled: z.boolean().optional(),
  autoLearn: z.boolean().optional(),
  // Kept for bem's clients. Boxes are always given, and rows are always counted.
  enableBoundingBoxes: z.boolean().default(false),
  preCount: z.boolean().default(false),
});

export type ExtractConfig = z.output<typeof config> & {
  /** Set by a learn run, never by a request. */
  learned?: { learnRunID: string; examples: number };
};

export const extractDefinition = defineFunction({
  config,
  check: ({ outputSchema }) => problemsInOutputSchema(outputSchema),
  restore: (updated, { learned }: ExtractConfig) => ({ ...updated, ...(learned && { learned }) }),
});
