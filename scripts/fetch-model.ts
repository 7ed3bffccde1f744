// Fills the cache with the embedding model, for a machine that will be offline and for the tests that need it.
import { cachePath, NETWORK_FILE, obtainFile, TOKENIZER_FILE } from "../local/embeddings/model-files.ts";
import { messageOf } from "../shared/core/errors.ts";

try {
  for (const file of [NETWORK_FILE, TOKENIZER_FILE]) {
    await obtainFile(file, { env: process.env });
    console.log(cachePath(file, process.env));
  }
} catch (error) {
  console.error(`The embedding model could not be fetched: ${messageOf(error)}.`);
  process.exitCode = 1;
}
