import { z } from "zod";
import { collectionName } from "../../collections/collections.ts";
import { searchOptions } from "../../collections/search-options.ts";

const name = z.string().min(1).max(200);

const step = z.object({
  sourceField: z.string().min(1).describe("JMESPath of the value, or the list of values, to look up."),
  targetField: z
    .string()
    .max(1000)
    .regex(/^[^.[\]]+(\.[^.[\]]+){0,31}$/, "Give a field's name, or names joined by dots, without brackets."),
  source: z.enum(["collection", "endpoint"]).optional(),
  collectionName: collectionName.optional(),
  endpointName: name.optional(),
  includeScore: z.boolean().optional(),
  ...searchOptions,
});

const endpoint = z.object({
  name,
  url: z.string().max(4096),
  method: z.enum(["GET", "POST"]),
  headers: z.record(z.string(), z.string().max(8192)).optional(),
  queryParam: name.optional(),
  bodyTemplate: z.string().max(50_000).optional(),
  responsePath: z.string().optional(),
  nextPagePath: z.string().optional(),
  nextPageParam: name.optional(),
  maxPages: z.int().min(1).max(1000).default(10),
  matchInstructions: z.string().max(10_000).optional(),
  matchTopK: z.int().min(1).max(100).default(1),
  maxCandidates: z.int().min(1).max(1000).default(50),
});

export const enrichConfig = z.object({
  config: z.object({ steps: z.array(step).min(1).max(50), endpoints: z.array(endpoint).max(50).optional() }),
});

export type Step = z.output<typeof step>;
export type Endpoint = z.output<typeof endpoint>;
export type EnrichConfig = z.output<typeof enrichConfig>;

export function usesEndpoint({ source, collectionName, endpointName }: Step): boolean {
  return source ? source === "endpoint" : endpointName !== undefined && collectionName === undefined;
}
