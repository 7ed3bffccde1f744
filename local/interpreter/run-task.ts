import type { Json } from "../../shared/core/json.ts";
import { HISTORY_EVENTS, type Retrier, type TaskState } from "../../shared/engine/workflow/compile/asl.ts";
import type { Outcome } from "./journal.ts";
import { fill, readSeconds, withResult } from "./paths.ts";
import { StatesError } from "./states-error.ts";
import type { Strand } from "./strand.ts";

export interface Transition {
  output: Json;
  /** Without it, the flow has ended. */
  next?: string;
}

/** A Task state with its Retry and Catch. */
export async function runTask(state: TaskState, input: Json, strand: Strand): Promise<Transition> {
  const retried: Retrier[] = [];
  for (;;) {
    const outcome = await attempt(state, input, strand);
    if ("output" in outcome) {
      return { output: withResult(input, state.ResultPath, outcome.output), next: state.Next };
    }
    const error = new StatesError(outcome.error, "A task failed for good.");
    const retrier = state.Retry.find((each) => error.matches(each));
    const retries = retried.filter((each) => each === retrier).length;
    if (retrier && retries < retrier.MaxAttempts) {
      retried.push(retrier);
      strand.execution.transitions++;
      await strand.execution.wait(strand.nextStepID(), delaySeconds(retrier, retries));
      continue;
    }
    const catcher = state.Catch?.find((each) => error.matches(each));
    if (!catcher) throw error;
    return { output: withResult(input, catcher.ResultPath, { Error: outcome.error }), next: catcher.Next };
  }
}

function attempt(state: TaskState, input: Json, strand: Strand): Promise<Outcome> {
  const { execution } = strand;
  const stepID = strand.nextStepID();
  if (!state.Resource.endsWith(".waitForTaskToken")) {
    strand.addHistory(HISTORY_EVENTS.attempt);
    return execution.task(stepID, { arn: state.Resource, request: fill(state.Parameters, input) });
  }
  strand.addHistory(HISTORY_EVENTS.attemptWithToken);
  const invocationWith = (Token: string) => {
    const { FunctionName, Payload = null } = fill(state.Parameters, input, { Task: { Token } });
    return { arn: String(FunctionName), request: Payload };
  };
  const timeout = state.TimeoutSecondsPath ? readSeconds(state.TimeoutSecondsPath, input, 1) : undefined;
  return execution.tokenTask(stepID, invocationWith, timeout);
}

function delaySeconds(retrier: Retrier, retries: number): number {
  const { IntervalSeconds = 1, BackoffRate = 2, MaxDelaySeconds = Number.POSITIVE_INFINITY } = retrier;
  const delay = Math.min(IntervalSeconds * BackoffRate ** retries, MaxDelaySeconds);
  return retrier.JitterStrategy === "FULL" ? Math.random() * delay : delay;
}
