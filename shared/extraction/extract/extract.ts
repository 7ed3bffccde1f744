import type { Document, SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Extraction } from "../../core/evidence.ts";
import type { Json } from "../../core/json.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { readDocument } from "../../reading/read.ts";
import type { ReadOptions } from "../../reading/reader.ts";
import { draft, prove, type Task } from "../drafts/draft.ts";
import type { Learned } from "../learning/lesson.ts";
import { compileSchema } from "../schema/compile.ts";

export interface ExtractRequest {
  file: SourceFile;
  outputSchema: Json;
  instructions?: string;
  contentSelector?: ReadOptions["contentSelector"];
  learned?: Learned;
}

export interface DocumentRequest extends Pick<ExtractRequest, "outputSchema" | "instructions" | "learned"> {
  document: Document;
  /** The file behind the document, for models that look at page images. */
  source?: SourceFile;
}

/**
 * Reads a file, has the model propose values, and looks for each of them in the file.
 *
 * @example const { transformedContent, fieldEvidence } = await extract({ file, outputSchema }, toolkit)
 */
export async function extract(request: ExtractRequest, toolkit: Toolkit): Promise<Extraction> {
  // A bad schema is reported before the costly reading.
  compileSchema(request.outputSchema);
  const document = await readSource(request, toolkit);
  return extractFromDocument({ ...request, document, source: request.file }, toolkit);
}

export async function extractFromDocument(request: DocumentRequest, toolkit: Toolkit): Promise<Extraction> {
  refuseIllegible(request.document);
  return perform(taskOf(request, toolkit), request.learned, toolkit);
}

export function taskOf(
  { document, outputSchema, instructions, source }: DocumentRequest,
  toolkit: Toolkit,
): Task {
  return {
    request: { document, schema: compileSchema(outputSchema), instructions, source },
    draft: (request) => draft(request, toolkit),
  };
}

/** Drafts and proves. The code for lessons is loaded only for a function that has some. */
export async function perform(
  task: Task,
  learned: Learned | undefined,
  toolkit: Toolkit,
): Promise<Extraction> {
  if (!learned) return prove(await task.draft(task.request), task.request);
  const { performWithLessons } = await import("../learning/recall/perform-with-lessons.ts");
  return performWithLessons(task, learned, toolkit);
}

/** Reads a file that must have something to read. */
export async function readSource(
  { file, contentSelector }: Pick<ExtractRequest, "file" | "contentSelector">,
  { ocr, transcriber }: Toolkit,
): Promise<Document> {
  const document = await readDocument(file, { ocr, transcriber, contentSelector });
  refuseIllegible(document);
  return document;
}

function refuseIllegible({ pages, warnings }: Document): void {
  if (pages.some(({ lines }) => lines.some(({ text }) => /[\p{L}\p{N}]/u.test(text)))) return;
  throw new SourcemarkError(
    "no_text",
    "The file has no legible text. Check that it is not blank, or send a sharper scan.",
    { details: warnings.map(({ message }) => ({ message })) },
  );
}
