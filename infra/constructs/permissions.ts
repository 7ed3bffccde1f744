import { Aws, Stack } from "aws-cdk-lib";
import type { IEventBus } from "aws-cdk-lib/aws-events";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import { transcriptionJobPrefix } from "../../shared/adapters/aws/names.ts";
import type { Need } from "../lambda-table.ts";
import { bedrockIDOf, modelBehind } from "../model-ids.ts";
import type { Machines } from "./machines.ts";
import type { Queues } from "./queues.ts";
import type { Search } from "./search.ts";
import type { Storage } from "./storage.ts";

export interface Resources {
  name: string;
  storage: Storage;
  queues: Queues;
  machines: Machines;
  search: Search;
  bus: IEventBus;
  /** As in `SOURCEMARK_MODEL`. */
  model: string;
  embeddingModel: string;
  /** The stack's own comes first. */
  sendBuckets: string[];
}

const allow = (
  service: string,
  actions: string[],
  resources: string[],
  conditions?: Record<string, object>,
) => new PolicyStatement({ actions: actions.map((action) => `${service}:${action}`), resources, conditions });

/** What a Lambda with these needs may do. Nothing may scan the table. */
export function statementsFor(needs: Need[], resources: Resources): PolicyStatement[] {
  const { name, storage, queues, machines, search, bus, model, embeddingModel, sendBuckets } = resources;
  const { table, files, drops } = storage;
  const stack = Stack.of(storage);
  const jobs = stack.formatArn({
    service: "transcribe",
    resource: "transcription-job",
    resourceName: `${transcriptionJobPrefix(name)}*`,
  });
  const invoke = (modelID?: string) =>
    modelID ? [allow("bedrock", ["InvokeModel"], modelArns(stack, modelID))] : [];
  const byNeed: Record<Need, PolicyStatement[]> = {
    // A transaction is authorised by its parts. Without ListBucket, S3 refuses to say that a file is missing.
    records: [
      allow(
        "dynamodb",
        ["GetItem", "BatchGetItem", "PutItem", "DeleteItem", "ConditionCheckItem"],
        [table.tableArn],
      ),
      allow("s3", ["GetObject", "PutObject"], [files.arnForObjects("*")]),
      allow("s3", ["ListBucket"], [files.bucketArn]),
    ],
    removeFiles: [allow("s3", ["DeleteObject"], [files.arnForObjects("*")])],
    startCalls: [
      allow("states", ["CreateStateMachine", "StartExecution"], [machines.anyMachine]),
      allow("iam", ["PassRole"], [machines.role.roleArn], {
        StringEquals: { "iam:PassedToService": "states.amazonaws.com" },
      }),
    ],
    stopCalls: [allow("states", ["DescribeExecution", "StopExecution"], [machines.anyExecution])],
    // The action has no resource type: holding the task's token is what limits it.
    resumeCalls: [allow("states", ["SendTaskSuccess"], ["*"])],
    retireMachines: [allow("states", ["ListExecutions", "DeleteStateMachine"], [machines.anyMachine])],
    language: invoke(bedrockIDOf(model)),
    embeddings: invoke(embeddingModel),
    recognition: [
      allow("textract", ["DetectDocumentText"], ["*"]),
      allow("transcribe", ["StartTranscriptionJob"], ["*"]),
      allow("transcribe", ["GetTranscriptionJob", "DeleteTranscriptionJob"], [jobs]),
    ],
    search: [allow("aoss", ["APIAccessAll"], [search.collection.attrArn])],
    sendBuckets: [
      allow(
        "s3",
        ["PutObject"],
        sendBuckets.map((bucket) => `arn:${Aws.PARTITION}:s3:::${bucket}/*`),
      ),
    ],
    readDrops: [
      allow("s3", ["GetObject", "GetObjectVersion"], [drops.arnForObjects("*")]),
      allow("s3", ["ListBucket", "ListBucketVersions"], [drops.bucketArn]),
    ],
    publish: [allow("events", ["PutEvents"], [bus.eventBusArn])],
    queueJobs: [allow("sqs", ["SendMessage"], [queues.jobs.queueArn])],
  };
  return [
    allow("dynamodb", ["Query"], [table.tableArn]),
    ...[...new Set(needs)].flatMap((need) => byNeed[need]),
  ];
}

/** An inference profile routes to its model in other regions, and the caller needs the right to both. */
function modelArns(stack: Stack, modelID: string): string[] {
  const anywhere = (model: string) => `arn:${Aws.PARTITION}:bedrock:*::foundation-model/${model}`;
  // An ARN does not say which model is behind it.
  if (modelID.startsWith("arn:")) return [modelID, anywhere("*")];
  const profile = stack.formatArn({
    service: "bedrock",
    resource: "inference-profile",
    resourceName: modelID,
  });
  const routed = modelBehind(modelID);
  return routed ? [profile, anywhere(routed)] : [anywhere(modelID)];
}
