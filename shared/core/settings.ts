import { SourcemarkError } from "./errors.ts";
import type { Settings } from "./ports/services.ts";

export type Environment = Record<string, string | undefined>;

/** The settings that mean the same on both runtimes. */
export function settingsIn(env: Environment): Pick<Settings, "emailDomain" | "retentionDays"> {
  return {
    emailDomain: env.SOURCEMARK_EMAIL_DOMAIN || undefined,
    retentionDays: positiveSetting(env, "SOURCEMARK_RETENTION_DAYS"),
  };
}

export function positiveSetting(env: Environment, name: string): number | undefined {
  const text = env[name]?.trim();
  if (!text) return undefined;
  if (!(Number(text) > 0 && Number(text) <= 10_000_000))
    throw badSetting(`Set ${name} to a number above 0, or leave it unset.`);
  return Number(text);
}

export function badSetting(message: string): SourcemarkError {
  return new SourcemarkError("invalid_setting", message);
}
