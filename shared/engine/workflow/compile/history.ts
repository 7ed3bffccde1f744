import { MAX_ATTEMPTS } from "../../../core/task-protocol.ts";
import { ASL_LIMITS, type Flow, HISTORY_EVENTS, type State } from "./asl.ts";
import { FUNCTION_RETRIES } from "./tasks.ts";

const { execution, state, fanOut, attempt, attemptWithToken } = HISTORY_EVENTS;

/** Going round a node's wait, run and check as often as a task may ask, and using up Lambda's retries once. */
const RETRY_LOOP =
  (MAX_ATTEMPTS - 1) * (3 * state + attempt) +
  FUNCTION_RETRIES.reduce((sum, retrier) => sum + retrier.MaxAttempts * attempt, 0);

/** Whether an execution's history has room for every branch to be taken, retried, held and failed. */
export function fitsHistory(flow: Flow): boolean {
  return execution + flowEvents(flow) <= ASL_LIMITS.historyEvents;
}

export function inlineItemEvents(processor: Flow): number {
  return fanOut + flowEvents(processor);
}

function flowEvents(flow: Flow): number {
  return Object.values(flow.States).reduce((sum, each) => sum + state + eventsWithin(each), 0);
}

function eventsWithin(each: State): number {
  switch (each.Type) {
    case "Task":
      return attemptWithToken;
    case "Wait":
      return RETRY_LOOP;
    case "Parallel":
      return each.Branches.reduce((sum, branch) => sum + flowEvents(branch), fanOut);
    case "Map":
      if (each.ItemProcessor.ProcessorConfig.Mode === "INLINE") {
        return fanOut + each.MaxConcurrency * inlineItemEvents(each.ItemProcessor);
      }
      // Each item is an execution with a history of its own.
      return fitsHistory(each.ItemProcessor) ? 2 * fanOut : Number.POSITIVE_INFINITY;
    default:
      return 0;
  }
}
