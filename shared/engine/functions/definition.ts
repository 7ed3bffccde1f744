import type { z } from "zod";
import type { ErrorDetail } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";

/**
 * How a function type is configured. It lives in `<type>/definition.ts`, beside the type's traits, and imports
 * nothing heavy, because every API request loads it.
 */
export interface FunctionDefinition<Schema extends z.ZodObject = z.ZodObject> {
  /** The type's own fields in a request, beside the name, display name and tags that all types have. */
  config: Schema;
  /** The fields that the API shows and that no request sets. Sent back, they are not reported as ignored. */
  readOnly?: z.ZodObject;
  /** What the schema cannot check. Pointers start at the request's root. */
  check?(config: z.output<Schema>, services: Services): Promise<ErrorDetail[]>;
  /** The labels that its edges may have as `destinationName`. */
  outlets?(config: z.output<Schema>): string[];
  /** The configuration as the API shows it, when that differs from what is stored. */
  present?(config: z.output<Schema>): Record<string, unknown>;
  /** Puts back into an update what `present` hid from the client that read the function. */
  restore?(updated: z.output<Schema>, previous: z.output<Schema>): z.output<Schema>;
}

export function defineFunction<Schema extends z.ZodObject>(
  definition: FunctionDefinition<Schema>,
): FunctionDefinition<Schema> {
  return definition;
}
