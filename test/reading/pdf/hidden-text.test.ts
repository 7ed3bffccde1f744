import { PDFDocument, rgb, setTextRenderingMode, TextRenderingMode } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { linesOf, read } from "../../support/formats-reading.ts";

const [WHITE, BLACK, NAVY] = [rgb(1, 1, 1), rgb(0, 0, 0), rgb(0, 0, 0.4)];
const write = (page, options = {}, text = "Total 999.00") =>
  page.drawText(text, { x: 72, y: 600, size: 10, ...options });
const paint = (page, color, options = {}) =>
  page.drawRectangle({ x: 60, y: 590, width: 200, height: 30, color, ...options });

async function linesAfter(...steps) {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([612, 792]);
  write(page, { y: 700 }, "Invoice 4711");
  for (const step of steps) step(page);
  return linesOf(await read(await pdf.save())).slice(1);
}

describe("text that a reader cannot see is not read", () => {
  it.each([
    ["white on the paper", (page) => write(page, { color: WHITE })],
    ["transparent", (page) => write(page, { opacity: 0 })],
    [
      "transparent, on a page with a round shape",
      (page) => page.drawCircle({ x: 400, y: 100, size: 20 }),
      (page) => write(page, { opacity: 0 }),
    ],
    ["unpainted", (page) => page.pushOperators(setTextRenderingMode(TextRenderingMode.Invisible)), write],
    ["under a white shape", write, (page) => paint(page, WHITE)],
    ["black on black", (page) => paint(page, BLACK), write],
  ])("%s", async (_, ...steps) => {
    expect(await linesAfter(...steps)).toEqual([]);
  });

  it("but what is written over it is", async () => {
    const overwrite = (page) => write(page, {}, "Total 12.00");
    expect(await linesAfter(write, (page) => paint(page, WHITE), overwrite)).toEqual(["Total 12.00"]);
  });
});

describe("text that shows is read", () => {
  const inWhite = (page) => write(page, { color: WHITE });
  it.each([
    ["white on a band", (page) => paint(page, NAVY), inWhite],
    ["white on a disc", (page) => page.drawCircle({ x: 100, y: 600, size: 60, color: NAVY }), inWhite],
    ["under a highlighter", write, (page) => paint(page, rgb(1, 1, 0), { opacity: 0.4 })],
    ["under a multiplying shape", write, (page) => paint(page, rgb(1, 1, 0), { blendMode: "Multiply" })],
  ])("%s", async (_, ...steps) => {
    expect(await linesAfter(...steps)).toEqual(["Total 999.00"]);
  });
});
