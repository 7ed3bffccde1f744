import type { FunctionTypeName } from "../../core/graph.ts";
import type { Services } from "../../core/ports/services.ts";
import type { CallRecord } from "../../store/calls.ts";
import type { Output } from "../../store/outputs.ts";
import type { Arrival } from "../events/arrivals.ts";

export interface RunContext<Config> {
  services: Services;
  call: CallRecord;
  functionID: string;
  functionName: string;
  config: Config;
  /** What reached the node. Only a join gets more than one, in the order of the source files and pages. */
  arrivals: [Arrival, ...Arrival[]];
  /** The ID that this run's event will have: the same on every attempt. */
  eventID: string;
  /** From 1. */
  attempt: number;
}

export interface RunResult extends Output {
  /** Of a split. Each is an event of its own, and travels on in place of this one. */
  pieces?: Output[];
}

/**
 * Runs one function, in `<type>/run.ts`. A SourcemarkError becomes an error event, after back-off and more
 * attempts if it is retryable. A run may be repeated, so whatever it stores goes under its `eventID`.
 */
export type Runner<Config> = (context: RunContext<Config>) => Promise<RunResult>;

/** Gives a function type's runner. Each is loaded on first use. */
export type RunnerLoader = (type: FunctionTypeName) => Promise<Runner<never>>;
