import { SourcemarkError } from "../../core/errors.ts";
import { retryAfterSeconds } from "../../core/retry-after.ts";

// A provider's own message may quote the key or the document, so it is never passed on, not even as a cause.

const ANSWER_FAULTS = {
  model_truncated:
    "The model's answer was cut off at its output limit. Raise SOURCEMARK_MODEL_OUTPUT_TOKENS, or ask for fewer fields.",
  model_filtered:
    "The provider's content filter blocked this document. Check its filter or guardrail settings.",
  model_refused:
    "The model declined to answer for this document. Check the instructions, or use another model.",
  model_malformed:
    "The model's answer was empty or not the JSON that was asked for. Retry the call, or set SOURCEMARK_MODEL to a more capable model.",
  model_input_too_long: "The request is longer than the model can read. Lower SOURCEMARK_MODEL_INPUT_TOKENS.",
};

export function answerFault(code: keyof typeof ANSWER_FAULTS): SourcemarkError {
  return new SourcemarkError(code, ANSWER_FAULTS[code]);
}

export function throttled(retryAfter: string | undefined): SourcemarkError {
  return new SourcemarkError(
    "model_throttled",
    "The model is throttling requests. Try again later, or raise its quota.",
    { retryable: true, retryAfterSeconds: retryAfterSeconds(retryAfter) },
  );
}

export function unavailable(message: string, retryAfter?: string): SourcemarkError {
  return new SourcemarkError("model_unavailable", message, {
    retryable: true,
    retryAfterSeconds: retryAfterSeconds(retryAfter),
  });
}

export function timedOut(seconds: number): SourcemarkError {
  return new SourcemarkError(
    "model_timeout",
    `The model did not answer in time (the limit is ${seconds} s). Try again, or raise SOURCEMARK_MODEL_TIMEOUT_SECONDS.`,
    { retryable: true },
  );
}

/** The system's name for a failed connection, such as ` (ECONNREFUSED)`. */
export function networkReason(error: unknown): string {
  const { code, cause } = Object(error);
  const reason: unknown = Object(cause).code ?? code;
  return typeof reason === "string" && /^[A-Z0-9_]+$/.test(reason) ? ` (${reason})` : "";
}
