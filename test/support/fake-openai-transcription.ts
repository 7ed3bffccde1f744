import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { WAV } from "./formats-files.ts";

export const TEXT = " Pay $1,250.00 today.";
export const SEGMENTS = [{ id: 0, start: 0, end: 5, text: TEXT, avg_logprob: 0 }];
const WORDS = ["Pay", "1", "250", "00", "today"].map((word, start) => ({ word, start, end: start + 1 }));
export const refusal = (status, message, headers = {}) =>
  Response.json({ error: { message } }, { status, headers });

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

/** A loopback server that hears `TEXT` in `WAV`, until the test ends. Gives its base URL. */
export async function startFakeOpenAiTranscription(answer = documentedAnswer): Promise<string> {
  const server = createServer(async (incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const response = await answer(
      new Request(`http://127.0.0.1${url}`, { method, headers, body: await buffer(incoming) }),
    );
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/v1/`;
}
