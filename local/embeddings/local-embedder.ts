import { messageOf } from "../../shared/core/errors.ts";
import type { Embedder } from "../../shared/core/ports/embedder.ts";
import type { Environment } from "../../shared/core/settings.ts";
import { MODEL_NAME, NETWORK_FILE, obtainFile, TOKENIZER_FILE } from "./model-files.ts";
import type { SentenceModel } from "./sentence-model.ts";

export interface LocalEmbedderOptions {
  env: Environment;
  /** Tells the user of a download, or of a missing model. No message comes twice. */
  notify(message: string): void;
}

const RETRY_AFTER_MS = 5 * 60_000;

/** Loads nothing until the first text. Without the model it answers `undefined`, and keeps trying now and then. */
export function createLocalEmbedder({ env, notify }: LocalEmbedderOptions): Embedder {
  let firstLoad: Promise<void> | undefined;
  let model: SentenceModel | undefined;
  let retryAt = Number.POSITIVE_INFINITY;

  async function load(tell: (message: string) => void): Promise<void> {
    retryAt = Number.POSITIVE_INFINITY;
    try {
      const onDownload = () => tell(`Downloading the embedding model ${MODEL_NAME} (23 MB, once).`);
      const network = await obtainFile(NETWORK_FILE, { env, onDownload });
      const tokenizer = await obtainFile(TOKENIZER_FILE, { env });
      const { openSentenceModel } = await import("./sentence-model.ts");
      model = await openSentenceModel(network, tokenizer);
    } catch (error) {
      retryAt = Date.now() + RETRY_AFTER_MS;
      tell(
        `The embedding model ${MODEL_NAME} is not available (${reasonOf(error)}), so matching uses keywords. ` +
          "To match by meaning too, allow access to huggingface.co or set HF_ENDPOINT to a mirror.",
      );
    }
  }

  return {
    id: `${MODEL_NAME}:q8`,
    async embed(texts) {
      if (texts.length === 0) return [];
      firstLoad ??= load(notify);
      await firstLoad;
      // Nobody waits for a later try: on a network that drops packets, each would stall a call.
      if (Date.now() >= retryAt) void load(() => undefined);
      if (!model) return undefined;
      const vectors: Float32Array[] = [];
      for (const text of texts) vectors.push(await model(text));
      return vectors;
    },
  };
}

/** `fetch` says only "fetch failed", and keeps the reason in its cause. */
function reasonOf(error: unknown): string {
  return (error instanceof TypeError && error.cause ? messageOf(error.cause) : "") || messageOf(error);
}
