import { SecretValue } from "aws-cdk-lib";
import { DEPLOYMENT_NAME } from "../shared/adapters/aws/names.ts";
import { badSetting, type Environment, settingsIn } from "../shared/core/settings.ts";
import { MODEL_NAME, MODEL_NAME_FORMS } from "../shared/extraction/models/providers.ts";
import { readLimits } from "../shared/extraction/models/settings.ts";
import { DEFAULTS } from "./defaults.ts";
import type { SourcemarkProps } from "./sourcemark.ts";

export type StackSettings = SourcemarkProps & typeof DEFAULTS;

/** Settings of the local runtime that mean the same in a Lambda. */
const PASSED_ON = [
  "SOURCEMARK_ALLOW_HOSTS",
  "SOURCEMARK_MODEL_INPUT_TOKENS",
  "SOURCEMARK_MODEL_OUTPUT_TOKENS",
  "SOURCEMARK_MODEL_TIMEOUT_SECONDS",
];

/** What `npm run synth` and `npm run deploy` take from the environment. Throws `invalid_setting`. */
export function readSettings(env: Environment): StackSettings {
  const read = (name: string, pattern: RegExp, wanted: string) => {
    const value = env[`SOURCEMARK_${name}`]?.trim() || undefined;
    if (value && !pattern.test(value)) throw badSetting(`Set SOURCEMARK_${name} to ${wanted}.`);
    return value;
  };
  readLimits(env);
  const name = read(
    "NAME",
    DEPLOYMENT_NAME,
    "3 to 19 lower-case letters, digits and hyphens, starting with a letter",
  );
  const model = read("MODEL", MODEL_NAME, MODEL_NAME_FORMS);
  const domain = read("EMAIL_DOMAIN", /^([a-z\d-]+\.)+[a-z\d-]+$/i, "a domain, such as inbox.example.com");
  const buckets = read(
    "SEND_BUCKETS",
    /^[a-z\d.-]{3,63}(\s*,\s*[a-z\d.-]{3,63})*$/,
    "bucket names with commas between them",
  );
  const capacityWanted = "2, 4, 8, 16 or a multiple of 16";
  const maxSearchCapacity = Number(
    read("MAX_SEARCH_OCU", /^[1-9]\d*$/, capacityWanted) ?? DEFAULTS.maxSearchCapacity,
  );
  if (![2, 4, 8].includes(maxSearchCapacity) && maxSearchCapacity % 16 !== 0)
    throw badSetting(`Set SOURCEMARK_MAX_SEARCH_OCU to ${capacityWanted}.`);
  const passedOn = PASSED_ON.flatMap((variable) => (env[variable] ? [[variable, env[variable]]] : []));
  return {
    name: name ?? DEFAULTS.name,
    model: model ?? DEFAULTS.model,
    embeddingModel: read("EMBEDDING_MODEL", /^\S+$/, "a Bedrock model ID") ?? DEFAULTS.embeddingModel,
    maxSearchCapacity,
    email: domain
      ? {
          domain: domain.toLowerCase(),
          ruleSetName: read("EMAIL_RULE_SET", /^[\w.-]{1,64}$/, "a receipt rule set's name"),
        }
      : undefined,
    sendBuckets: buckets?.split(/\s*,\s*/),
    retentionDays: settingsIn(env).retentionDays,
    alarmEmail: read("ALARM_EMAIL", /^[^\s@]+@[^\s@]+$/, "an email address"),
    restoredTableStream: read(
      "RESTORED_TABLE_STREAM",
      /^arn:[\w-]+:dynamodb:[\w-]+:\d{12}:table\/[\w.-]+\/stream\/\S+$/,
      "the LatestStreamArn of the restored table",
    ),
    cpu: read("CPU", /^(x64|arm64)$/, "x64 or arm64") === "arm64" ? "arm64" : "x64",
    environment: {
      ...Object.fromEntries(passedOn),
      ...(model?.startsWith("openai:") && openAiSettings(env)),
    },
  };
}

/** The key is looked up by CloudFormation, so that no template holds it. */
function openAiSettings({
  OPENAI_BASE_URL,
  OPENAI_API_KEY,
  SOURCEMARK_OPENAI_KEY_SECRET: secret,
}: Environment) {
  if (!secret && (OPENAI_API_KEY || !OPENAI_BASE_URL))
    throw badSetting(
      "Store the model server's key in Secrets Manager, and set SOURCEMARK_OPENAI_KEY_SECRET to the secret's name.",
    );
  return {
    ...(OPENAI_BASE_URL && { OPENAI_BASE_URL }),
    ...(secret && { OPENAI_API_KEY: SecretValue.secretsManager(secret).unsafeUnwrap() }),
  };
}

/** Not SOURCEMARK_API_KEY: a shell may hold that for a local server, and it must not open a public one unasked. */
export function readAdminKey(env: Environment): string | undefined {
  const key = env.SOURCEMARK_NEW_ADMIN_KEY?.trim() || undefined;
  if (key && !/^[\x21-\x7e]{24,}$/.test(key))
    throw badSetting("Set SOURCEMARK_NEW_ADMIN_KEY to at least 24 random characters, with no spaces.");
  return key;
}
