import type { Document, SourceFile, Word } from "../document.ts";
import type { Warning } from "../errors.ts";
import type { OutputSchema } from "../field.ts";
import type { Json } from "../json.ts";

export interface ProposalRequest {
  document: Document;
  schema: OutputSchema;
  instructions?: string;
  /** The file behind the document, for models that look at page images. */
  source?: SourceFile;
  /** Corrected documents like this one, the nearest first. Only a language model reads them. */
  examples?: { text: string; answer: Json }[];
}

export interface Proposal {
  content: Json;
  /** The words that each value was taken from, by JSON Pointer. Verification uses them only to break ties. */
  sources?: Map<string, Word[]>;
  warnings: Warning[];
}

export type MessagePart = { text: string } | { image: Uint8Array; format: "png" | "jpeg" };

export interface ChatRequest {
  system: string;
  messages: { role: "user" | "assistant"; parts: MessagePart[] }[];
  /** JSON Schema of the answer. A provider may enforce less of it, so callers validate. */
  answerSchema?: Json;
  maxTokens: number;
}

export interface LanguageModel {
  /** The whole answer. One that was cut short, filtered or empty is a named error. */
  complete(request: ChatRequest): Promise<string>;
}

/** Proposes values. It is never trusted: verification looks for each of them in the document. */
export interface Model {
  /** As written in `SOURCEMARK_MODEL`. */
  readonly name: string;
  propose(request: ProposalRequest): Promise<Proposal>;
  /** Absent on `builtin`. */
  readonly language?: LanguageModel;
}
