import { readFileSync } from "node:fs";
import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { expect, it } from "vitest";
import { synthesize } from "../../infra/app.ts";
import { LAMBDAS } from "../../infra/lambda-table.ts";
import { readSettings } from "../../infra/settings.ts";
import { Sourcemark } from "../../infra/sourcemark.ts";
import { scratchFolder } from "../support/runtime.ts";
import { stubBundles } from "../support/stub-bundles.ts";

const bundles = stubBundles(scratchFolder(), LAMBDAS);

const env = {
  SOURCEMARK_EMAIL_DOMAIN: "inbox.example.com",
  SOURCEMARK_EMAIL_RULE_SET: "theirs",
  SOURCEMARK_RETENTION_DAYS: "30",
  SOURCEMARK_SEND_BUCKETS: "mine",
};
// This throws on a finding of cdk-nag, and the next on a cycle among resources.
const { templateFile } = synthesize({ ...readSettings(env), bundles }, scratchFolder());
const template = Template.fromJSON(JSON.parse(readFileSync(templateFile, "utf8")));
const all = (type) => Object.values(template.findResources(`AWS::${type}`));
const propertiesOf = (type) => all(type).map(({ Properties }) => Properties);
const textOf = (value) => JSON.stringify(value);

it("keeps data when the stack is deleted", () => {
  const stores = [
    "DynamoDB::Table",
    "S3::Bucket",
    "OpenSearchServerless::Collection",
    "OpenSearchServerless::CollectionGroup",
  ];
  expect(stores.flatMap(all).map((store) => [store.DeletionPolicy, store.UpdateReplacePolicy])).toEqual(
    Array(6).fill(["RetainExceptOnCreate", "Retain"]),
  );
  expect(propertiesOf("DynamoDB::Table")).toMatchObject([
    {
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      TimeToLiveSpecification: { AttributeName: "expiresAt", Enabled: true },
    },
  ]);
});

it("expires uploads, and never a call's files", () => {
  const rules = propertiesOf("S3::Bucket").flatMap((bucket) => bucket.LifecycleConfiguration.Rules);
  expect(rules.filter((rule) => rule.ExpirationInDays).map((rule) => rule.Prefix)).toEqual([
    "uploads/",
    "scratch/",
    "mail/",
  ]);
});

it("gives each Lambda a role of its own, and fits a new account", () => {
  const lambdas = propertiesOf("Lambda::Function");
  expect(new Set(lambdas.map(({ Role }) => textOf(Role))).size).toBe(Object.keys(LAMBDAS).length);
  expect(lambdas.filter((each) => each.MemorySize > 3008 || each.ReservedConcurrentExecutions)).toEqual([]);
  const statements = propertiesOf("IAM::Policy").flatMap((policy) => policy.PolicyDocument.Statement);
  expect(statements.flatMap(({ Action }) => Action).filter((action) => action.includes("*"))).toEqual([]);
  expect(
    [
      ...new Set(statements.filter(({ Resource }) => Resource === "*").flatMap(({ Action }) => Action)),
    ].sort(),
  ).toEqual([
    "dynamodb:ListStreams",
    "states:SendTaskSuccess",
    "textract:DetectDocumentText",
    "transcribe:StartTranscriptionJob",
  ]);
});

it("scales search to zero, and admits the Lambdas that use it", () => {
  expect(propertiesOf("OpenSearchServerless::CollectionGroup")).toMatchObject([
    { Generation: "NEXTGEN", CapacityLimits: { MinIndexingCapacityInOcu: 0, MinSearchCapacityInOcu: 0 } },
  ]);
  const admitted = textOf(propertiesOf("OpenSearchServerless::AccessPolicy")).matchAll(/Lambdas(\w+)role/g);
  expect([...admitted].map(([, kind]) => kind).sort()).toEqual(["api", "enrich", "jobs"]);
});

it("joins the rule set that it is given, once SES may store and invoke", () => {
  expect(all("SES::ReceiptRuleSet")).toEqual([]);
  const [{ Properties, DependsOn }] = all("SES::ReceiptRule");
  expect(Properties).toMatchObject({
    RuleSetName: "theirs",
    Rule: { ScanEnabled: true, Recipients: ["inbox.example.com"] },
  });
  const needed = DependsOn.map((id) => textOf(template.toJSON().Resources[id]));
  expect(needed).toEqual(Array(2).fill(expect.stringMatching(/ses\.amazonaws\.com/)));
  expect(needed).toEqual(
    Array(2).fill(expect.stringContaining("receipt-rule-set/theirs:receipt-rule/sourcemark")),
  );
});

it("goes twice into a user's own stack, with no mail or retention unless asked for", () => {
  const stack = new Stack(new App({ outdir: scratchFolder() }), "Theirs");
  for (const name of ["one", "two"]) new Sourcemark(stack, name, { name, bundles });
  const { Resources } = Template.fromStack(stack).toJSON();
  const names = Object.values(Resources).flatMap(({ Type, Properties }) =>
    Type === "AWS::Lambda::Function" ? [Properties.FunctionName] : [],
  );
  expect(new Set(names).size).toBe(2 * (Object.keys(LAMBDAS).length - 2));
  expect(textOf(Resources)).not.toContain("AWS::SES::");
});

it("takes up a restored table in place of its own", () => {
  const stream = "arn:aws:dynamodb:us-east-1:000000000000:table/restored/stream/2026-03-02T10:00:00.000";
  const settings = readSettings({ SOURCEMARK_RESTORED_TABLE_STREAM: stream });
  const { templateFile } = synthesize({ ...settings, bundles }, scratchFolder());
  const restored = Template.fromJSON(JSON.parse(readFileSync(templateFile, "utf8")));
  restored.resourceCountIs("AWS::DynamoDB::Table", 0);
  restored.hasOutput("Table", { Value: "restored" });
  restored.hasResourceProperties("AWS::Lambda::EventSourceMapping", { EventSourceArn: stream });
  expect(textOf(restored.findResources("AWS::IAM::Policy"))).toContain(':table/restored"');
  expect(() => readSettings({ SOURCEMARK_RESTORED_TABLE_STREAM: "restored" })).toThrow("LatestStreamArn");
});
