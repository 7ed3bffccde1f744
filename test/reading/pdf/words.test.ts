import { PDFDocument, PDFName } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { refusingOcr } from "../../support/pdf-scans.ts";

const hex = (text: string) => Buffer.from(text, "utf16le").swap16().toString("hex");

/** Strings between « and » are drawn from left to right, in glyphs half as wide as the font's size of 10. */
async function pageOf(content: string, { drawing = "", type3 = false } = {}) {
  const pdf = await PDFDocument.create();
  const { context } = pdf;
  const codes = new Map<string, string>();
  const codeOf = (character: string) => {
    const code = codes.get(character) ?? (33 + codes.size).toString(16);
    codes.set(character, code);
    return code;
  };
  const drawn = content.replace(/«(.*?)»/g, (_, text: string) => `<${[...text].map(codeOf).join("")}>`);
  const pairs = [...codes].map(([character, code]) => `<${code}> <${hex(character)}>`);
  const map = `1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(" ")} endbfchar`;
  const stream = (text: string) => context.register(context.stream(text));
  const narrowInk = {
    Subtype: "Type3",
    FontMatrix: [0.001, 0, 0, 0.001, 0, 0],
    FontBBox: [0, 0, 0, 0],
    CharProcs: { n: stream("500 0 150 0 350 700 d1 150 0 200 700 re f") },
  };
  const font = context.obj({
    Type: "Font",
    ...(type3 ? narrowInk : { Subtype: "Type1", BaseFont: "Helvetica" }),
    Encoding: { Differences: [33, ...pairs.map(() => (type3 ? "n" : "x"))] },
    FirstChar: 33,
    LastChar: 32 + pairs.length,
    Widths: pairs.map(() => 500),
    ToUnicode: stream(map),
  });
  const { node } = pdf.addPage([612, 792]);
  node.setFontDictionary(PDFName.of("F"), context.register(font));
  node.addContentStream(stream(`${drawing} BT /F 10 Tf 72 700 Td ${drawn} ET`));
  return (await readPdf({ bytes: await pdf.save() }, { ocr: refusingOcr })).pages[0];
}

const segmentsOf = async (...given: Parameters<typeof pageOf>) =>
  (await pageOf(...given)).lines.flatMap((line) => line.segments.map((segment) => segment.text));
const oneByOne = (text: string, step: number) => [...text].map((one) => `«${one}» Tj ${step} 0 Td`).join(" ");
const back = (text: string) => [...text].reverse().join("");

describe("characters to words", () => {
  it.each([
    ["character spacing", "2 Tc «AMOUNT» Tj", ["AMOUNT"]],
    ["spaced cells", "2.5 Tc [«1,480» -2000 «25» -2000 «7»] TJ", ["1,480", "25", "7"]],
    ["spaced words", "3 Tc [«BILL» -600 «TO»] TJ", ["BILL", "TO"]],
    ["spaced Japanese", "5 Tc «東京» Tj 60 0 Td «支店» Tj", ["東京", "支店"]],
    ["letters placed one by one", oneByOne("TOTAL", 8), ["TOTAL"]],
    ["digits in narrow cells", oneByOne("10432", 8), ["1 0 4 3 2"]],
    ["two cells parted by character spacing", "6 Tc «12» Tj", ["1", "2"]],
    [
      "one-letter words",
      "[«see» -300 «a» -300 «b» -300 «c» -300 «d» -300 «below»] TJ",
      ["see a b c d below"],
    ],
    ["condensed words", "50 Tz [«Net» -250 «total»] TJ", ["Net total"]],
    ["a date in a form's blanks", "[«令和» -900 «6» -400 «年» -900 «4» -400 «月»] TJ", ["令和6年4月"]],
    ["a month beside a count", "[«4月» -900 «12» -900 «3年»] TJ", ["4月", "12", "3年"]],
  ])("reads %s", async (_, content, expected) => {
    expect(await segmentsOf(content)).toEqual(expected);
  });

  it("keeps spaced digits apart where a rule runs between them", async () => {
    const drawing = "0.5 w 87 680 m 87 720 l S";
    expect(await segmentsOf("3 Tc «1234» Tj", { drawing })).toEqual(["12", "34"]);
  });

  it("measures a font without a height by its advances", async () => {
    expect(await segmentsOf("[«till» -300 «July»] TJ", { type3: true })).toEqual(["till July"]);
  });
});

describe("right-to-left text", () => {
  it.each([
    ["words", back("שלום עולם"), "שלום עולם"],
    ["numbers", `.${back("ימים")} 15-ב -1,200.50 ${back("יתרה")}`, "יתרה -1,200.50 ב-15 ימים."],
    ["a Latin phrase", `${back("חדש")} ,Acme (UK) Ltd ${back("לקוח")}`, "לקוח Acme (UK) Ltd, חדש"],
    ["brackets mapped by shape", `(${back("נטו")}) ${back("סכום")}`, "סכום (נטו)"],
    ["brackets mapped by role", back("סכום (נטו)"), "סכום (נטו)"],
    ["a name in an English line", `Sold to ${back("דנה לוי")} on 3 May`, "Sold to דנה לוי on 3 May"],
    ["nun mapped to eth", back("שðה"), "שנה"],
    ["presentation forms", `١٢٣ ${back("\ufeb3\ufefc\ufee1")}`, "سلام ١٢٣"],
  ])("reads %s", async (_, visual, expected) => {
    expect(await segmentsOf(`«${visual}» Tj`)).toEqual([expected]);
  });

  it("reads a ligature that is given as replacement text", async () => {
    const ligature = `/Span <</ActualText <feff${hex("لا")}>>> BDC «*» Tj EMC`;
    expect(await segmentsOf(`«م» Tj 5 0 Td ${ligature} 5 0 Td «س» Tj`)).toEqual(["سلام"]);
  });

  it("starts lines and cells at the right, and leaves words and columns where they lie", async () => {
    const rows = [
      [back("סכום"), back("כמות"), back("שם פריט")],
      ["51.00", "12", back("בורג קטן")],
      ["33.00", "30", back("צבע לבן")],
      ["45.00", "2", back("מברשת רכה")],
    ];
    const content = rows.map((row) => `${row.map((cell) => `«${cell}» Tj 100 0 Td`).join(" ")} -300 -16 Td`);
    const { lines, tables } = await pageOf(content.join(" "));
    expect(lines[1].text).toBe("בורג קטן 12 51.00");
    expect(lines[1].words.map(({ box }) => Math.round(box[0]))).toEqual([292, 272, 172, 72]);
    expect(tables[0].rows.at(-1)?.map((cell) => cell.text)).toEqual(["45.00", "2", "מברשת רכה"]);
  });
});
