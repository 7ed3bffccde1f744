import { createHash } from "node:crypto";
import { copyFileSync, cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InvokeCommand, LambdaClient, ListFunctionsCommand } from "@aws-sdk/client-lambda";
import { bundleLambdas } from "../../../infra/bundle/bundle-lambdas.ts";
import { ROOT } from "../../../infra/bundle/packages.ts";
import { modelBehind } from "../../../infra/model-ids.ts";
import { DynamoTable } from "../../../shared/adapters/aws/dynamo-table.ts";
import { lambdaName } from "../../../shared/adapters/aws/names.ts";
import { S3Files } from "../../../shared/adapters/aws/s3-files.ts";
import { once } from "../../../shared/core/once.ts";
import { startFakeBedrock } from "../../support/fake-bedrock.ts";
import { startFakeOpenSearch } from "../../support/fake-opensearch.ts";
import { fakeSes, type ReceiptRule } from "../../support/fake-ses.ts";
import { startFakeTextract } from "../../support/fake-textract.ts";
import { startFakeTranscribe } from "../../support/fake-transcribe.ts";
import { adaptTemplate, COLLECTION_ARN } from "./adapt-template.ts";
import { deployWith } from "./deploy-with.ts";
import { type AwsRequest, startGateway } from "./gateway.ts";
import { ACCOUNT, ministack, REGION } from "./ministack.ts";
import { logLines, roleAllows } from "./signed.ts";

export const NAME = "sourcemark";
export const EMAIL_DOMAIN = "inbox.example.com";

/** The product on ministack, put there by the code of `npm run deploy` and the real CDK CLI. One for each process. */
export const deployedStack = once(async () => {
  const emulator = await ministack();
  const bedrock = await startFakeBedrock({ replies: [{ text: "Yes." }] });
  const textract = await startFakeTextract();
  const transcribe = await startFakeTranscribe((bucket) => new S3Files(bucket));
  const search = await startFakeOpenSearch({ secretKey: null });
  const lambdas: { kind: string; role: string; keyID: string; environment: Record<string, string> }[] = [];
  const roleOf = (kind: string) => lambdas.find((each) => each.kind === kind).role;
  const decisions = new Map<string, Promise<boolean>>();
  const allows = (kind: string, action: string, resource: string) => {
    const question = [kind, action, resource].join(" ");
    if (!decisions.has(question)) decisions.set(question, roleAllows(roleOf(kind), action, resource));
    return decisions.get(question);
  };
  const gateway = await startGateway({
    upstreams: { bedrock, textract, transcribe, aoss: search },
    fallback: emulator.url,
    lambdaOf: (keyID) => lambdas.find((each) => each.keyID === keyID)?.kind,
    async isAllowed(request) {
      const answers = permissionsFor(request).map(([action, resource]) =>
        allows(request.lambda, action, resource),
      );
      return (await Promise.all(answers)).every(Boolean);
    },
  });

  Object.assign(process.env, {
    AWS_ENDPOINT_URL: gateway.url,
    AWS_ENDPOINT_URL_BEDROCK_RUNTIME: bedrock.url,
  });
  const outdir = join(emulator.folder, "cdk.out");
  const synthesizedTemplate = join(emulator.folder, "synthesized.template.json");
  const bundles = join(emulator.folder, "bundles");
  await bundleLambdas(bundles);
  addHostBinaries(bundles);
  let rule: ReceiptRule;
  const redeploy = () =>
    deployWith(
      { SOURCEMARK_EMAIL_DOMAIN: EMAIL_DOMAIN, SOURCEMARK_RETENTION_DAYS: "30" },
      { outdir, bundles },
      (templateFile) => {
        copyFileSync(templateFile, synthesizedTemplate);
        rule = adaptTemplate(templateFile, gateway);
      },
    );
  const deployed = await redeploy();
  const { outputs } = deployed;

  const lambdaClient = new LambdaClient();
  for (const { FunctionName, FunctionArn, Role, Environment } of (
    await lambdaClient.send(new ListFunctionsCommand())
  ).Functions) {
    if (!FunctionName.startsWith(lambdaName(NAME, ""))) continue;
    // How ministack names a Lambda's session.
    const keyID = `ASIA${createHash("sha256").update(`${FunctionArn}:${Role}`).digest("hex").slice(0, 16).toUpperCase()}`;
    lambdas.push({
      kind: FunctionName.slice(NAME.length + 1),
      role: Role,
      keyID,
      environment: Environment.Variables,
    });
  }
  const environmentOf = (kind: string) => lambdas.find((each) => each.kind === kind).environment;
  const invoke = (FunctionName: string, event: object, InvocationType?: "Event") =>
    lambdaClient.send(new InvokeCommand({ FunctionName, InvocationType, Payload: JSON.stringify(event) }));

  return {
    ...deployed,
    bedrock,
    textract,
    search,
    gateway,
    table: new DynamoTable(outputs.Table),
    files: new S3Files(outputs.FilesBucket),
    receiveMail: fakeSes(
      JSON.parse(JSON.stringify(rule), (_, value) => outputs[value?.output] ?? value),
      {
        putObject: (bucket, key, body) => new S3Files(bucket).put(key, body),
        invoke: (arn, event) => invoke(arn, event, "Event"),
      },
    ),
    /** Invokes one of the stack's Lambdas, and waits for it. */
    invoke: (kind: string, event: object) => invoke(lambdaName(NAME, kind), event),
    logLines: () => logLines(outputs.LogGroup),
    environmentOf,
    roleOf,
    redeploy,
    bundles,
    assembly: outdir,
    /** As it would go to AWS. */
    synthesizedTemplate,
  };
});

export type DeployedStack = Awaited<ReturnType<typeof deployedStack>>;

/** ministack runs Lambdas on this machine, which needs its own binaries of sharp unless it is Lambda's platform. */
function addHostBinaries(bundles: string) {
  if (process.platform === "linux" && process.arch === "x64") return;
  for (const entry of readdirSync(bundles)) {
    const binaries = join(bundles, entry, "node_modules/@img");
    if (existsSync(binaries)) cpSync(join(ROOT, "node_modules/@img"), binaries, { recursive: true });
  }
}

/** What AWS's documentation asks of the caller, for the services that a fake stands in for. */
function permissionsFor({
  service,
  operation,
  path,
  body,
}: AwsRequest): [action: string, resource: string][] {
  if (service === "aoss") return [["aoss:APIAccessAll", COLLECTION_ARN]];
  if (service === "textract") return [[`textract:${operation}`, "*"]];
  if (service === "transcribe") {
    const job = JSON.parse(body.toString()).TranscriptionJobName;
    return [[`transcribe:${operation}`, `arn:aws:transcribe:${REGION}:${ACCOUNT}:transcription-job/${job}`]];
  }
  const modelID = decodeURIComponent(path.split("/")[2]);
  const routed = modelBehind(modelID);
  const resources = routed
    ? [
        `${REGION}:${ACCOUNT}:inference-profile/${modelID}`,
        ...[REGION, ""].map((region) => `${region}::foundation-model/${routed}`),
      ]
    : [`${REGION}::foundation-model/${modelID}`];
  return resources.map((resource) => ["bedrock:InvokeModel", `arn:aws:bedrock:${resource}`]);
}
