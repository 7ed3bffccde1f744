import type { Embedder } from "./embedder.ts";
import type { Model } from "./model.ts";
import type { Ocr, Transcriber } from "./recognition.ts";

/** What reading and understanding a document may use. None of it stores anything. */
export interface Toolkit {
  model: Model;
  embedder: Embedder;
  ocr: Ocr;
  transcriber?: Transcriber;
}
