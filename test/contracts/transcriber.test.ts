import { describe, expect, it, onTestFinished } from "vitest";
import { createTranscriber } from "../../shared/adapters/aws/transcribe.ts";
import { createOpenAiTranscriber } from "../../shared/extraction/models/openai-transcriber.ts";
import { startFakeOpenAiTranscription, TEXT } from "../support/fake-openai-transcription.ts";
import { startFakeTranscribe } from "../support/fake-transcribe.ts";
import { WAV } from "../support/formats-files.ts";
import { startServer } from "../support/runtime.ts";

const { files } = (await startServer()).services;

// Each fake has a recording in which it hears `TEXT`.
describe.each([
  {
    name: "An OpenAI-compatible server",
    recording: WAV,
    open: async () =>
      createOpenAiTranscriber({
        model: "whisper-1",
        apiKey: "sk-right",
        baseUrl: await startFakeOpenAiTranscription(),
      }),
  },
  {
    name: "Transcribe",
    recording: Buffer.from(`SAYS:${TEXT.trim()}`),
    async open() {
      const server = await startFakeTranscribe(() => files, { polls: 1 });
      onTestFinished(server.close);
      return createTranscriber({ files, bucket: "b", jobPrefix: "test_", config: { endpoint: server.url } });
    },
  },
])("$name as a transcriber", ({ recording, open }) => {
  it("gives the words with their punctuation, each with its time and confidence", async () => {
    const spoken = await (await open()).transcribe({ bytes: recording, type: "wav" });
    expect(spoken.map(({ text }) => text)).toEqual(["Pay", "$1,250.00", "today."]);
    const times = spoken.flatMap(({ startSeconds, endSeconds }) => [startSeconds, endSeconds]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(spoken.filter(({ startSeconds, endSeconds }) => !(startSeconds < endSeconds))).toEqual([]);
    expect(spoken.filter(({ confidence }) => !(confidence > 0 && confidence <= 1))).toEqual([]);
  });

  it("gives the same again when a task is repeated", async () => {
    const transcriber = await open();
    const first = await transcriber.transcribe({ bytes: recording, type: "wav" });
    expect(await transcriber.transcribe({ bytes: recording, type: "wav" })).toEqual(first);
  });

  it("refuses for good what is not audio", async () => {
    const transcribed = (await open()).transcribe({ bytes: Buffer.from("noise"), type: "wav" });
    await expect(transcribed).rejects.toMatchObject({ name: "SourcemarkError", retryable: false });
  });
});
