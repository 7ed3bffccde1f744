import { type ErrorOptions, SourcemarkError } from "../../shared/core/errors.ts";
import { decodeJson, encodeJson } from "../../shared/core/large-json.ts";
import type { OperationName } from "../../shared/core/ports/compute.ts";

export interface WorkRequest {
  name: OperationName;
  input: unknown;
}

/** Cloning drops an error's own fields, so an expected failure crosses between threads as data. */
export type WorkAnswer =
  { json: Uint8Array } | { output: unknown } | { failure: ErrorOptions & { code: string; message: string } };

export function failureAnswer({
  code,
  message,
  details,
  retryable,
  retryAfterSeconds,
}: SourcemarkError): WorkAnswer {
  return { failure: { code, message, details, retryable, retryAfterSeconds } };
}

/** Cloning a large result would stop the receiving thread for seconds. As JSON, it can be taken in by parts. */
const ANSWERED_IN_JSON = new Set<OperationName>(["extract", "extractRows", "join", "shape", "verify"]);

export async function outputAnswer(name: OperationName, output: unknown): Promise<WorkAnswer> {
  return ANSWERED_IN_JSON.has(name) ? { json: new Uint8Array(await encodeJson(output)) } : { output };
}

export function outputOf(answer: WorkAnswer): unknown {
  if ("json" in answer) return decodeJson(answer.json);
  if ("output" in answer) return answer.output;
  throw new SourcemarkError(answer.failure.code, answer.failure.message, answer.failure);
}
