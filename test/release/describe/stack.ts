import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stubBundles } from "../../support/stub-bundles.ts";
import { importFrom } from "./checkout.ts";

/** The resources that must outlive an update, and the properties whose change makes CloudFormation replace them. */
const REPLACED_BY: Record<string, string[]> = {
  // These hold data.
  "AWS::DynamoDB::Table": ["TableName", "KeySchema", "LocalSecondaryIndexes", "ImportSourceSpecification"],
  "AWS::S3::Bucket": ["BucketName", "BucketNamePrefix", "BucketNamespace", "ObjectLockEnabled"],
  "AWS::OpenSearchServerless::Collection": [
    "Name",
    "Type",
    "Tags",
    "StandbyReplicas",
    "CollectionGroupName",
    "EncryptionConfig",
  ],
  "AWS::OpenSearchServerless::CollectionGroup": ["Name", "StandbyReplicas", "Generation"],
  "AWS::OpenSearchServerless::SecurityPolicy": ["Name", "Type"],
  "AWS::SQS::Queue": ["QueueName", "FifoQueue"],
  // Users' programs, rules and subscriptions name these.
  "AWS::ApiGatewayV2::Api": ["ProtocolType"],
  "AWS::Events::EventBus": ["Name", "EventSourceName"],
  "AWS::SNS::Topic": ["TopicName", "FifoTopic"],
  // The state machine of a held call names its Lambdas and its role.
  "AWS::Lambda::Function": ["FunctionName", "PackageType", "TenancyConfig"],
  "AWS::IAM::Role": ["RoleName", "Path"],
};

export interface StackDescription {
  name: string;
  /** By logical ID. */
  resources: Record<string, Record<string, unknown>>;
  outputs: Record<string, unknown>;
}

/** The template that `npm run synth` writes when nothing is set, and the stack's name. */
export async function synthesizeStack(root: string, scratch: string) {
  const { synthesize } = await importFrom(root, "infra/app.ts");
  const { readSettings } = await importFrom(root, "infra/settings.ts");
  const { LAMBDAS } = await importFrom(root, "infra/lambda-table.ts");
  const settings = { ...readSettings({}), bundles: stubBundles(join(scratch, "bundles"), LAMBDAS) };
  const { templateFile } = synthesize(settings, join(scratch, "cdk.out"));
  return { name: settings.name, ...JSON.parse(readFileSync(templateFile, "utf8")) };
}

export function describeStack({ name, Resources, Outputs }): StackDescription {
  const resources = Object.entries(Resources)
    .filter(([, resource]) => mustLast(resource))
    .map(([id, { Type, Condition, Properties = {} }]) => {
      const lasting = Object.fromEntries(REPLACED_BY[Type].map((each) => [each, Properties[each]]));
      return [id, { Type, Condition, ...lasting, KeyTypes: keyTypesOf(Properties) }];
    });
  // Through JSON, as a snapshot is, so that what is not set is absent.
  return JSON.parse(JSON.stringify({ name, resources: Object.fromEntries(resources), outputs: Outputs }));
}

function mustLast({ Type, Properties }): boolean {
  if (Type === "AWS::IAM::Role")
    return JSON.stringify(Properties.AssumeRolePolicyDocument).includes('"states.');
  return Type in REPLACED_BY;
}

/** A table may gain attributes for a new index, but those of its own key must keep their types. */
function keyTypesOf({ KeySchema, AttributeDefinitions }) {
  return KeySchema?.map((key) =>
    AttributeDefinitions.find((each) => each.AttributeName === key.AttributeName),
  );
}
