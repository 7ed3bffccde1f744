import { expect, it, onTestFinished } from "vitest";
import { createTranscriber } from "../../../shared/adapters/aws/transcribe.ts";
import { startFakeTranscribe } from "../../support/fake-transcribe.ts";

async function start(polls = 1) {
  const stored = new Map();
  const files = {
    get: async (key) => stored.get(key),
    put: async (key, bytes) => void stored.set(key, bytes),
  };
  const server = await startFakeTranscribe(() => files, { polls });
  onTestFinished(server.close);
  const transcribe = (content, options = {}) =>
    createTranscriber({
      files,
      bucket: "b",
      jobPrefix: "test_",
      config: { endpoint: server.url },
      ...options,
    }).transcribe({
      bytes: Buffer.from(content),
      type: "wav",
    });
  return { transcribe, stored, jobs: server.jobs };
}

it("gives timed words, with their punctuation", async () => {
  const { transcribe } = await start();
  expect(await transcribe("SAYS:Ten cases.")).toEqual([
    { text: "Ten", startSeconds: 0, endSeconds: 0.8, confidence: 0.98 },
    { text: "cases.", startSeconds: 1, endSeconds: 1.8, confidence: 0.98 },
  ]);
});

it("takes up the same job when a task is tried again", async () => {
  const { transcribe, jobs } = await start(2);
  await expect(transcribe("SAYS:Hello", { patienceSeconds: 0.2 })).rejects.toMatchObject({ retryable: true });
  expect(await transcribe("SAYS:Hello")).toMatchObject([{ text: "Hello" }]);
  expect([...jobs.values()]).toMatchObject([{ asked: 2 }]);
});

it("transcribes again once the bucket has expired a transcript", async () => {
  const { transcribe, stored } = await start();
  await transcribe("SAYS:Hello");
  stored.clear();
  expect(await transcribe("SAYS:Hello")).toMatchObject([{ text: "Hello" }]);
});

it("says why a job failed, and frees its name", async () => {
  const { transcribe, jobs } = await start();
  await expect(transcribe("noise")).rejects.toMatchObject({
    code: "transcription_failed",
    retryable: false,
    message: expect.stringContaining("Unsupported audio format"),
  });
  expect(jobs.size).toBe(0);
});
