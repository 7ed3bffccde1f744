import { hashOf } from "../../core/ids.ts";
import type { Deployment } from "../../core/ports/orchestrator.ts";
import { lambdaName, machinePrefixOf } from "./names.ts";

export interface AwsDeployment extends Deployment {
  /** The one role that every machine runs as. */
  roleArn: string;
  arnOf(service: string, resource: string): string;
  executionName(callID: string): string;
}

export function awsDeployment(options: {
  name: string;
  region: string;
  roleArn: string;
  table: string;
}): AwsDeployment {
  const { name, region, roleArn, table } = options;
  const [, partition, , , account] = roleArn.split(":");
  const arnOf = (service: string, resource: string) =>
    `arn:${partition}:${service}:${region}:${account}:${resource}`;
  return {
    roleArn,
    arnOf,
    // An execution outlives its table. A call restored to another table needs a new one, whatever became of the old.
    executionName: (callID) => `${callID}-${hashOf(table).slice(0, 8)}`,
    machinePrefix: machinePrefixOf(name),
    lambdaArn: (kind) => arnOf("lambda", `function:${lambdaName(name, kind)}`),
  };
}
