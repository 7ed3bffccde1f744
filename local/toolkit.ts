import { once } from "../shared/core/once.ts";
import type { Ocr, Transcriber } from "../shared/core/ports/recognition.ts";
import type { Toolkit } from "../shared/core/ports/toolkit.ts";
import type { Environment } from "../shared/core/settings.ts";
import { openAiServer } from "../shared/extraction/models/openai-server.ts";
import { createLocalEmbedder } from "./embeddings/local-embedder.ts";
import { createModel } from "./model.ts";

export interface ToolkitOptions {
  env?: Environment;
  notify?(message: string): void;
}

/** The models that the settings name. Each loads on first use. */
export function createLocalToolkit({
  env = process.env,
  notify = console.error,
}: ToolkitOptions = {}): Toolkit {
  const embedder = createLocalEmbedder({ env, notify });
  return { embedder, model: createModel(env, embedder), ocr: lazyOcr(), transcriber: transcriberOf(env) };
}

function lazyOcr(): Ocr {
  const ocr = once(async () => (await import("./ocr/local-ocr.ts")).createLocalOcr());
  return { recognise: async (page) => (await ocr()).recognise(page) };
}

function transcriberOf(env: Environment): Transcriber | undefined {
  const model = env.SOURCEMARK_TRANSCRIPTION_MODEL?.trim();
  if (!model) return undefined;
  const server = openAiServer(env);
  return {
    async transcribe(audio) {
      const { createOpenAiTranscriber } = await import("../shared/extraction/models/openai-transcriber.ts");
      return createOpenAiTranscriber({ model, ...server }).transcribe(audio);
    },
  };
}
