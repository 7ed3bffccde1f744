import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { createOpenAiTranscriber } from "../../../shared/extraction/models/openai-transcriber.ts";
import { WAV } from "../../support/formats-files.ts";

const TEXT = " Pay $1,250.00 today.";
const SEGMENTS = [{ id: 0, start: 0, end: 5, text: TEXT, avg_logprob: 0 }];
const WORDS = ["Pay", "1", "250", "00", "today"].map((word, start) => ({ word, start, end: start + 1 }));
const refusal = (status, message, headers = {}) => Response.json({ error: { message } }, { status, headers });

/** The documented endpoint: a multipart form, a bearer key, and word times only in verbose JSON. */
async function documentedAnswer(request: Request) {
  if (new URL(request.url).pathname !== "/v1/audio/transcriptions") return refusal(404, "Unknown URL");
  const key = request.headers.get("authorization");
  if (key !== "Bearer sk-right") return refusal(401, `Incorrect API key provided: ${key}`);
  const form = await request.formData();
  const file = form.get("file");
  if (form.get("model") === "untimed")
    return refusal(400, "response_format 'verbose_json' is not compatible with this model");
  if (form.get("model") !== "whisper-1") return refusal(404, "The model does not exist");
  if (!file.name.endsWith(".wav") || !WAV.equals(Buffer.from(await file.arrayBuffer())))
    return refusal(400, "Invalid file format.");
  if (form.get("response_format") !== "verbose_json") return Response.json({ text: TEXT });
  const asked = form.getAll("timestamp_granularities[]");
  return Response.json({
    text: TEXT,
    duration: 5,
    ...(asked.includes("segment") && { segments: SEGMENTS }),
    ...(asked.includes("word") && { words: WORDS }),
  });
}

async function transcribe({ answer = documentedAnswer, bytes = WAV, ...options } = {}) {
  const server = createServer(async (incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const response = await answer(
      new Request(`http://127.0.0.1${url}`, { method, headers, body: await buffer(incoming) }),
    );
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const baseUrl = `http://127.0.0.1:${server.address().port}/v1/`;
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
