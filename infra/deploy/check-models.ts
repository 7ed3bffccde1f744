import { BedrockClient, GetFoundationModelCommand } from "@aws-sdk/client-bedrock";
import { createBedrockEmbedder } from "../../shared/adapters/aws/bedrock-embedder.ts";
import { createBedrockModel } from "../../shared/adapters/aws/bedrock-model.ts";
import { clientConfig } from "../../shared/adapters/aws/client.ts";
import { SourcemarkError } from "../../shared/core/errors.ts";
import { bedrockIDOf, modelBehind } from "../model-ids.ts";
import type { StackSettings } from "../settings.ts";

type Say = (line: string) => void;

/**
 * Asks each model one small question. The first use of a model in an account subscribes to it, which the
 * Lambdas' roles may not do, so it has to happen here.
 */
export async function checkModels({ model, embeddingModel }: StackSettings, say: Say): Promise<void> {
  const { env } = process;
  const modelID = bedrockIDOf(model);
  if (modelID) {
    await check(modelID, say, () =>
      createBedrockModel({ modelID, timeoutSeconds: 60, env }).complete({
        system: "Answer in one word.",
        messages: [{ role: "user", parts: [{ text: "Say yes." }] }],
        maxTokens: 200,
      }),
    );
  }
  await check(embeddingModel, say, () =>
    createBedrockEmbedder({ modelID: embeddingModel, env }).embed(["yes"], "query"),
  );
}

async function check(modelID: string, say: Say, ask: () => Promise<unknown>): Promise<void> {
  say(`Trying the model ${modelID}.`);
  const described = await new BedrockClient(clientConfig())
    .send(new GetFoundationModelCommand({ modelIdentifier: modelBehind(modelID) ?? modelID }))
    // Whether the model answers is what counts.
    .catch(() => undefined);
  if (described?.modelDetails?.modelLifecycle?.status === "LEGACY")
    say(`Bedrock has marked ${modelID} as legacy, and will retire it. Choose a newer model soon.`);
  try {
    await ask();
  } catch (cause) {
    if (!(cause instanceof SourcemarkError)) throw cause;
    if (cause.code === "model_truncated") return;
    const message = `${cause.message}\nNothing was deployed. To deploy all the same, set SOURCEMARK_SKIP_MODEL_CHECK=1.`;
    throw new SourcemarkError(cause.code, message, { cause });
  }
}
