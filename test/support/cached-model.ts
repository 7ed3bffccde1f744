import { existsSync } from "node:fs";
import { cachePath, NETWORK_FILE, TOKENIZER_FILE } from "../../local/embeddings/model-files.ts";

/** Whether the embedding model has been downloaded. Tests never download it. */
export const hasRealModel = [NETWORK_FILE, TOKENIZER_FILE].every((file) =>
  existsSync(cachePath(file, process.env)),
);
