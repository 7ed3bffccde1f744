import { describe, expect, it } from "vitest";
import { htmlTable, ITEMS, workbookOf } from "../../support/formats-files.ts";
import { linesOf, read, tablesOf, warningCodes, wordOf } from "../../support/formats-reading.ts";

const number = (v, z, f?) => ({ t: "n", v, z, f });

describe.each(["xlsx", "xls"])("%s", (bookType) => {
  it("separates labels, the table and totals, and cites cells", async () => {
    const rows = [
      ["Purchase order"],
      ["Number", "PO-7", null, "Buyer", "Acme"],
      [],
      ...ITEMS,
      [null, null, null, "Total", 25],
    ];
    const document = await read(workbookOf({ Order: rows, Terms: [["Payment", "Net 30"]] }, { bookType }), {
      name: "wrong.csv",
    });
    expect(document.type).toBe(bookType);
    expect(tablesOf(document)).toEqual([ITEMS]);
    expect(linesOf(document)).toEqual(expect.arrayContaining(["Number | PO-7 | Buyer | Acme", "Total | 25"]));
    expect(wordOf(document, "00456").anchor).toEqual({ sheet: "Order", cell: "A6" });
    expect(wordOf(document, "30").anchor).toEqual({ sheet: "Terms", cell: "B1" });
  });

  it.each([
    [number(45356, "mm/dd/yy"), "2024-03-05"],
    [number(45356.5, "dd.mm.yyyy hh:mm"), "2024-03-05 12:00:00"],
    [number(0.75, "h:mm AM/PM"), "18:00:00"],
    [number(123, "00000"), "00123"],
    [number(1.234, "General"), "1.2340"],
    [number(1234, "#,##0"), "1234"],
    [number(0.1 + 0.2, "General"), "0.3"],
    [number(4006381333931, "General"), "4006381333931"],
    [number(0.0000001, "General"), "0.0000001"],
    [number(0.19, "0%"), "19%"],
    [number(-12.5, "#,##0.00 [$€-407];[Red](#,##0.00)"), "-12.50 €"],
    [number(0.0575, "0.00"), "0.0575"],
    [number(3, '0 "days"'), "3"],
  ])("spells %j as %s", async (cell, text) => {
    expect(linesOf(await read(workbookOf({ Sheet: [[cell]] }, { bookType })))).toEqual([text]);
  });

  it("follows the 1904 date system", async () => {
    const bytes = workbookOf(
      { Sheet: [[number(43894, "yyyy-mm-dd")]] },
      { bookType, WBProps: { date1904: true } },
    );
    expect(linesOf(await read(bytes))).toEqual(["2024-03-05"]);
  });

  it("gives a merged cell to each of its rows", async () => {
    const rows = [
      ["Order", "Item", "Qty"],
      ["A-1", "Bolt", 1],
      [null, "Nut", 2],
    ];
    const document = await read(workbookOf({ Sheet: rows }, { bookType, merges: ["A2:A3"] }));
    expect(tablesOf(document)[0][2]).toEqual(["A-1", "Nut", "2"]);
  });

  it("refuses a file that is cut off", async () => {
    const bytes = workbookOf({ Sheet: ITEMS }, { bookType });
    await expect(read(bytes.subarray(0, bytes.length / 2), { name: `a.${bookType}` })).rejects.toMatchObject({
      code: "damaged_file",
    });
  });
});

describe("workbooks", () => {
  it("rounds a formula's result as shown, and warns of one without a result", async () => {
    const rows = [[number(23.455, "0.00", "B1*0.19")], [{ t: "e", v: 7, f: "1/0" }], [{ t: "n", f: "A1" }]];
    const document = await read(workbookOf({ Sheet: rows }));
    expect(linesOf(document).slice(0, 2)).toEqual(["23.46", "#DIV/0!"]);
    expect(document.warnings).toEqual([
      { code: "formula_without_result", message: expect.stringContaining("Sheet!A2, Sheet!A3") },
    ]);
  });

  it("leaves hidden sheets out and says so", async () => {
    const document = await read(
      workbookOf({ Shown: [["new"]], Old: [["old"]] }, { Sheets: [{ Hidden: 0 }, { Hidden: 1 }] }),
    );
    expect([linesOf(document), warningCodes(document)]).toEqual([["new"], ["hidden_sheets"]]);
  });

  it("finds tables under one another", async () => {
    const payments = [
      ["Paid on", "Method", "Sum"],
      ["2024-03-05", "Card", "25.00"],
    ];
    expect(tablesOf(await read(workbookOf({ Sheet: [...ITEMS, [], ["Payments"], ...payments] })))).toEqual([
      ITEMS,
      payments,
    ]);
  });

  it("reads a table whose header is right under a line of labels and values", async () => {
    const document = await read(workbookOf({ Sheet: [["Buyer", "Acme", null, "Status", "Open"], ...ITEMS] }));
    expect(tablesOf(document)).toEqual([ITEMS]);
  });

  it("ends a table at totals that have notes beside them", async () => {
    const totals = [
      [null, "Pay in 30 days", null, "Subtotal", 25],
      [null, "Thank you", null, "Shipping", 5],
    ];
    expect(tablesOf(await read(workbookOf({ Sheet: [...ITEMS, ...totals] })))).toEqual([ITEMS]);
  });

  it("reads the HTML that web shops export as .xls", async () => {
    expect(tablesOf(await read(htmlTable(ITEMS), { name: "export.xls" }))).toEqual([ITEMS]);
  });
});
