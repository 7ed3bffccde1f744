import { PDFDocument, PDFHexString, PDFName, StandardFonts } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { loadPdfium } from "../../../shared/reading/pdf/pdfium.ts";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { linesOf, refusingOcr, scanOf, scriptedOcr, wordsOf } from "../../support/pdf-scans.ts";

const read = (bytes, ocr = refusingOcr) => readPdf({ bytes }, { ocr });
const near = (box) => box.map((value) => expect.closeTo(value, -0.4));
const total = [{ text: "Total: 12.50", x: 72, y: 100 }];

/** A page with a hand-written content stream, and optionally a character map for its font. */
async function rawPdf(content: string, meanings?: Record<string, string>) {
  const pdf = await PDFDocument.create();
  const { context } = pdf;
  const font = context.obj({ Type: "Font", Subtype: "Type1", BaseFont: "Helvetica" });
  if (meanings) {
    const pairs = Object.entries(meanings).map(
      ([code, text]) =>
        `<${Buffer.from(code).toString("hex")}> <${Buffer.from(text, "utf16le").swap16().toString("hex")}>`,
    );
    const map = `1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(" ")} endbfchar`;
    font.set(PDFName.of("ToUnicode"), context.register(context.stream(map)));
  }
  const { node } = pdf.addPage([612, 792]);
  node.setFontDictionary(PDFName.of("F"), context.register(font));
  node.addContentStream(context.register(context.stream(`BT /F 10 Tf 72 700 Td ${content} ET`)));
  return pdf.save();
}

describe("text", () => {
  it("gives words with boxes from the top left, and numbers pages as in the original", async () => {
    const bytes = await buildPdf([[...total, { text: "Paid", x: 300, y: 100, bold: true }]]);
    const { pages, warnings } = await readPdf({ bytes, firstPage: 7 }, { ocr: refusingOcr });
    expect(warnings).toEqual([]);
    expect(pages).toMatchObject([{ number: 7, width: 612, height: 792, printed: true }]);
    expect(pages[0].lines[0].segments.map((segment) => segment.text)).toEqual(["Total: 12.50", "Paid"]);
    expect(pages[0].lines[0].words[2]).toEqual({ text: "Paid", bold: true, box: near([300, 92, 321, 102]) });
  });

  it.each([
    ["cells drawn in one operation", "[(Bolt) -9000 (4) -5000 (2.50)] TJ", ["Bolt", "4", "2.50"]],
    ["kerning", "[(In) 30 (v) -40 (oice)] TJ", ["Invoice"]],
    ["a word drawn backwards", "11.12 0 Td (34) Tj -11.12 0 Td (12) Tj", ["1234"]],
    ["text printed twice to look bold", "(Total 100) Tj 0.4 0 Td (Total 100) Tj", ["Total", "100"]],
    ["dot leaders", "(Freight........9.00) Tj", ["Freight", "9.00"]],
    ["text beyond the page", "(Seen) Tj 900 0 Td (Unseen) Tj", ["Seen"]],
  ])("reads %s", async (_, content, expected) => {
    expect(wordsOf(await read(await rawPdf(content))).map((word) => word.text)).toEqual(expected);
  });

  it("spells out ligatures and keeps Chinese text together", async () => {
    const bytes = await rawPdf("(ofXce ABCD) Tj", { X: "ﬁ", A: "发", B: "票", C: "⾦", D: "额" });
    expect(linesOf(await read(bytes))).toEqual(["office 发票金额"]);
  });

  it("keeps a watermark and a note up the margin out of the lines that they cross", async () => {
    const crossing = [
      { text: "COPY", x: 100, y: 110, size: 14, angle: 40 },
      { text: "Form 7", x: 30, y: 110, angle: 90 },
    ];
    expect(linesOf(await read(await buildPdf([[...total, ...crossing]])))).toEqual([
      "Total: 12.50",
      "Form 7",
      "COPY",
    ]);
  });

  it("measures from the visible part of a cropped page", async () => {
    const pdf = await PDFDocument.load(await buildPdf([total]));
    pdf.getPage(0).setCropBox(50, 400, 300, 342);
    const document = await read(await pdf.save());
    expect(document.pages[0]).toMatchObject({ width: 300, height: 342 });
    expect(wordsOf(document)[0].box).toEqual(near([22, 42, 47, 52]));
  });
});

