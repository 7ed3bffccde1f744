import sharp from "sharp";
import { describe, expect, it } from "vitest";
import {
  docxOf,
  ITEMS,
  officeTable,
  paragraph,
  pptxOf,
  relationships,
  shape,
} from "../../support/formats-files.ts";
import { citedBy, linesOf, read, tablesOf } from "../../support/formats-reading.ts";

describe("DOCX", () => {
  it("reads headers, text boxes, tabs, tables and footers, but not deleted text", async () => {
    const box = `<w:txbxContent>${paragraph("Urgent")}</w:txbxContent>`;
    const body = `<w:p><w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs></w:pPr><w:r><w:t>Number:</w:t><w:tab/><w:t>PO</w:t></w:r>
      <w:del><w:r><w:delText>-6</w:delText></w:r></w:del><w:ins><w:r><w:t>-7</w:t></w:r></w:ins>
      <w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r></w:p>`;
    const document = await read(
      docxOf(body + officeTable(ITEMS), {
        "word/_rels/document.xml.rels": relationships([
          ["footer", "footer1.xml"],
          ["header", "/word/header1.xml"],
        ]),
        "word/header1.xml": `<w:hdr>${paragraph("Acme &amp; Co")}</w:hdr>`,
        "word/footer1.xml": `<w:ftr>${paragraph("IBAN DE02")}</w:ftr>`,
      }),
    );
    expect(linesOf(document)).toEqual([
      "Acme & Co",
      "Number: | PO-7",
      "Urgent",
      ...ITEMS.map((row) => row.join(" | ")),
      "IBAN DE02",
    ]);
    expect(tablesOf(document)).toEqual([ITEMS]);
    const asRead = document.pages[0].lines.map(({ text }) => text).join("\n");
    expect(citedBy(document, "0.05", asRead)).toBe("0.05");
  });

  it("gives a merged cell to each of its rows", async () => {
    const table = officeTable([
      ["Order", "Item", "Qty"],
      ["A-1", "Bolt", "1"],
      ["merged", "Nut", "2"],
    ]);
    const document = await read(
      docxOf(table.replace(paragraph("merged"), "<w:tcPr><w:vMerge/></w:tcPr><w:p/>")),
    );
    expect(tablesOf(document)[0][2]).toEqual(["A-1", "Nut", "2"]);
  });

  it("reads a scan that was pasted into an empty document", async () => {
    const scan = await sharp({ create: { width: 600, height: 800, channels: 3, background: "white" } })
      .png()
      .toBuffer();
    const words = [{ text: "Scanned", box: [10, 10, 90, 30], confidence: 0.99 }];
    const ocr = { recognise: async ({ width, height }) => ({ width, height, rotation: 0, words }) };
    const parts = {
      "word/_rels/document.xml.rels": relationships([["image", "media/scan.png"]]),
      "word/media/scan.png": scan,
    };
    const document = await read(docxOf("<w:p/>", parts), {}, { ocr });
    expect([linesOf(document), document.pages[0].file]).toEqual([["Scanned"], "scan.png"]);
  });

  it("names a password as the cause", async () => {
    const bytes = Buffer.concat([
      Buffer.from("d0cf11e0a1b11ae1", "hex"),
      Buffer.from("EncryptedPackage", "utf16le"),
    ]);
    for (const name of ["a.docx", "a.xlsx", "a.pptx"])
      await expect(read(bytes, { name })).rejects.toMatchObject({ code: "password_protected" });
  });
});

describe("PPTX", () => {
  it("leaves out a price that is struck out", async () => {
    const run = (text, strike) => `<a:r><a:rPr strike="${strike}"/><a:t>${text}</a:t></a:r>`;
    const price = run("Price: ", "noStrike") + run("99.00", "sngStrike") + run("25.00", "noStrike");
    const document = await read(pptxOf([`<p:sp><p:txBody><a:p>${price}</a:p></p:txBody></p:sp>`]));
    expect(linesOf(document)).toEqual(["Price: 25.00"]);
  });

  it("reads slides in their order and shapes by their place", async () => {
    const first = shape("PO-7", 4e6, 2e6) + shape("Number", 1e6, 2.05e6) + shape("Order", 1e6, 1e5);
    const document = await read(
      pptxOf([first, `<p:graphicFrame>${officeTable(ITEMS, "a")}</p:graphicFrame>`]),
    );
    expect(linesOf(document).slice(0, 2)).toEqual(["Order", "Number | PO-7"]);
    expect(tablesOf(document)).toEqual([ITEMS]);
    expect(document.pages.map(({ tables }) => tables.length)).toEqual([0, 1]);
  });
});
