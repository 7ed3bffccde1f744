import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { ITEMS } from "../../support/formats-files.ts";
import { citedBy, linesOf, read, tablesOf, warningCodes } from "../../support/formats-reading.ts";

const csv = (delimiter = ",", rows = ITEMS) =>
  rows
    .map((row) => row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter))
    .join("\n");
const readCsv = (content) => read(content, { name: "items.csv" });

describe("CSV", () => {
  const forms = {
    commas: csv(),
    semicolons: csv(";"),
    tabs: csv("\t"),
    "a sep= line": `sep=:\n${csv(":")}`,
    "carriage returns alone": csv().replaceAll("\n", "\r"),
    "a byte-order mark": `\ufeff${csv()}`,
    "UTF-16": iconv.encode(csv(), "utf16le", { addBOM: true }),
    "UTF-16 without a mark": iconv.encode(csv(), "utf16be"),
    "UTF-32": iconv.encode(csv(), "utf32le", { addBOM: true }),
    "a title and labels above": `Order export,,,,\nCustomer,Acme,,,\n,,,,\n${csv()}`,
    "a code fence": ["```csv", csv(), "```"].join("\n"),
    "a remark right below": `${csv()}\nAll prices are in euros`,
    "empty rows": csv().replaceAll("\n", "\n\n,,,,\n"),
    "a repeated header": csv(",", [ITEMS[0], ITEMS[1], ITEMS[0], ITEMS[2]]),
    "totals and a note below": `${csv()}\n,,,Subtotal,25.00\nTotal,,210,,25.00\n\nExported by the shop`,
    "formulas that keep zeros": csv().replace(/00\d+/g, '="$&"'),
    "a line break in a cell": csv().replace("Hex bolt M8", '"Hex bolt\r\nM8"'),
  };
  it.each(Object.entries(forms))("reads the same table with %s", async (_, content) => {
    const document = await readCsv(content);
    expect(tablesOf(document)).toEqual([ITEMS]);
    expect(document.warnings).toEqual([]);
  });

  it("anchors words in quoted cells", async () => {
    const source = 'Item,Size,Note\nPipe,12" wide,"the ""long"" one"';
    const document = await readCsv(source);
    expect(tablesOf(document)[0][1]).toEqual(["Pipe", '12" wide', 'the "long" one']);
    expect(citedBy(document, "one", source)).toBe("one");
  });

  it("keeps last rows that only mention a tax or are sparse", async () => {
    const rows = [
      ["Id", "Kind", "Note", "Sum"],
      ["1", "Goods", "Rush", "10"],
      ["2", "VAT", "", "2"],
      ["3", "", "", ""],
    ];
    expect(tablesOf(await readCsv(csv(",", rows)))).toEqual([rows]);
  });

  it("is not misled by decimal commas", async () => {
    expect(tablesOf(await readCsv("Artikel;Preis\nMutter;1,50\nBolzen;2,75"))[0][2]).toEqual([
      "Bolzen",
      "2,75",
    ]);
  });

  it("leaves a list of labels and values as lines", async () => {
    const document = await readCsv("Customer,Acme\nOrder date,2024-03-05\nCurrency,EUR\nTotal,25.00");
    expect(tablesOf(document)).toEqual([]);
    expect(linesOf(document)[1]).toBe("Order date | 2024-03-05");
  });

  it.each([
    ["windows-1252", "Müller & Söhne €"],
    ["windows-1250", "Spółka Łąka"],
    ["windows-1251", "Ромашка"],
    ["gbk", "上海贸易公司"],
    ["euc-kr", "서울 상사"],
    ["cp850", "Müller & Söhne"],
    ["windows-1251", "Общество с ограниченной ответственностью Ромашка"],
    ["shift_jis", "株式会社さくらのお見積もりです。よろしくお願いします"],
  ])("reads %s and says that it guessed", async (charset, name) => {
    const document = await readCsv(iconv.encode(`Name;Qty;Price\n${name};1;2`, charset));
    expect(tablesOf(document)[0][1][0]).toBe(name);
    expect(warningCodes(document)).toEqual(["encoding_guessed"]);
  });

  it("repairs a stray byte in UTF-8, and drops colour codes", async () => {
    const bytes = Buffer.concat([
      Buffer.from("Name,Qty\n\x1b[32mMüller Söhne\x1b[0m Caf"),
      Buffer.from("\xe9,1", "latin1"),
    ]);
    const document = await readCsv(bytes);
    expect([linesOf(document)[1], warningCodes(document)]).toEqual([
      "Müller Söhne Café | 1",
      ["encoding_guessed"],
    ]);
  });

  it("trusts a declared charset", async () => {
    const document = await read(iconv.encode("Name;Qty\nŁódź;1", "iso-8859-2"), {
      declaredType: "text/csv; charset=iso-8859-2",
    });
    expect([linesOf(document)[1], document.warnings]).toEqual(["Łódź | 1", []]);
  });

  it.each([
    ["more", "00789,Nut, brass,5,0.10,0.50"],
    ["fewer", "00789,5,0.10,0.50"],
  ])("warns of a row with %s fields than the others", async (_, row) => {
    const { warnings } = await readCsv(`${csv()}\n${row}`);
    expect(warnings).toEqual([{ code: "ragged_rows", message: expect.stringContaining("Line 4") }]);
  });

  it("refuses a quote that is never closed", async () => {
    await expect(readCsv(`${csv()}\n007,"Nut,5`)).rejects.toThrow(/line 4 is never closed/);
  });

  it("continues a long table over pages, whole and in order", async () => {
    const rows = Array.from({ length: 1000 }, (_, index) => [`A${index}`, "Bolt", `${index}`]);
    const { pages } = await readCsv(csv(",", [["SKU", "Name", "Qty"], ...rows]));
    const tables = pages.flatMap((page) => page.tables);
    expect(tables.flatMap((table) => table.rows.map((row) => row.map(({ text }) => text)))).toEqual(rows);
    expect(tables.length).toBeGreaterThan(1);
    expect(tables.map((table) => table.continued ?? false)).toEqual(tables.map((_, index) => index > 0));
    expect(tables.at(-1).header[2].text).toBe("Qty");
    expect(pages[1].lines[0].words[0]).toBe(tables[1].rows[0][0].words[0]);
  });
});
