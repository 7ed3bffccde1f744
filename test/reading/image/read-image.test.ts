import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { expect, it } from "vitest";
import { readImage } from "../../../shared/reading/image/read-image.ts";
import { renderPage } from "../../../shared/reading/render-page.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { refusingOcr, scriptedOcr, wordsOf } from "../../support/pdf-scans.ts";

const found = [{ text: "Total", box: [0.25, 0.5, 0.75, 0.75] }];

/** 80 by 40 pixels, black on the left and white on the right. */
const halves = () =>
  sharp(
    Uint8Array.from({ length: 3200 }, (_, at) => (at % 80 < 40 ? 0 : 255)),
    { raw: { width: 80, height: 40, channels: 1 } },
  );
const isDark = ({ pixels, width }, x, y) => pixels[4 * (y * width + x)] < 100;

it.each([
  ["jpeg", () => halves().jpeg().toBuffer()],
  ["jpeg", () => halves().toColourspace("cmyk").jpeg().toBuffer()],
  ["png", () => halves().toColourspace("grey16").png().toBuffer()],
  ["webp", () => halves().webp().toBuffer()],
  ["tiff", () => halves().tiff().toBuffer()],
  ["heic", () => readFileSync(new URL("halves.heic", import.meta.url))],
])("decodes %s", async (type, make) => {
  const ocr = scriptedOcr(found);
  const document = await readImage({ bytes: await make() }, { ocr });
  expect(document).toMatchObject({ type, pages: [{ number: 1, width: 80, height: 40 }], warnings: [] });
  expect(ocr.seen[0].pixels).toHaveLength(80 * 40 * 4);
  expect([isDark(ocr.seen[0], 10, 20), isDark(ocr.seen[0], 70, 20)]).toEqual([true, false]);
  expect(wordsOf(document)[0].box).toEqual([20, 20, 60, 30]);
});

it("applies the EXIF orientation", async () => {
  const ocr = scriptedOcr(found);
  const { pages } = await readImage(
    { bytes: await halves().withMetadata({ orientation: 6 }).jpeg().toBuffer() },
    { ocr },
  );
  expect(pages[0]).toMatchObject({ width: 40, height: 80 });
  expect([isDark(ocr.seen[0], 20, 10), isDark(ocr.seen[0], 20, 70)]).toEqual([true, false]);
});

it("reads every page of a TIFF", async () => {
  const sheets = await Promise.all([halves().png().toBuffer(), halves().flop().png().toBuffer()]);
  const bytes = await sharp(sheets, { join: { animated: true } })
    .tiff()
    .toBuffer();
  const ocr = scriptedOcr(found);
  const { pages } = await readImage({ bytes, firstPage: 3 }, { ocr });
  expect(pages.map((page) => page.number)).toEqual([3, 4]);
  expect(ocr.seen.map((raster) => isDark(raster, 10, 20))).toEqual([true, false]);
});

it("shrinks a large image for OCR, and still points into the original", async () => {
  const ocr = scriptedOcr(found);
  const document = await readImage(
    { bytes: await halves().resize(8000, 4000, { kernel: "nearest" }).png().toBuffer() },
    { ocr },
  );
  expect(ocr.seen[0].width).toBeLessThan(6000);
  expect(wordsOf(document)[0].box).toEqual([2000, 2000, 6000, 3000]);
});

it("refuses a huge image by its header", async () => {
  const bytes = await halves().png().toBuffer();
  bytes.writeUInt32BE(60_000, 16);
  bytes.writeUInt32BE(60_000, 20);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  await expect(readImage({ bytes }, { ocr: refusingOcr })).rejects.toMatchObject({ code: "image_too_large" });
});

it.each(["jpeg", "png", "webp"] as const)("refuses a cut-off %s", async (format) => {
  const whole = await halves().resize(800).toFormat(format).toBuffer();
  const bytes = whole.subarray(0, whole.length * 0.8);
  await expect(readImage({ bytes }, { ocr: refusingOcr })).rejects.toMatchObject({ code: "damaged_file" });
});

it.each([
  ["page_unreadable", []],
  ["page_hard_to_read", [{ ...found[0], confidence: 0.4 }]],
])("warns with %s", async (code, words) => {
  const { warnings } = await readImage(
    { bytes: await halves().png().toBuffer() },
    { ocr: scriptedOcr(words) },
  );
  expect(warnings).toMatchObject([{ code }]);
});

it("renders a sideways image as its boxes see it", async () => {
  const [file, ocr] = [{ bytes: await halves().png().toBuffer() }, scriptedOcr(found, 90)];
  const [page] = (await readImage(file, { ocr })).pages;
  expect(page).toMatchObject({ width: 40, height: 80, turn: 90 });
  for (const hint of [{ turn: page.turn }, { ocr }]) {
    const { image, width, height } = await renderPage(file, 1, { maxEdge: 40, format: "jpeg", ...hint });
    expect([width, height]).toEqual([20, 40]);
    expect((await sharp(image).raw().toBuffer())[0]).toBeLessThan(100);
  }
});

it("renders a sideways PDF page with its text where the boxes are", async () => {
  const bytes = await buildPdf([[{ text: "MMMM", x: 100, y: 720, angle: 90, bold: true }]]);
  const { image, width, height } = await renderPage({ bytes, firstPage: 5 }, 5, {
    maxEdge: 792,
    format: "png",
  });
  expect([width, height]).toEqual([792, 612]);
  const word = await sharp(image).extract({ left: 72, top: 92, width: 33, height: 10 }).raw().toBuffer();
  expect(Math.min(...word)).toBeLessThan(100);
  await expect(renderPage({ bytes }, 2, { maxEdge: 100, format: "png" })).rejects.toMatchObject({
    code: "page_not_found",
  });
});
