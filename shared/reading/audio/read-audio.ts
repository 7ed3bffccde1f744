import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Run } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import type { Contents, ReadContext } from "../reader.ts";

const PAUSE_SECONDS = 1.5;
const SENTENCE_END = /(?<!\b(?:Mrs?|Ms|Dr|St|No|Nr|\p{Lu}))\.$|[!?。？！]$/u;

/** One line for each sentence. Every word is anchored to its time in the recording. */
export async function readAudio(
  { bytes }: SourceFile,
  { transcriber, type }: ReadContext,
): Promise<Contents> {
  if (!transcriber) {
    throw new SourcemarkError(
      "transcription_not_configured",
      "Audio needs a transcription server. Set SOURCEMARK_TRANSCRIPTION_MODEL (such as whisper-1), with OPENAI_BASE_URL and OPENAI_API_KEY.",
    );
  }
  const spoken = await transcriber.transcribe({
    bytes,
    type: type === "mp3" || type === "wav" ? type : "m4a",
  });
  const sentences: Run[][] = [];
  for (const [index, { text, startSeconds, endSeconds, confidence }] of spoken.entries()) {
    const previous = spoken[index - 1];
    if (
      !previous ||
      SENTENCE_END.test(previous.text.trim()) ||
      startSeconds - previous.endSeconds > PAUSE_SECONDS
    )
      sentences.push([]);
    sentences.at(-1)?.push({ text: `${text} `, anchor: { startSeconds, endSeconds }, confidence });
  }
  return {
    pages: composePages([{ kind: "rows", rows: sentences.map((sentence) => [sentence]) }]),
    warnings: [],
  };
}
