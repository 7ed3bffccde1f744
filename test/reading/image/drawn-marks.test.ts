import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { recogniseFrame } from "../../../shared/reading/image/recognise-page.ts";
import { layOutPage } from "../../../shared/reading/layout/lay-out-page.ts";

const word = (text, left, top = 40) => ({
  text,
  box: [left, top, left + 12 * text.length, top + 20],
  confidence: 0.99,
});

/** The shapes are drawn, and the words are what an OCR engine says of them. */
async function pageOf(shapes, words, rotation = 0) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200" fill="none" stroke="#000" stroke-width="2">${shapes}</svg>`;
  const { data, info } = await sharp(Buffer.from(svg))
    .rotate(-rotation)
    .raw()
    .toBuffer({ resolveWithObject: true });
  const raster = { width: info.width, height: info.height, pixels: data };
  const ocr = { recognise: async () => ({ width: 400, height: 200, rotation, words }) };
  const { width, height } = raster;
  return layOutPage({ ...(await recogniseFrame({ width, height, raster }, ocr)), number: 1 });
}

describe("rules in a scan", () => {
  const headings = [word("Qty", 60), word("Price", 108), word("4", 60, 80), word("9.50", 108, 80)];
  const firstLine = ({ lines }) => lines[0].segments.map(({ text }) => text);

  it.each([0, 90, 180, 270])("part the cells of a page that is turned by %d degrees", async (rotation) => {
    const page = await pageOf('<path d="M101 20 L103 150"/>', headings, rotation);
    expect(firstLine(page)).toEqual(["Qty", "Price"]);
  });

  it("are not seen in a stroke as short as a letter", async () => {
    expect(firstLine(await pageOf('<path d="M102 40 V60"/>', headings))).toEqual(["Qty Price"]);
  });
});

describe("boxes in a scan", () => {
  const square = (left) => `<rect x="${left}" y="41" width="18" height="18"/>`;
  const options = [word("Prepaid", 50), word("Collect", 200)];

  it("are read as empty or ticked", async () => {
    const shapes = `${square(24)}${square(174)}<path d="M174 41 l18 18 m0 -18 l-18 18"/>`;
    const { lines } = await pageOf(shapes, [...options, word("X", 177)]);
    expect(lines[0].text).toBe("☐ Prepaid ☒ Collect");
  });

  it("are not seen in a round letter", async () => {
    const { lines } = await pageOf('<circle cx="33" cy="50" r="9"/>', [word("O", 27), ...options]);
    expect(lines[0].text).toBe("O Prepaid Collect");
  });
});
