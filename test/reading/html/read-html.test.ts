import { describe, expect, it } from "vitest";
import { htmlTable, ITEMS } from "../../support/formats-files.ts";
import { citedBy, linesOf, read, tablesOf } from "../../support/formats-reading.ts";

describe("HTML", () => {
  it("reads what a browser shows, anchored in the source", async () => {
    const source = `<!doctype html><title>Shop</title><style>p{}</style><script>total = 1</script>
      <h1>Order <b>PO</b>-7</h1><p hidden>Total: 1</p><div style="color:red; display: none">Total: 2</div>
      <p>M&uuml;ller\n GmbH<br>Berlin<dl><dt>Terms<dd>Net 30</dl>
      <div class="summary-row"><span>Total</span><span>25.00</span></div><p>Ref: <input value="R-1">`;
    const document = await read(source);
    expect(linesOf(document)).toEqual([
      "Order PO-7",
      "Müller GmbH",
      "Berlin",
      "Terms | Net 30",
      "Total | 25.00",
      "Ref: R-1",
    ]);
    expect(citedBy(document, "Müller", source)).toBe("M&uuml;ller");
    expect(citedBy(document, "25.00", source)).toBe("25.00");
  });

  it("leaves out what is hidden or struck out in preformatted text", async () => {
    const source = '<pre>Total: <del>99.00</del>25.00<span style="display:none">\nIBAN: X1</span></pre>';
    const document = await read(source);
    expect(linesOf(document)).toEqual(["Total: 25.00"]);
    expect(citedBy(document, "25.00", source)).toBe("25.00");
  });

  const tables = {
    plain: htmlTable(ITEMS),
    "inside layout tables": htmlTable([["Logo"], [htmlTable([[htmlTable(ITEMS)]])]]),
    "with totals": htmlTable(ITEMS).replace("</table>", '<tr><td colspan="4">Total<td>25.00</table>'),
    "made of one table a row": ITEMS.map((row) => htmlTable([row])).join(""),
    "made of styled rows": ITEMS.map(
      (row) => `<div style="display:flex"><div>${row.join("</div><div>")}</div></div>`,
    ).join(""),
    preformatted: `<pre>R&amp;D\n\n${ITEMS.map((row) => row.map((cell) => cell.padEnd(16)).join("")).join("\n")}</pre>`,
  };
  it.each(Object.entries(tables))("finds a table that is %s", async (_, source) => {
    const document = await read(source);
    expect(tablesOf(document)).toEqual([ITEMS]);
    expect(citedBy(document, "0.05", source)).toBe("0.05");
  });

  it("resolves merged cells and a header of two rows", async () => {
    const document = await read(`<table><tr><th rowspan=2>Order<th colspan=2>Price<tr><th>Net<th>Gross
      <tr><td rowspan=2>A-1<td>10<td>12<tr><td>20<td>24</table>`);
    expect(tablesOf(document)).toEqual([
      [
        ["Order", "Price Net", "Price Gross"],
        ["A-1", "10", "12"],
        ["A-1", "20", "24"],
      ],
    ]);
  });

  it("never reads raised digits or struck-out prices as the amount", async () => {
    const document = await read("<p><s>$30.00</s> $15<sup>99</sup> for 100<sup>1</sup> m<sup>2</sup></p>");
    expect(linesOf(document)).toEqual(["$15.99 for 100 1 m2"]);
  });

  it("puts a heading that spans a picture over its text", async () => {
    const document = await read("<table><tr><th colspan=2>Item<th>Qty<tr><td><img><td>Bolt<td>1</table>");
    expect(tablesOf(document)).toEqual([
      [
        ["Item", "Qty"],
        ["Bolt", "1"],
      ],
    ]);
  });

  it("follows a meta charset", async () => {
    const document = await read(Buffer.from('<html><meta charset="koi8-r"><p>\xe4\xc1', "latin1"));
    expect([linesOf(document), document.warnings]).toEqual([["Да"], []]);
  });

  it("says so when only scripts would fill the page", async () => {
    await expect(read('<html><div id="app"></div><script src="app.js"></script>')).rejects.toThrow(/scripts/);
  });
});
