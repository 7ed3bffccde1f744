import { describe, expect, it } from "vitest";
import { ITEMS } from "../../support/formats-files.ts";
import { citedBy, linesOf, read, tablesOf, wordOf } from "../../support/formats-reading.ts";

describe("plain text", () => {
  const tables = {
    aligned:
      "SKU    Description     Quantity  Unit price  Amount\n-----  --------------  --------  ----------  ------\n00123  Hex bolt M8           10        1.50   15.00\n00456  Washer, steel        200        0.05   10.00\n                                     Total:   25.00",
    "aligned, with a wrapped cell":
      "SKU    Description  Quantity  Unit price  Amount\n00123  Hex bolt           10        1.50   15.00\n       M8\n00456  Washer, steel     200        0.05   10.00",
    "aligned, with a cell that touches the next":
      "SKU   Description    Quantity  Unit price  Amount\n00123 Hex bolt M8          10        1.50   15.00\n00456 Washer, steel       200        0.05   10.00",
    "aligned, with a heading in colour":
      "\x1b[1;31mSKU\x1b[0m    Description     Quantity  Unit price  Amount\n00123  Hex bolt M8           10        1.50   15.00\n00456  Washer, steel        200        0.05   10.00",
    markdown: ITEMS.map(
      (row, index) => `| ${row.join(" | ")} |${index ? "" : "\n|---|:--|--:|---|---|"}`,
    ).join("\n"),
    tabs: ITEMS.map((row) => row.join("\t")).join("\r\n"),
    semicolons: ITEMS.map((row) => row.join(";")).join("\n"),
    quoted: ITEMS.map((row) => `> ${row.join(" | ")}`).join("\n"),
  };
  it.each(Object.entries(tables))("finds a table that is %s", async (_, table) => {
    const source = `Order number: PO-7\n\n${table}\n\nThanks, and best regards`;
    const document = await read(source, { name: "order.txt" });
    expect(tablesOf(document)).toEqual([ITEMS]);
    expect(citedBy(document, "0.05", source)).toBe("0.05");
    expect(linesOf(document).at(-1)).toBe("Thanks, and best regards");
  });

  it("keeps blocks that stand side by side apart", async () => {
    const document = await read("Bill to        Ship to\nAcme Ltd       Acme Depot\n               Dock 4");
    expect(tablesOf(document)).toEqual([]);
    expect(wordOf(document, "Dock").box[0]).toBe(wordOf(document, "Ship").box[0]);
  });

  it("reads a text message as it is", async () => {
    const document = await read("Hi, your code is 004211, valid 10 min 👍", { label: "sms.txt" });
    expect(document).toMatchObject({
      type: "text",
      pages: [{ printed: false, file: "sms.txt", tables: [] }],
    });
    expect(linesOf(document)).toEqual(["Hi, your code is 004211, valid 10 min 👍"]);
  });
});
