import { ArnFormat, Stack } from "aws-cdk-lib";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Construct } from "constructs";
import { lambdaName, machinePrefixOf } from "../../shared/adapters/aws/names.ts";
import { TASK_KINDS } from "../lambda-table.ts";
import { acknowledge } from "./acknowledge.ts";

/** The role of the state machines, which the API creates, one for each workflow version. */
export class Machines extends Construct {
  readonly role: Role;
  /** Every machine's ARN starts with this. */
  readonly machineArnPrefix: string;
  readonly anyMachine: string;
  readonly anyExecution: string;

  constructor(scope: Construct, id: string, { name }: { name: string }) {
    super(scope, id);
    const stack = Stack.of(this);
    const arnOf = (service: string, resource: string, resourceName: string) =>
      stack.formatArn({ service, resource, resourceName, arnFormat: ArnFormat.COLON_RESOURCE_NAME });
    this.machineArnPrefix = arnOf("states", "stateMachine", `${machinePrefixOf(name)}-`);
    this.anyMachine = `${this.machineArnPrefix}*`;
    this.anyExecution = arnOf("states", "execution", `${machinePrefixOf(name)}-*`);
    this.role = new Role(this, "Role", {
      assumedBy: new ServicePrincipal("states.amazonaws.com", {
        conditions: { StringEquals: { "aws:SourceAccount": stack.account } },
      }),
    });
    const allow = (actions: string[], resources: string[]) =>
      this.role.addToPolicy(new PolicyStatement({ actions, resources }));
    allow(
      ["lambda:InvokeFunction"],
      TASK_KINDS.map((kind) => arnOf("lambda", "function", lambdaName(name, kind))),
    );
    // A distributed Map runs its items as executions of its own machine.
    allow(["states:StartExecution"], [this.anyMachine]);
    allow(["states:DescribeExecution", "states:StopExecution"], [this.anyExecution]);
    acknowledge(
      this.role,
      "IAM5",
      "Machines are created at run time, so they are matched by this deployment's prefix.",
    );
  }
}
