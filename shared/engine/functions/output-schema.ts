import { type ErrorDetail, SourcemarkError } from "../../core/errors.ts";
import type { OutputSchema } from "../../core/field.ts";
import type { Json } from "../../core/json.ts";
import { isObject } from "../../core/json.ts";
import type { FunctionVersion } from "../../store/functions.ts";

/** Why a request's `outputSchema` cannot be used, with pointers from the request's root. */
export async function problemsInOutputSchema(outputSchema: Json): Promise<ErrorDetail[]> {
  const { compileSchema } = await import("../../extraction/schema/compile.ts");
  try {
    compileSchema(outputSchema);
    return [];
  } catch (error) {
    if (!(error instanceof SourcemarkError)) throw error;
    const details: ErrorDetail[] = error.details.length > 0 ? error.details : [{ message: error.message }];
    return details.map(({ pointer = "", message }) => ({ pointer: `/outputSchema${pointer}`, message }));
  }
}

/** The schema of a function's content. Row by row, the content is a list of what the schema describes. */
export async function schemaOf(
  { config: { outputSchema } }: FunctionVersion,
  content: Json,
): Promise<OutputSchema | undefined> {
  if (!isObject(outputSchema)) return undefined;
  const [{ compileSchema }, { listOf }] = await Promise.all([
    import("../../extraction/schema/compile.ts"),
    import("../../extraction/schema/list-of.ts"),
  ]);
  const schema = compileSchema(outputSchema);
  return Array.isArray(content) ? listOf(schema) : schema;
}
