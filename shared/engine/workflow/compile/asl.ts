/** The part of the Amazon States Language that the compiler emits and the local interpreter runs. */
import type { Json } from "../../../core/json.ts";

export const ASL_LIMITS = {
  definitionBytes: 1_000_000,
  payloadBytes: 256 * 1024,
  historyEvents: 25_000,
  inlineMapConcurrency: 40,
};

/** How many history events Step Functions records for each thing that happens. */
export const HISTORY_EVENTS = {
  execution: 2,
  state: 2,
  /** A Parallel or a Map as a whole, or one iteration of an inline Map. */
  fanOut: 2,
  attempt: 3,
  attemptWithToken: 4,
};

export interface Flow {
  StartAt: string;
  States: Record<string, State>;
}

/** A key that ends in `.$` takes a path, or a call of `States.Format`. */
export type Template = { [key: string]: string | Template };

export interface Retrier {
  ErrorEquals: string[];
  MaxAttempts: number;
  IntervalSeconds?: number;
  BackoffRate?: number;
  MaxDelaySeconds?: number;
  JitterStrategy?: "FULL";
}

export interface TaskState {
  Type: "Task";
  Resource: string;
  Parameters: Template;
  TimeoutSecondsPath?: string;
  ResultPath?: string;
  Retry: Retrier[];
  Catch?: { ErrorEquals: string[]; ResultPath: string; Next: string }[];
  Next?: string;
  End?: true;
}

export type Condition =
  | { Variable: string; StringEquals: string }
  | { Variable: string; NumericEquals: number }
  | { Variable: string; IsPresent: true }
  | { And: Condition[] }
  | { Or: Condition[] };

export type ChoiceRule = Condition & { Next: string };

export interface MapState {
  Type: "Map";
  ItemsPath: string;
  ItemSelector?: Template;
  ItemProcessor: Flow & {
    ProcessorConfig: { Mode: "INLINE" } | { Mode: "DISTRIBUTED"; ExecutionType: "STANDARD" };
  };
  /** Also the most items that the state is ever given, so that none waits for another. */
  MaxConcurrency: number;
  ResultPath: null;
  Next: string;
}

export type State =
  | TaskState
  | MapState
  | { Type: "Choice"; Choices: ChoiceRule[]; Default: string }
  | { Type: "Wait"; SecondsPath: string; Next: string }
  | { Type: "Parallel"; Branches: Flow[]; ResultPath: null; Next: string }
  | { Type: "Pass"; Result: Json; End: true };
