import type { Embedder } from "../shared/core/ports/embedder.ts";
import type { Model } from "../shared/core/ports/model.ts";
import type { Environment } from "../shared/core/settings.ts";
import { selectModel } from "../shared/extraction/models/select-model.ts";

/** The model that `SOURCEMARK_MODEL` names. Throws `invalid_setting`. */
export function createModel(env: Environment, embedder: Embedder): Model {
  return selectModel({
    env,
    embedder,
    async loadBedrock(modelID, { timeoutSeconds }) {
      const { createBedrockModel } = await import("../shared/adapters/aws/bedrock-model.ts");
      return createBedrockModel({ modelID, timeoutSeconds, env });
    },
  });
}
