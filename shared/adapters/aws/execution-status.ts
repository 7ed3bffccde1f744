import type { ExecutionStatus } from "../../core/ports/orchestrator.ts";

const ENDED = ["succeeded", "failed", "timed_out", "aborted"] as const;

/** From Step Functions' word for it. An execution that waits to be redriven has not ended. */
export function executionStatusOf(status: string | undefined): ExecutionStatus {
  return ENDED.find((ended) => ended === status?.toLowerCase()) ?? "running";
}
