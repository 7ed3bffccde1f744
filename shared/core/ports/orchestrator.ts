import type { FunctionTypeName } from "../graph.ts";
import type { Json } from "../json.ts";
import type { TaskResult } from "../task-protocol.ts";

export interface Machine {
  /** At most 80 letters, digits, `-` and `_`, ending in a hash of the definition. */
  name: string;
  /** Amazon States Language, as JSON text. */
  definition: string;
}

/** What a definition has to know of the deployment that it runs in. */
export interface Deployment {
  /** Starts every machine's name, so that one role can be limited to them. At most 24 characters. */
  machinePrefix: string;
  /** The Lambda that runs a function type; `lifecycle` takes the requests that run no function. */
  lambdaArn(kind: FunctionTypeName | "lifecycle"): string;
}

/** A call has one execution, named by the call's ID. */
export interface ExecutionRef {
  machineName: string;
  callID: string;
}

export type ExecutionStatus = "unknown" | "running" | "succeeded" | "failed" | "timed_out" | "aborted";

export interface Orchestrator {
  readonly deployment: Deployment;
  /** Creates the machine unless it exists. */
  deploy(machine: Machine): Promise<void>;
  /** Starts the call's execution unless it was started before, and deploys the machine if it is missing. */
  start(execution: { machine: Machine; callID: string; input: Json }): Promise<void>;
  status(execution: ExecutionRef): Promise<ExecutionStatus>;
  /** Aborts the execution if it is running. */
  stop(execution: ExecutionRef): Promise<void>;
  /** Ends a wait on a task token. False when that wait is already over. */
  resume(token: string, result: TaskResult): Promise<boolean>;
  /** Removes the machine unless executions are still running on it. True once it is gone. */
  retire(machineName: string): Promise<boolean>;
}
