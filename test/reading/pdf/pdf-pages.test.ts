import { PDFDocument, PDFName } from "pdf-lib";
import { expect, it } from "vitest";
import { attachmentsOf } from "../../../shared/reading/pdf/attachments.ts";
import { withPdf } from "../../../shared/reading/pdf/open-pdf.ts";
import { countPages, slicePdf } from "../../../shared/reading/pdf/pdf-pages.ts";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { buildPdf } from "../../support/pdf-builder.ts";
import { linesOf, refusingOcr } from "../../support/pdf-scans.ts";

const numbered = (count) =>
  buildPdf(Array.from({ length: count }, (_, index) => [{ text: `Sheet ${index + 1}`, x: 72, y: 100 }]));
const textOf = async (bytes) => linesOf(await readPdf({ bytes }, { ocr: refusingOcr }));

it("makes a PDF of each range", async () => {
  const bytes = await numbered(4);
  const pieces = await slicePdf(bytes, [
    { first: 3, last: 4 },
    { first: 1, last: 1 },
  ]);
  expect(await countPages(bytes)).toBe(4);
  expect(await Promise.all(pieces.map(textOf))).toEqual([["Sheet 3", "Sheet 4"], ["Sheet 1"]]);
});

it("keeps a filled form's values in its piece", async () => {
  const pdf = await PDFDocument.load(await numbered(2));
  const field = pdf.getForm().createTextField("name");
  field.setText("Ada");
  field.addToPage(pdf.getPage(1), { x: 72, y: 600, width: 100, height: 14 });
  field.acroField.getWidgets()[0].dict.delete(PDFName.of("AP"));
  const box = pdf.getForm().createCheckBox("urgent");
  box.addToPage(pdf.getPage(1), { x: 72, y: 500, width: 9, height: 9 });
  box.check();
  const [piece] = await slicePdf(await pdf.save({ updateFieldAppearances: false }), [{ first: 2, last: 2 }]);
  expect(await textOf(piece)).toEqual(["Sheet 2", "Ada", "☒"]);
});

it.each([
  [0, 1],
  [2, 1],
  [2, 3],
  [1.5, 2],
])("refuses pages %d to %d of two", async (first, last) => {
  await expect(slicePdf(await numbered(2), [{ first, last }])).rejects.toMatchObject({
    code: "page_not_found",
  });
});

it("lists embedded files", async () => {
  const plain = await numbered(1);
  const pdf = await PDFDocument.load(plain);
  await pdf.attach(new TextEncoder().encode("<invoice/>"), "données.xml");
  const attachments = await withPdf({ bytes: await pdf.save() }, attachmentsOf);
  expect(attachments.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()])).toEqual([
    ["données.xml", "<invoice/>"],
  ]);
  expect(await withPdf({ bytes: plain }, attachmentsOf)).toEqual([]);
});
