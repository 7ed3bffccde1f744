import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import type { SpokenText, Transcriber } from "../../core/ports/recognition.ts";
import { mediaTypeOf } from "../../reading/detect.ts";
import { networkReason, throttled, timedOut, unavailable } from "./model-errors.ts";

export interface TranscriberOptions {
  model: string;
  /** Up to and including `/v1`. */
  baseUrl: string;
  apiKey?: string;
  timeoutSeconds?: number;
}

const Timed = z.object({ start: z.number(), end: z.number() });
const Transcription = z.object({
  text: z.string(),
  duration: z.coerce.number().optional(),
  segments: z.array(Timed.extend({ text: z.string(), avg_logprob: z.number().nullish() })).nullish(),
  words: z.array(Timed.extend({ word: z.string() })).nullish(),
});
type Transcription = z.infer<typeof Transcription>;

/** Speech to text through a server that speaks OpenAI's `/audio/transcriptions`. */
export function createOpenAiTranscriber(options: TranscriberOptions): Transcriber {
  const { model, apiKey, timeoutSeconds = 240 } = options;
  const url = new URL(options.baseUrl);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/audio/transcriptions`;

  async function post(body: FormData): Promise<{ response: Response; text: string }> {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    const headers: Record<string, string> = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
    try {
      const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
      return { response, text: await response.text() };
    } catch (error) {
      if (signal.aborted) throw timedOut(timeoutSeconds);
      throw unavailable(
        `The transcription server at ${url.host} could not be reached${networkReason(error)}. Check that it is running, and OPENAI_BASE_URL.`,
      );
    }
  }

  return {
    async transcribe({ bytes, type }) {
      const form = new FormData();
      form.set("file", new Blob([bytes], { type: mediaTypeOf(type) }), `audio.${type}`);
      form.set("model", model);
      form.set("response_format", "verbose_json");
      form.append("timestamp_granularities[]", "word");
      form.append("timestamp_granularities[]", "segment");
      const { response, text } = await post(form);
      if (!response.ok) throw refusalOf(response, text, model);
      return spokenTextOf(parse(text));
    },
  };
}

function parse(body: string): Transcription {
  try {
    return Transcription.parse(JSON.parse(body));
  } catch {
    const message =
      "The server's reply was not a transcription. Check OPENAI_BASE_URL, which usually ends in /v1.";
    throw new SourcemarkError("transcription_failed", message);
  }
}

function spokenTextOf({ text, duration, segments, words }: Transcription): SpokenText[] {
  if (!text.trim()) return [];
  const phrases = segments?.length
    ? segments
    : duration
      ? [{ text, start: 0, end: duration, avg_logprob: null }]
      : [];
  if (phrases.length === 0) throw withoutTimes();
  const spoken = phrases.map(({ text: phrase, start, end, avg_logprob }) => ({
    text: phrase.trim(),
    startSeconds: start,
    endSeconds: end,
    ...(typeof avg_logprob === "number" && { confidence: Math.min(1, Math.exp(avg_logprob)) }),
  }));
  return timedByWord(spoken, words ?? []) ?? spoken;
}

/** Timed words come without punctuation, "$1,250.00" as "1", "250" and "00". So phrases give the text, and words only the times. */
function timedByWord(
  phrases: SpokenText[],
  words: NonNullable<Transcription["words"]>,
): SpokenText[] | undefined {
  const lettersOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]/gu) ?? [];
  const letters = words.flatMap((word) => lettersOf(word.word).map((letter) => ({ letter, word })));
  const spelled = phrases.flatMap((phrase) => lettersOf(phrase.text)).join("");
  if (spelled !== letters.map(({ letter }) => letter).join("")) return undefined;
  let next = 0;
  return phrases.flatMap((phrase) =>
    phrase.text.split(/\s+/).map((text) => {
      const first = letters[next]?.word;
      next += lettersOf(text).length;
      const startSeconds = first?.start ?? phrase.endSeconds;
      return {
        ...phrase,
        text,
        startSeconds,
        endSeconds: Math.max(startSeconds, letters[next - 1]?.word.end ?? 0),
      };
    }),
  );
}

/** The server's own message may quote the key, so it is never passed on. */
function refusalOf({ status, headers }: Response, reason: string, model: string): SourcemarkError {
  const retryAfter = headers.get("retry-after") ?? undefined;
  const failed = (message: string) => new SourcemarkError("transcription_failed", message);
  if (status === 401 || status === 402 || status === 403 || reason.includes("insufficient_quota"))
    return failed(
      `The transcription server refused access (HTTP ${status}). Set OPENAI_API_KEY to a key that has credit and may use ${model}.`,
    );
  if (status === 429) return throttled(retryAfter);
  if (status >= 500 || status === 408)
    return unavailable(`The transcription server failed (HTTP ${status}). Try again later.`, retryAfter);
  if (status === 413)
    return failed("The recording is larger than the transcription server takes. Split or compress it.");
  if (/verbose_json|response_format|timestamp_granularities/.test(reason)) return withoutTimes();
  if ((status === 400 || status === 415 || status === 422) && !/model/i.test(reason))
    return failed(
      "The transcription server could not decode the recording. Check that it plays, and send it again.",
    );
  return failed(
    `The server has no transcription model ${model} at that address (HTTP ${status}). Check SOURCEMARK_TRANSCRIPTION_MODEL and OPENAI_BASE_URL.`,
  );
}

function withoutTimes(): SourcemarkError {
  const message =
    "The transcription model gives no times, which evidence needs. Set SOURCEMARK_TRANSCRIPTION_MODEL to one that does, such as whisper-1.";
  return new SourcemarkError("transcription_failed", message);
}
