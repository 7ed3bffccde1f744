import type { LanguageModel } from "../../core/ports/model.ts";
import type { Environment } from "../../core/settings.ts";
import { openAiServer } from "./openai-server.ts";
import type { ModelLimits } from "./settings.ts";

export interface ProviderOptions {
  env: Environment;
  limits: ModelLimits;
  /** Passed in because only a runtime may import the AWS adapters. */
  loadBedrock(modelID: string, limits: ModelLimits): Promise<LanguageModel>;
}

/** Checks its settings at once, and gives what loads its code when the model is first asked. */
type Provider = (model: string, options: ProviderOptions) => () => Promise<LanguageModel>;

/** By what comes before the colon in `SOURCEMARK_MODEL`. */
export const PROVIDERS: Record<string, Provider> = {
  bedrock(model, { limits, loadBedrock }) {
    return () => loadBedrock(model, limits);
  },
  openai(model, { env, limits }) {
    const server = openAiServer(env);
    return async () => (await import("./openai-model.ts")).createOpenAiModel({ ...server, ...limits, model });
  },
};

const names = Object.keys(PROVIDERS);

export const MODEL_NAME = new RegExp(`^(?:builtin|(${names.join("|")}):(\\S+))$`);
export const MODEL_NAME_FORMS = `builtin, ${names.map((name) => `${name}:<model>`).join(" or ")}`;
