import type { Document, SourceFile } from "../core/document.ts";
import type { Ocr, Transcriber } from "../core/ports/recognition.ts";

export interface ReadOptions {
  ocr: Ocr;
  transcriber?: Transcriber;
  /** What is read of an email. The default is BODY_ATTACHMENTS. */
  contentSelector?: "RAW" | "BODY" | "BODY_ATTACHMENTS";
  /** Told of each file inside the file, once it has been read. */
  onEmbedded?(file: SourceFile, document: Document): void;
}

export interface ReadContext extends ReadOptions {
  /** The detected format. */
  type: string;
  /** Reads a file found inside this one. All of them together stay within the limits of one file. */
  readEmbedded(file: SourceFile): Promise<Document>;
}

export type Contents = Omit<Document, "type">;

export type Reader = (file: SourceFile, context: ReadContext) => Promise<Contents>;
