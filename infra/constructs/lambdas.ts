import { join } from "node:path";
import { Duration } from "aws-cdk-lib";
import { type IRole, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import {
  type Architecture,
  type CfnFunction,
  Code,
  Function as Lambda,
  Runtime,
} from "aws-cdk-lib/aws-lambda";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import { Construct } from "constructs";
import { lambdaName, type Resource, VARIABLES } from "../../shared/adapters/aws/names.ts";
import { LAMBDAS, type LambdaKind, type LambdaSpec } from "../lambda-table.ts";
import { acknowledge } from "./acknowledge.ts";
import { type Resources, statementsFor } from "./permissions.ts";
import { KEEP_DATA } from "./storage.ts";

export interface LambdasProps {
  resources: Resources;
  /** Where `bundleLambdas` wrote. */
  bundles: string;
  architecture: Architecture;
  environment: Record<string, string>;
}

/** Makes the Lambdas of `lambda-table.ts`, each with a role of its own, as they are asked for. */
export class Lambdas extends Construct {
  /** One for all, so that a search for a call's ID finds its whole story. */
  readonly logs: LogGroup;
  readonly #props: LambdasProps;
  readonly #made = new Map<LambdaKind, Lambda>();

  constructor(scope: Construct, id: string, props: LambdasProps) {
    super(scope, id);
    this.#props = props;
    this.logs = new LogGroup(this, "Logs", { retention: RetentionDays.ONE_MONTH, removalPolicy: KEEP_DATA });
  }

  get all(): ReadonlyMap<LambdaKind, Lambda> {
    return this.#made;
  }

  get searchers(): IRole[] {
    return [...this.#made].flatMap(([kind, { role }]) =>
      role && specOf(kind).needs.includes("search") ? [role] : [],
    );
  }

  add(kind: LambdaKind): Lambda {
    const { resources, bundles, architecture, environment } = this.#props;
    const spec = specOf(kind);
    const role = new Role(this, `${kind}-role`, { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    this.logs.grantWrite(role);
    for (const statement of statementsFor(spec.needs, resources)) role.addToPolicy(statement);
    acknowledge(
      role,
      "IAM5",
      "Objects, machines and jobs are named at run time, a model is routed across regions, and the actions on * have no resource type.",
    );
    const lambda = new Lambda(this, kind, {
      // Machines name their Lambdas, and outlive any one deploy.
      functionName: lambdaName(resources.name, kind),
      runtime: Runtime.NODEJS_24_X,
      architecture,
      code: Code.fromAsset(join(bundles, spec.entry)),
      handler: "index.handler",
      memorySize: spec.megabytes,
      timeout: Duration.seconds(spec.seconds),
      role,
      logGroup: this.logs,
      environment: { ...environment, ...variablesOf(spec, resources) },
    });
    acknowledge(lambda, "L1", "Node 24 is the newest runtime with long-term support.");
    // CDK makes a Lambda depend on its role as well as refer to it, which cfn-lint calls redundant.
    (lambda.node.defaultChild as CfnFunction).addMetadata("cfn-lint", {
      config: { ignore_checks: ["W3005"] },
    });
    this.#made.set(kind, lambda);
    return lambda;
  }
}

const specOf = (kind: LambdaKind): LambdaSpec => LAMBDAS[kind];

function variablesOf({ needs }: LambdaSpec, resources: Resources): Record<string, string> {
  const { name, storage, queues, machines, search, bus, model, embeddingModel, sendBuckets } = resources;
  const values: Record<Resource, string | false> = {
    name,
    embeddingModel,
    table: storage.table.tableName,
    filesBucket: storage.files.bucketName,
    sendBuckets: sendBuckets.join(","),
    machineRole: machines.role.roleArn,
    dropBucket: needs.includes("readDrops") && storage.drops.bucketName,
    bus: needs.includes("publish") && bus.eventBusName,
    jobQueue: needs.includes("queueJobs") && queues.jobs.queueUrl,
    searchEndpoint: needs.includes("search") && search.collection.attrCollectionEndpoint,
  };
  const entries = Object.entries(values).flatMap(([key, value]) =>
    value ? [[VARIABLES[key as Resource], value]] : [],
  );
  return { SOURCEMARK_MODEL: model, ...Object.fromEntries(entries) };
}
