import { describe, expect, it } from "vitest";
import { WAV } from "../../support/formats-files.ts";
import { linesOf, read, wordOf } from "../../support/formats-reading.ts";

describe("audio", () => {
  it("makes a line of each sentence, with times as anchors", async () => {
    const spoken = "Dr. Lee here. Order 40 bolts"
      .split(" ")
      .map((text, index) => ({ text, startSeconds: index, endSeconds: index + 0.5, confidence: 0.8 }));
    const document = await read(WAV, {}, { transcriber: { transcribe: async () => spoken } });
    expect(linesOf(document)).toEqual(["Dr. Lee here.", "Order 40 bolts"]);
    expect(wordOf(document, "40")).toMatchObject({
      anchor: { startSeconds: 4, endSeconds: 4.5 },
      confidence: 0.8,
    });
  });

  it("names the setting when there is no transcriber", async () => {
    await expect(read(WAV)).rejects.toThrow(
      /SOURCEMARK_TRANSCRIPTION_MODEL.*OPENAI_BASE_URL.*OPENAI_API_KEY/,
    );
  });
});
