import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { createLocalOcr } from "../../../local/ocr/local-ocr.ts";
import { readImage } from "../../../shared/reading/image/read-image.ts";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { linesOf, scanOf, wordsOf } from "../../support/pdf-scans.ts";
import { expected, near, rows, scan, size, tight, turned } from "../../support/scanned-order.ts";

const ocr = createLocalOcr();

it("finds the rows of a table that lies askew", async () => {
  const [table] = (await readImage({ bytes: await turned(-6) }, { ocr })).pages[0].tables;
  expect([table.header, ...table.rows].map((row) => row.map((cell) => tight(cell.text)))).toEqual(
    rows.map((row) => row.map(tight)),
  );
});

it("reads a scanned PDF page that lies on its side", async () => {
  const document = await readPdf(
    { bytes: await buildPdf([{ texts: [], image: scan, rotate: 90, ...size }]) },
    { ocr },
  );
  expect(linesOf(document).map(tight)).toEqual(expected);
  expect(document.pages[0]).toMatchObject({ ...size, turn: 270 });
  expect(wordsOf(document)[2].box).toEqual(near([98, 20, 151, 32], 4));
});

it("lets the process end once it is idle, and not before", async () => {
  const program = `
    const { createLocalOcr } = await import(${JSON.stringify(new URL("../../../local/ocr/local-ocr.ts", import.meta.url).href)});
    const page = await createLocalOcr().recognise({ width: 40, height: 30, pixels: new Uint8Array(4800) });
    console.log(page.width);`;
  const options = { timeout: 50_000 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--import", "tsx", "--input-type=module", "-e", program],
    options,
  );
  expect(stdout).toContain("40");
});

it("reads small print that stands far below a large title", async () => {
  const page = await scanOf({
    texts: [
      { text: "ACME", x: 30, y: 160, size: 170, bold: true },
      { text: "Northwind Traders", x: 30, y: 230, size: 48 },
      { text: "Payment is due within thirty days", x: 40, y: 500, size: 6.5 },
    ],
    width: 700,
    height: 990,
  });
  expect(linesOf(await readImage({ bytes: page }, { ocr }))).toEqual([
    "ACME",
    "Northwind Traders",
    "Payment is due within thirty days",
  ]);
}, 120_000);

it("reads pound signs, which the recogniser leaves out", async () => {
  const amounts = ["£12.50", "£1,773.00", "E4471"];
  const texts = amounts.map((text, row) => ({ text, x: 20, y: 30 + 22 * row, size: 14 }));
  const bytes = await scanOf({ texts, width: 200, height: 100 });
  expect(linesOf(await readImage({ bytes }, { ocr }))).toEqual(amounts);
});
