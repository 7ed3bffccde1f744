import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import {
  CloudFormationClient,
  CreateStackCommand,
  waitUntilStackCreateComplete,
} from "@aws-sdk/client-cloudformation";
import { awsDeployment } from "../../../shared/adapters/aws/deployment.ts";
import { StepFunctions } from "../../../shared/adapters/aws/step-functions.ts";
import { once } from "../../../shared/core/once.ts";
import type { Invoke } from "../../contracts/orchestrator.ts";
import { listenOnLoopback } from "../../support/loopback.ts";
import { ACCOUNT, ministack, REGION } from "./ministack.ts";

const NAME = "scripted";

/** The emulator's Step Functions, with one Lambda that hands every task to `runTasksWith`'s function. */
export const scriptedMachines = once(async () => {
  await ministack();
  let invoke: Invoke;
  const url = await listenOnLoopback(
    createServer({ keepAliveTimeout: 0 }, async (request, response) => {
      const result = await invoke(await json(request)).catch(() => ({ crashed: true }));
      response.end(JSON.stringify(result));
    }),
  );
  const client = new CloudFormationClient();
  await client.send(
    new CreateStackCommand({
      StackName: NAME,
      TemplateBody: JSON.stringify(templateFor(url)),
      Capabilities: ["CAPABILITY_NAMED_IAM"],
    }),
  );
  await waitUntilStackCreateComplete(
    { client, maxWaitTime: 120, minDelay: 1, maxDelay: 1 },
    { StackName: NAME },
  );
  const deployment = awsDeployment({
    name: NAME,
    region: REGION,
    roleArn: `arn:aws:iam::${ACCOUNT}:role/${NAME}`,
    table: NAME,
  });
  return {
    orchestrator: new StepFunctions({
      ...deployment,
      lambdaArn: () => deployment.arnOf("lambda", `function:${NAME}`),
    }),
    runTasksWith(next: Invoke) {
      invoke = next;
    },
  };
});

function templateFor(url: string) {
  const code = `exports.handler = (event) => new Promise((resolve, reject) => {
    require("node:http").request("${url}", { method: "POST" }, async (answer) => {
      const result = await require("node:stream/consumers").json(answer);
      result.crashed ? reject(new Error("crashed")) : resolve(result);
    }).on("error", reject).end(JSON.stringify(event));
  });`;
  const allow = (fields) => ({ Version: "2012-10-17", Statement: [{ Effect: "Allow", ...fields }] });
  const Service = ["lambda.amazonaws.com", "states.amazonaws.com"];
  return {
    Resources: {
      Role: {
        Type: "AWS::IAM::Role",
        Properties: {
          RoleName: NAME,
          AssumeRolePolicyDocument: allow({ Principal: { Service }, Action: "sts:AssumeRole" }),
          Policies: [
            { PolicyName: NAME, PolicyDocument: allow({ Action: ["lambda:*", "states:*"], Resource: "*" }) },
          ],
        },
      },
      Lambda: {
        Type: "AWS::Lambda::Function",
        Properties: {
          FunctionName: NAME,
          Runtime: "nodejs24.x",
          Handler: "index.handler",
          Timeout: 120,
          Role: { "Fn::GetAtt": ["Role", "Arn"] },
          Code: { ZipFile: code },
        },
      },
    },
  };
}
