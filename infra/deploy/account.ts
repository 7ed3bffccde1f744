import { CloudFormationClient, DescribeStacksCommand } from "@aws-sdk/client-cloudformation";
import { GetAccountSettingsCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { GetCallerIdentityCommand, STSClient } from "@aws-sdk/client-sts";
import { clientConfig, ignoring } from "../../shared/adapters/aws/client.ts";
import { messageOf, SourcemarkError } from "../../shared/core/errors.ts";
import { badSetting } from "../../shared/core/settings.ts";

const ENOUGH_CONCURRENCY = 200;

export async function findAccount(): Promise<{ account: string; region: string }> {
  const client = new STSClient(clientConfig());
  const region = await client.config.region().catch(() => {
    throw badSetting("Set AWS_REGION to the region to deploy to, such as us-east-1.");
  });
  const { Account = "" } = await client.send(new GetCallerIdentityCommand()).catch((cause) => {
    const message = `AWS did not accept your credentials (${messageOf(cause)}). Sign in again, or set AWS_PROFILE.`;
    throw new SourcemarkError("aws_credentials", message, { cause });
  });
  return { account: Account, region };
}

/** A bootstrap that exists is left alone: its owner may have changed its template or trusted other accounts. */
export async function isBootstrapped(): Promise<boolean> {
  const found = await new CloudFormationClient(clientConfig())
    .send(new DescribeStacksCommand({ StackName: "CDKToolkit" }))
    .catch(ignoring("ValidationError"));
  return /^(CREATE_COMPLETE|UPDATE_|IMPORT_)/.test(found?.Stacks?.[0]?.StackStatus ?? "");
}

export async function warnOfLowConcurrency(say: (line: string) => void): Promise<void> {
  // Only advice depends on it, and a deployer need not have the right to ask.
  const settings = await new LambdaClient(clientConfig())
    .send(new GetAccountSettingsCommand())
    .catch(() => undefined);
  const limit = settings?.AccountLimit?.ConcurrentExecutions ?? ENOUGH_CONCURRENCY;
  if (limit < ENOUGH_CONCURRENCY)
    say(
      `This account runs only ${limit} Lambdas at once. Before real use, raise "Concurrent executions" in Service Quotas.`,
    );
}
