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

/** Set by a learn run. */
const readOnly = z.object({ learned: z.object({ learnRunID: z.string(), examples: z.int() }).optional() });

export type ExtractConfig = z.output<typeof config> & z.output<typeof readOnly>;

export const extractDefinition = defineFunction({
  config,
  readOnly,
  check: ({ outputSchema }) => problemsInOutputSchema(outputSchema),
  restore: (updated, { learned }: ExtractConfig) => ({ ...updated, ...(learned && { learned }) }),
});
