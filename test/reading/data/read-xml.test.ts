import { describe, expect, it } from "vitest";
import { citedBy, linesOf, read, tablesOf } from "../../support/formats-reading.ts";

describe("XML", () => {
  it("reads elements, attributes and a list of one", async () => {
    const source = `<?xml version="1.0"?><o:Order xmlns:o="urn:o" number="PO-7"><Buyer><Name>Tom &amp; Co</Name></Buyer>
      <Note><![CDATA[Gate <4>]]></Note><Total currency='EUR'>15.00</Total><Lines><Line sku="007"><Qty>10</Qty></Line></Lines></o:Order>`;
    const document = await read(source);
    expect(linesOf(document).slice(0, 5)).toEqual([
      "Order number: | PO-7",
      "Buyer Name: | Tom & Co",
      "Note: | Gate <4>",
      "Total: | 15.00",
      "Total currency: | EUR",
    ]);
    expect(tablesOf(document)).toEqual([
      [
        ["sku", "Qty"],
        ["007", "10"],
      ],
    ]);
    for (const word of ["PO-7", "Co", "<4>", "EUR", "007"])
      expect(citedBy(document, word, source)).toBe(word);
    expect(document.data).toMatchObject({ Order: { "@number": "PO-7", Total: { "#text": "15.00" } } });
  });

  it("follows the declared encoding", async () => {
    const document = await read(
      Buffer.from('<?xml version="1.0" encoding="ISO-8859-15"?><a><b>5 \xa4</b></a>', "latin1"),
    );
    expect([linesOf(document), document.warnings]).toEqual([["b: | 5 €"], []]);
  });

  it.each([
    ["damaged_file", "<?xml version='1.0'?><order><total>12"],
    ["damaged_file", "<order><total>12</order>"],
    ["xml_entities", '<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>'],
  ])("refuses with %s: %s", async (code, source) => {
    await expect(read(source)).rejects.toMatchObject({ code });
  });
});
