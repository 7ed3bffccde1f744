import { afterAll, describe, expect, it } from "vitest";
import { createLocalOcr } from "../../local/ocr/local-ocr.ts";
import { createTextractOcr } from "../../shared/adapters/aws/textract-ocr.ts";
import { readImage } from "../../shared/reading/image/read-image.ts";
import { readPdf } from "../../shared/reading/pdf/read-pdf.ts";
import { startFakeTextract } from "../support/fake-textract.ts";
import { buildPdf } from "../support/pdf-builder.ts";
import { linesOf, refusingOcr, wordsOf } from "../support/pdf-scans.ts";
import { expected, near, size, texts, tight, turned } from "../support/scanned-order.ts";

const textract = await startFakeTextract();
afterAll(textract.close);

// The fake cannot read, so it is told what the page's own text layer says.
const printed = await readPdf({ bytes: await buildPdf([{ texts, ...size }]) }, { ocr: refusingOcr });
const words = wordsOf(printed).map(({ text, box }) => ({
  text,
  box: box.map((edge, index) => edge / (index % 2 ? size.height : size.width)),
}));

describe.each([
  { name: "PP-OCR", ocr: createLocalOcr(), script() {} },
  { name: "Textract", ocr: createTextractOcr({ endpoint: textract.url }), script: textract.script },
])("$name as OCR", ({ ocr, script }) => {
  it.each([0, 90, 180, 270])(
    "reads a page turned by %d degrees, with boxes on the upright page",
    async (degrees) => {
      script({ words, turned: degrees });
      const document = await readImage({ bytes: await turned(degrees) }, { ocr });
      expect(linesOf(document).map(tight)).toEqual(expected);
      expect(document.pages[0]).toMatchObject({ width: 680, height: 260 });
      expect(document.pages[0].turn ?? 0).toBe((360 - degrees) % 360);
      expect(wordsOf(document)[2].box).toEqual(near([196, 40, 302, 63], 6));
      expect(wordsOf(document)[2].confidence).toBeGreaterThan(0.8);
      expect(wordsOf(document).filter(({ confidence }) => !(confidence > 0 && confidence <= 1))).toEqual([]);
    },
  );

  it.each([
    [1, 1],
    [20, 10],
    [300, 200],
    [3000, 2],
  ])("finds nothing on a blank of %d by %d pixels", async (width, height) => {
    script({ words: [] });
    const pixels = new Uint8Array(width * height * 4).fill(255);
    expect(await ocr.recognise({ width, height, pixels })).toEqual({ width, height, rotation: 0, words: [] });
  });
});
