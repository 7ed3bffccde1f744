import { badSetting, type Environment } from "../../core/settings.ts";

export interface ModelLimits {
  /** Of document text in one request. */
  inputTokens: number;
  outputTokens: number;
  timeoutSeconds: number;
}

export function readLimits(env: Environment): ModelLimits {
  return {
    inputTokens: readNumber(env, "SOURCEMARK_MODEL_INPUT_TOKENS", { standard: 24_000, least: 500 }),
    outputTokens: readNumber(env, "SOURCEMARK_MODEL_OUTPUT_TOKENS", { standard: 8_192, least: 500 }),
    timeoutSeconds: readNumber(env, "SOURCEMARK_MODEL_TIMEOUT_SECONDS", { standard: 240, least: 1 }),
  };
}

/** Also keeps a time-out within what a timer can hold. */
const MOST = 2_000_000;

function readNumber(
  env: Environment,
  name: string,
  { standard, least }: { standard: number; least: number },
): number {
  const value = Number(env[name]?.trim() || standard);
  if (Number.isInteger(value) && value >= least && value <= MOST) return value;
  throw badSetting(`Set ${name} to a whole number from ${least} to ${MOST}.`);
}
