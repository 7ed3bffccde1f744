import type { z } from "zod";
import { type ErrorDetail, refuseIfAny } from "../../core/errors.ts";
import { pointerOf } from "../../core/json.ts";

const MAX_DETAILS = 50;

const sayRequired: z.core.$ZodErrorMap = (issue) => (issue.input === undefined ? "Required." : undefined);

function detailsOf(error: z.ZodError): ErrorDetail[] {
  return error.issues
    .slice(0, MAX_DETAILS)
    .map((issue) => ({ pointer: pointerOf(issue.path), message: issue.message }));
}

/** The parsed value, or a 400 with a JSON Pointer to each fault. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: sayRequired });
  if (!result.success) refuseIfAny(detailsOf(result.error));
  return result.data as T;
}

/** Some clients write a list as `name[]=a&name[]=b`. */
export const parameterName = (given: string) => given.replace(/\[\]$/, "");

export function validateQuery<T>(schema: z.ZodType<T>, url: string): T {
  const values = new Map<string, string>();
  for (const [given, value] of new URL(url).searchParams) {
    const name = parameterName(given);
    if (value !== "") values.set(name, values.has(name) ? `${values.get(name)},${value}` : value);
  }
  const result = schema.safeParse(Object.fromEntries(values), { error: sayRequired });
  if (!result.success) {
    refuseIfAny(
      result.error.issues.map(({ path, message }) => ({
        message: `The query parameter ${String(path[0])}: ${message}`,
      })),
    );
  }
  return result.data as T;
}