it.each([
  ["a rotated page whose text is drawn to match", 90, 90, undefined],
  ["a sideways table on an upright page", 0, 90, 90],
  ["a sideways table on a page turned the wrong way", 270, 90, 180],
])("turns %s upright", async (_, rotate, angle, turn) => {
  const document = await read(
    await buildPdf([{ rotate, texts: [{ text: "Total: 12.50", x: 100, y: 720, angle }] }]),
  );
  expect(document.pages[0]).toMatchObject({ width: 792, height: 612 });
  expect(document.pages[0].turn).toBe(turn);
  expect(wordsOf(document)[0]).toEqual({ text: "Total:", box: near([72, 92, 97, 102]) });
});

it.each([true, false])("reads a filled form beside its labels (appearances saved: %s)", async (saved) => {
  const labels = [
    { text: "Name: ______________", x: 72, y: 100 },
    { text: "Urgent", x: 90, y: 140 },
    { text: "Fragile", x: 90, y: 160 },
  ];
  const pdf = await PDFDocument.load(await buildPdf([labels]));
  const [page, form] = [pdf.getPage(0), pdf.getForm()];
  const name = form.createTextField("name");
  name.addToPage(page, {
    x: 106,
    y: 688,
    width: 120,
    height: 14,
    font: await pdf.embedFont(StandardFonts.Helvetica),
  });
  name.setFontSize(10);
  name.setText("Ada Byron");
  form.createCheckBox("urgent").addToPage(page, { x: 74, y: 650, width: 9, height: 9 });
  form.createCheckBox("fragile").addToPage(page, { x: 74, y: 630, width: 9, height: 9 });
  form.getCheckBox("urgent").check();
  if (!saved) name.acroField.getWidgets()[0].dict.delete(PDFName.of("AP"));
  const document = await read(await pdf.save({ updateFieldAppearances: saved }));
  expect(linesOf(document)).toEqual(["Name: Ada Byron", "☒ Urgent", "☐ Fragile"]);
});

it("warns that a dynamic XFA form shows only a placeholder", async () => {
  const pdf = await PDFDocument.load(await buildPdf([[{ text: "Please wait", x: 72, y: 100 }]]));
  const { context, catalog } = pdf;
  catalog.set(
    PDFName.of("AcroForm"),
    context.obj({ Fields: [], XFA: context.register(context.stream("<xdp/>")) }),
  );
  catalog.set(PDFName.of("NeedsRendering"), context.obj(true));
  expect((await read(await pdf.save())).warnings).toMatchObject([{ code: "form_unreadable" }]);
});

