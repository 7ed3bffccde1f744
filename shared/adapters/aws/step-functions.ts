import {
  CreateStateMachineCommand,
  DeleteStateMachineCommand,
  DescribeExecutionCommand,
  ListExecutionsCommand,
  SendTaskSuccessCommand,
  SFNClient,
  type SFNClientConfig,
  StartExecutionCommand,
  StopExecutionCommand,
} from "@aws-sdk/client-sfn";
import type { Json } from "../../core/json.ts";
import type { ExecutionRef, ExecutionStatus, Machine, Orchestrator } from "../../core/ports/orchestrator.ts";
import type { TaskResult } from "../../core/task-protocol.ts";
import { clientConfig, faultOf, ignoring, isAwsError, pauseAfter, unavailable } from "./client.ts";
import type { AwsDeployment } from "./deployment.ts";
import { executionStatusOf } from "./execution-status.ts";

/** About five seconds of pauses, for a new machine to be seen everywhere. */
const START_ATTEMPTS = 12;

const fault = faultOf("Step Functions");

/** The orchestrator port on Standard workflows. */
export class StepFunctions implements Orchestrator {
  readonly deployment: AwsDeployment;
  readonly #client: SFNClient;

  constructor(deployment: AwsDeployment, config: SFNClientConfig = {}) {
    this.deployment = deployment;
    this.#client = new SFNClient({ ...clientConfig(), ...config });
  }

  async deploy({ name, definition }: Machine): Promise<void> {
    const { roleArn } = this.deployment;
    await this.#client
      .send(new CreateStateMachineCommand({ name, definition, roleArn, type: "STANDARD" }))
      // A name ends in the hash of its definition, so the machine that has it is this one.
      .catch(ignoring("StateMachineAlreadyExists"))
      .catch(fault);
  }

  async start({ machine, callID, input }: { machine: Machine; callID: string; input: Json }): Promise<void> {
    const request = {
      stateMachineArn: this.#machineArn(machine.name),
      name: this.deployment.executionName(callID),
      input: JSON.stringify(input),
    };
    for (let attempt = 1; ; attempt++) {
      try {
        await this.#client.send(new StartExecutionCommand(request));
        return;
      } catch (error) {
        if (isAwsError(error, "ExecutionAlreadyExists")) return;
        if (isAwsError(error, "StateMachineDeleting")) throw unavailable("Step Functions", error);
        if (!isAwsError(error, "StateMachineDoesNotExist")) fault(error);
        if (attempt === START_ATTEMPTS) throw unavailable("Step Functions", error);
        await (attempt === 1 ? this.deploy(machine) : pauseAfter(attempt));
      }
    }
  }

  async status(execution: ExecutionRef): Promise<ExecutionStatus> {
    if (!this.#isOurs(execution.machineName)) return "unknown";
    const found = await this.#client
      .send(new DescribeExecutionCommand({ executionArn: this.#executionArn(execution) }))
      .catch(ignoring("ExecutionDoesNotExist"))
      .catch(fault);
    return found ? executionStatusOf(found.status) : "unknown";
  }

  async stop(execution: ExecutionRef): Promise<void> {
    if ((await this.status(execution)) !== "running") return;
    await this.#client
      .send(new StopExecutionCommand({ executionArn: this.#executionArn(execution) }))
      .catch(fault);
  }

  async resume(taskToken: string, result: TaskResult): Promise<boolean> {
    const taken = await this.#client
      .send(new SendTaskSuccessCommand({ taskToken, output: JSON.stringify(result) }))
      .catch(ignoring("TaskTimedOut", "TaskDoesNotExist", "InvalidToken"))
      .catch(fault);
    return taken !== undefined;
  }

  async retire(machineName: string): Promise<boolean> {
    if (!this.#isOurs(machineName)) return true;
    const stateMachineArn = this.#machineArn(machineName);
    const running = await this.#client
      .send(new ListExecutionsCommand({ stateMachineArn, statusFilter: "RUNNING", maxResults: 1 }))
      .catch(ignoring("StateMachineDoesNotExist"))
      .catch(fault);
    if (!running) return true;
    // Deleting a machine would end its executions at their next step.
    if (running.executions?.length) return false;
    await this.#client
      .send(new DeleteStateMachineCommand({ stateMachineArn }))
      .catch(ignoring("StateMachineDoesNotExist"))
      .catch(fault);
    return true;
  }

  /** Restored data names the machines of the place that it came from, which no role here may ask about. */
  #isOurs(machineName: string): boolean {
    return machineName.startsWith(`${this.deployment.machinePrefix}-`);
  }

  #machineArn(name: string): string {
    return this.deployment.arnOf("states", `stateMachine:${name}`);
  }

  #executionArn({ machineName, callID }: ExecutionRef): string {
    return this.deployment.arnOf(
      "states",
      `execution:${machineName}:${this.deployment.executionName(callID)}`,
    );
  }
}
