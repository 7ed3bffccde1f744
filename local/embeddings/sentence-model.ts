import { Tokenizer } from "@huggingface/tokenizers";
import { toUnitVector } from "../../shared/core/vectors.ts";
import { createOnnxProcess } from "../onnx-process.ts";

/** The length that the model was tuned for. The rest of a text is left out. */
const MOST_TOKENS = 256;
const MOST_CHARACTERS = MOST_TOKENS * 8;

/** Answers a text's tokens with the sum of their states. */
const PROGRAM = `
async function answer(ids) {
  const row = (valueOf) => new ort.Tensor("int64", BigInt64Array.from(ids, valueOf), [1, ids.length]);
  const feeds = { input_ids: row((id) => BigInt(id)), attention_mask: row(() => 1n), token_type_ids: row(() => 0n) };
  const { data, dims } = (await (await sessionOf("sentences")).run(feeds)).last_hidden_state;
  const sum = new Float32Array(dims[2]);
  for (let at = 0; at < data.length; at++) sum[at % sum.length] += data[at];
  return sum;
}`;

export type SentenceModel = (text: string) => Promise<Float32Array>;

/**
 * Texts run one at a time: the quantised network scales by the whole batch, which would make a vector
 * depend on its neighbours.
 */
export async function openSentenceModel(weights: Buffer, tokenizerJson: Buffer): Promise<SentenceModel> {
  const tokenizer = new Tokenizer(JSON.parse(tokenizerJson.toString()), {});
  const network = createOnnxProcess<number[]>({
    networks: { sentences: weights },
    program: PROGRAM,
    failure: { code: "embedding_failed", work: "Embedding" },
  });
  // A network that cannot run here fails now, so that matching falls back to keywords.
  await network(tokenizer.encode("").ids);
  return async (text) => {
    const { ids } = tokenizer.encode(text.slice(0, MOST_CHARACTERS));
    // The closing separator stays.
    if (ids.length > MOST_TOKENS) ids.splice(MOST_TOKENS - 1, ids.length - MOST_TOKENS);
    return toUnitVector(await network(ids));
  };
}
