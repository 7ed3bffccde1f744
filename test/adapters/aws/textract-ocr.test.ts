import { randomBytes } from "node:crypto";
import { afterAll, expect, it } from "vitest";
import { createTextractOcr } from "../../../shared/adapters/aws/textract-ocr.ts";
import { Refusal } from "../../support/fake-json-service.ts";
import { startFakeTextract } from "../../support/fake-textract.ts";

const textract = await startFakeTextract();
afterAll(textract.close);
const recognise = (page) => createTextractOcr({ endpoint: textract.url, maxAttempts: 1 }).recognise(page);
const blank = (width, height) => ({ width, height, pixels: new Uint8Array(width * height * 4).fill(255) });
const words = [{ text: "Total", box: [0.1, 0.2, 0.5, 0.25], confidence: 90 }];

it.each([0, 90, 180, 270])("turns a page that lies at %i degrees upright", async (turned) => {
  textract.script({ words, turned });
  expect(await recognise(turned % 180 ? blank(400, 200) : blank(200, 400))).toEqual({
    width: 200,
    height: 400,
    rotation: (360 - turned) % 360,
    words: [{ text: "Total", box: [20, 80, 100, 100], confidence: 0.9 }],
  });
});

it("scales down a page above 10,000 pixels, and gives boxes in the original's", async () => {
  textract.script({ words });
  expect((await recognise(blank(100, 20_000))).words[0].box).toEqual([10, 4000, 50, 5000]);
  expect(textract.images.at(-1)).toMatchObject({ format: "png", height: 10_000 });
});

it("sends a photograph that is too large for PNG as JPEG", async () => {
  await recognise({ width: 1600, height: 1600, pixels: randomBytes(1600 * 1600 * 4) });
  expect(textract.images.at(-1)).toMatchObject({ format: "jpeg", width: 1600 });
});

it.each([
  ["ProvisionedThroughputExceededException", "aws_unavailable", true],
  ["BadDocumentException", "ocr_failed", false],
  ["SubscriptionRequiredException", "ocr_access_denied", false],
])("names %s as %s", async (type, code, retryable) => {
  textract.script(new Refusal(type));
  await expect(recognise(blank(20, 20))).rejects.toMatchObject({ code, retryable });
});
