import { once } from "../../core/once.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import type { LanguageModel, Model } from "../../core/ports/model.ts";
import { badSetting } from "../../core/settings.ts";
import { MODEL_NAME, MODEL_NAME_FORMS, PROVIDERS, type ProviderOptions } from "./providers.ts";
import { readLimits } from "./settings.ts";

export interface ModelOptions extends Omit<ProviderOptions, "limits"> {
  embedder: Embedder;
}

/** The model that `SOURCEMARK_MODEL` names. Settings are checked now; its code loads on first use. */
export function selectModel({ env, embedder, loadBedrock }: ModelOptions): Model {
  const name = env.SOURCEMARK_MODEL?.trim() || "builtin";
  if (name === "builtin") {
    const builtin = once(async () =>
      (await import("../builtin/builtin-model.ts")).createBuiltinModel(embedder),
    );
    return { name, propose: async (request) => (await builtin()).propose(request) };
  }

  const [, providerName = "", model = ""] = MODEL_NAME.exec(name) ?? [];
  const provider = PROVIDERS[providerName];
  if (!provider) throw badSetting(`Set SOURCEMARK_MODEL to ${MODEL_NAME_FORMS}.`);
  const limits = readLimits(env);
  const connect = once(provider(model, { env, limits, loadBedrock }));
  const language: LanguageModel = {
    complete: async (request) =>
      (await connect()).complete({ ...request, maxTokens: Math.min(request.maxTokens, limits.outputTokens) }),
  };
  const proposer = once(async () =>
    (await import("./language/proposer.ts")).createProposer(language, limits),
  );
  return { name, language, propose: async (request) => (await proposer())(request) };
}
