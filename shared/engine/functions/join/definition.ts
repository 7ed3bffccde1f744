import { z } from "zod";
import { jsonObject } from "../../../core/wire.ts";
import { defineFunction } from "../definition.ts";
import { problemsInOutputSchema } from "../output-schema.ts";

const config = z.object({
  joinType: z.enum(["standard"]).default("standard"),
  description: z.string().max(20_000).default(""),
  outputSchema: jsonObject,
  outputSchemaName: z.string().max(256).default(""),
});

export type JoinConfig = z.output<typeof config>;

export const joinDefinition = defineFunction({
  config,
  check: ({ outputSchema }) => problemsInOutputSchema(outputSchema),
});