describe("scans", () => {
  const found = [{ text: "Scanned", box: [0.5, 0.5, 0.75, 0.52] }];
  const picture = () => scanOf({ texts: [], width: 20, height: 20 });

  it("recognises only the scanned pages of a mixed file, in points", async () => {
    const ocr = scriptedOcr(found);
    const document = await read(await buildPdf([total, { texts: [], image: await picture() }]), ocr);
    expect(ocr.seen).toHaveLength(1);
    expect(linesOf(document)).toEqual(["Total: 12.50", "Scanned"]);
    expect(wordsOf(document)[2]).toMatchObject({ box: near([306, 396, 459, 412]), confidence: 0.99 });
  });

  it("reads a scan that carries a digital stamp, and the stamp once", async () => {
    const ocr = scriptedOcr([...found, { text: "RECE1VED", box: [0.117, 0.116, 0.2, 0.129] }]);
    const bytes = await buildPdf([{ texts: [{ text: "RECEIVED", x: 72, y: 100 }], image: await picture() }]);
    expect(linesOf(await read(bytes, ocr))).toEqual(["RECEIVED", "Scanned"]);
  });

  it("trusts the text on a full-page letterhead", async () => {
    const texts = Array.from({ length: 12 }, (_, line) => ({
      text: "Plain words of an ordinary letter",
      x: 72,
      y: 200 + 14 * line,
    }));
    expect(linesOf(await read(await buildPdf([{ texts, image: await picture() }])))).toHaveLength(12);
  });

  it.each([
    ["private characters", [..."\ue001\ue002\ue003\ue004\ue005"]],
    ["symbols", [..."!#$%&"]],
  ])("recognises a page whose font maps to %s", async (_, [a, b, c, d, e]) => {
    const bytes = await rawPdf("(abcde edcba badce cabde decab abced) Tj", { a, b, c, d, e });
    expect(linesOf(await read(bytes, scriptedOcr(found)))).toEqual(["Scanned"]);
  });

  it("recognises the garbled words among sound ones", async () => {
    const bytes = await rawPdf("(The sum that is now payable is XYZ) Tj", {
      X: "\ue001",
      Y: "\ue002",
      Z: "\ue003",
    });
    expect(linesOf(await read(bytes, scriptedOcr(found)))).toEqual([
      "The sum that is now payable is",
      "Scanned",
    ]);
  });

  it("warns of an illegible scan and of an empty file, but not of a blank page among others", async () => {
    const illegible = await read(
      await buildPdf([total, [], { texts: [], image: await picture() }]),
      scriptedOcr([]),
    );
    expect(illegible.warnings).toEqual([
      { code: "page_unreadable", message: expect.stringContaining("page 3") },
    ]);
    expect((await read(await buildPdf([[]]))).warnings).toMatchObject([{ code: "page_unreadable" }]);
  });
});

describe("bad files", () => {
  it("names a password", async () => {
    const pdf = await PDFDocument.load(await buildPdf([total]));
    const key = PDFHexString.of("ab".repeat(32));
    pdf.context.trailerInfo.Encrypt = pdf.context.obj({
      Filter: "Standard",
      V: 1,
      R: 2,
      P: -4,
      O: key,
      U: key,
    });
    await expect(read(await pdf.save({ useObjectStreams: false }))).rejects.toMatchObject({
      code: "password_protected",
    });
  });

  it.each([0.2, 0.6, 0.95])("refuses a file cut off at %d of its length", async (share) => {
    const bytes = await buildPdf([total, total, total]);
    await expect(read(bytes.subarray(0, bytes.length * share))).rejects.toMatchObject({
      code: "truncated_file",
    });
  });

  it("refuses a cut-off revision, although the one before it is whole", async () => {
    const bytes = Buffer.concat([await buildPdf([total]), Buffer.from("\n9 0 obj\n<< /Length 80 >>")]);
    await expect(read(bytes)).rejects.toMatchObject({ code: "truncated_file" });
  });

  it("accepts padding after the end", async () => {
    expect(linesOf(await read(Buffer.concat([await buildPdf([total]), Buffer.alloc(5000)])))).toEqual([
      "Total: 12.50",
    ]);
  });

  it("refuses what only looks like a PDF", async () => {
    await expect(read(Buffer.from("%PDF-1.4 nothing %%EOF"))).rejects.toMatchObject({ code: "damaged_file" });
  });
});

it("keeps concurrent documents apart, and frees their memory", async () => {
  const files = await Promise.all(
    ["A", "B", "C"].map((name) =>
      buildPdf(Array.from({ length: 25 }, (_, page) => [{ text: `${name}${page}`, x: 72, y: 100 }])),
    ),
  );
  const documents = await Promise.all(files.map((bytes) => read(bytes)));
  expect(documents.map((document) => linesOf(document).at(-1))).toEqual(["A24", "B24", "C24"]);

  const { runtime } = await loadPdfium();
  const heavy = Buffer.concat([await buildPdf([total]), Buffer.alloc(runtime.HEAPU8.length / 10)]);
  await read(heavy);
  const before = runtime.HEAPU8.length;
  for (let round = 0; round < 30; round++) await read(heavy);
  expect(runtime.HEAPU8.length).toBe(before);
});
