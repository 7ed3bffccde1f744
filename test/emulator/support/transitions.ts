import { paginateGetExecutionHistory, SFNClient } from "@aws-sdk/client-sfn";
import { awsDeployment } from "../../../shared/adapters/aws/deployment.ts";
import { requireCall } from "../../../shared/store/calls.ts";
import { type DeployedStack, NAME } from "./deployed-stack.ts";
import { REGION } from "./ministack.ts";

/** As Step Functions' price list counts them: each state that was entered, and the start and the end. */
export async function transitionsOf(stack: DeployedStack, callID: string): Promise<number> {
  return (await statesEntered(stack, callID)).length + 2;
}

export async function executionOf({ table, outputs, roleOf }: DeployedStack, callID: string) {
  const { machineName } = await requireCall(table, callID);
  const deployment = awsDeployment({
    name: NAME,
    region: REGION,
    roleArn: roleOf("api"),
    table: outputs.Table,
  });
  const executionName = deployment.executionName(callID);
  return {
    executionName,
    executionArn: deployment.arnOf("states", `execution:${machineName}:${executionName}`),
  };
}

export async function statesEntered(stack: DeployedStack, callID: string): Promise<string[]> {
  const { executionArn } = await executionOf(stack, callID);
  const names = [];
  for await (const { events } of paginateGetExecutionHistory({ client: new SFNClient() }, { executionArn }))
    names.push(...events.flatMap((event) => event.stateEnteredEventDetails?.name ?? []));
  return names;
}
