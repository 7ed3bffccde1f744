import { describe, expect, it } from "vitest";
import { createOpenAiTranscriber } from "../../../shared/extraction/models/openai-transcriber.ts";
import {
  refusal,
  SEGMENTS,
  startFakeOpenAiTranscription,
  TEXT,
} from "../../support/fake-openai-transcription.ts";
import { WAV } from "../../support/formats-files.ts";

async function transcribe({ answer = undefined, bytes = WAV, ...options } = {}) {
  const baseUrl = await startFakeOpenAiTranscription(answer);
  return createOpenAiTranscriber({ model: "whisper-1", apiKey: "sk-right", baseUrl, ...options }).transcribe({
    bytes,
    type: "wav",
  });
}

describe("the OpenAI-compatible transcriber", () => {
  it("times each word and keeps its punctuation", async () => {
    expect(await transcribe()).toEqual([
      { text: "Pay", startSeconds: 0, endSeconds: 1, confidence: 1 },
      { text: "$1,250.00", startSeconds: 1, endSeconds: 4, confidence: 1 },
      { text: "today.", startSeconds: 4, endSeconds: 5, confidence: 1 },
    ]);
  });

  it("gives phrases when the server does not time words", async () => {
    const spoken = await transcribe({ answer: () => Response.json({ text: TEXT, segments: SEGMENTS }) });
    expect(spoken).toMatchObject([{ text: TEXT.trim(), startSeconds: 0, endSeconds: 5 }]);
  });

  it.each([
    [{ apiKey: "sk-wrong" }, /OPENAI_API_KEY/, false],
    [{ model: "other" }, /no transcription model other/, false],
    [{ model: "untimed" }, /gives no times/, false],
    [{ bytes: Buffer.from("noise") }, /could not decode/, false],
    [{ answer: () => Response.json({ text: TEXT }) }, /gives no times/, false],
    [{ answer: () => new Response("<html>") }, /not a transcription/, false],
    [{ answer: () => refusal(413, "Too large") }, /Split or compress/, false],
    [{ answer: () => refusal(429, "Slow down", { "retry-after": "7" }) }, /throttling/, true],
    [{ answer: () => refusal(503, "Overloaded") }, /HTTP 503/, true],
    [{ answer: () => new Promise(() => {}), timeoutSeconds: 0.05 }, /in time/, true],
  ])("names the cause of a failure (%#)", async (options, message, retryable) => {
    const error = await transcribe(options).catch((error) => error);
    expect(error).toMatchObject({ message: expect.stringMatching(message), retryable });
    expect(error.message).not.toContain("sk-");
  });
});
