import { z } from "zod";
import { classList, namedClass } from "./class-list.ts";

// Strict, since a pattern under any other key would never match, and nothing would say so.
const patterns = z.strictObject(
  { patterns: z.array(z.string().min(1)).max(50).optional() },
  'Write this as { "patterns": ["…"] }.',
);

const classification = namedClass.extend({
  isErrorFallback: z.boolean().optional(),
  regex: patterns.optional(),
  origin: z
    .strictObject({ email: patterns.optional() }, 'Write this as { "email": { "patterns": ["…"] } }.')
    .optional(),
  // Kept for bem's clients. A workflow's edges decide what runs next.
  functionID: z.string().max(128).optional(),
  functionName: z.string().max(128).optional(),
});

export const classifyConfig = z
  .object({
    description: z.string().max(20_000).default(""),
    classifications: classList(classification).default([]),
    routes: classList(classification).optional().meta({ description: "The older name of classifications." }),
    nativeVisualInput: z.boolean().default(true),
  })
  .overwrite(({ routes, ...rest }) => ({ ...rest, classifications: routes ?? rest.classifications }));

export type Classification = z.output<typeof classification>;

export type ClassifyConfig = z.output<typeof classifyConfig>;
