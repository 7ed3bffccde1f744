import { describe, expect, it } from "vitest";
import { contentOf, propose } from "../../support/builtin-reading.ts";

const csv = { name: "a.csv" };
const json = { name: "a.json" };

describe("tables", () => {
  it("come back whole and in order, over many pages, with their leading zeros", async () => {
    const rows = Array.from({ length: 1500 }, (_, at) => ({
      sku: `00${at}`,
      name: at === 700 ? "Shipping" : `Bolt ${at}`,
      unit_price: at / 4,
    }));
    const text = `UNIT PRICE,Item Code,Name\n${rows.map((row) => `${row.unit_price},${row.sku},${row.name}`).join("\n")}`;
    expect(await contentOf(text, [{ sku: "string", name: "string", unit_price: "number" }], csv)).toEqual(
      rows,
    );
  });

  it("answer a flat schema from their one row, and no list", async () => {
    const shape = {
      invoice_number: "string",
      vendor: "string",
      total: "number",
      lines: [{ description: "string", quantity: "number" }],
    };
    expect(await contentOf("Invoice No,Supplier,Total\nINV-7,Northwind Ltd,150.00", shape, csv)).toEqual({
      invoice_number: "INV-7",
      vendor: "Northwind Ltd",
      total: 150,
    });
  });

  it("give a column that never changes to the document", async () => {
    const shape = { order_number: "string", items: [{ description: "string", quantity: "number" }] };
    expect(await contentOf("PO,Item,Qty\n0451,Rye,12\n0451,Ham,8.5", shape, csv)).toEqual({
      order_number: "0451",
      items: [
        { description: "Rye", quantity: 12 },
        { description: "Ham", quantity: 8.5 },
      ],
    });
  });

  it("read a number with an exponent", async () => {
    expect(
      await contentOf("Item,Qty,Price\nRye,1,1.25075E+03", [{ item: "string", price: "number" }], csv),
    ).toEqual([{ item: "Rye", price: 1250.75 }]);
  });

  it("report a cell that is not of its field's type", async () => {
    const { content, warnings } = await propose(
      "Item,Price\nRye,2.50\nHam,#REF!",
      [{ item: "string", price: "number" }],
      csv,
    );
    expect(content).toEqual([{ item: "Rye", price: 2.5 }, { item: "Ham" }]);
    expect(warnings).toMatchObject([
      { code: "cell_unreadable", message: expect.stringContaining('Row 2 has "#REF!"') },
    ]);
  });
});

describe("JSON and XML", () => {
  it("are followed under other keys, to any depth", async () => {
    const data = {
      export: [
        { po: "A-1", lines: [{ product: "Kale", qty: 1.125 }] },
        { po: "A-2", lines: [{ product: "Leeks", qty: 2 }] },
      ],
    };
    expect(
      await contentOf(
        JSON.stringify(data),
        [{ order_number: "string", lines: [{ description: "string", quantity: "number" }] }],
        json,
      ),
    ).toEqual([
      { order_number: "A-1", lines: [{ description: "Kale", quantity: 1.125 }] },
      { order_number: "A-2", lines: [{ description: "Leeks", quantity: 2 }] },
    ]);
  });

  it("flatten into a schema of another shape", async () => {
    const xml =
      "<Order><OrderID>991</OrderID><Buyer><Name>Oak Table</Name></Buyer><Lines><Line><Item>Kale</Item><Qty>3</Qty></Line><Line><Item>Leeks</Item><Qty>2</Qty></Line></Lines></Order>";
    expect(
      await contentOf(
        xml,
        {
          po_number: "string",
          customer_name: "string",
          items: [{ description: "string", quantity: "integer" }],
        },
        { name: "a.xml" },
      ),
    ).toEqual({
      po_number: "991",
      customer_name: "Oak Table",
      items: [
        { description: "Kale", quantity: 3 },
        { description: "Leeks", quantity: 2 },
      ],
    });
  });

  it("never give a party by its position", async () => {
    const data = { customer: { name: null }, order_lines: [{ description: "Hex bolt", quantity: 1 }] };
    expect(await contentOf(JSON.stringify(data), { customer_name: "string" }, json)).toEqual({});
  });
});

it("reads on past a line of any length", async () => {
  expect(await contentOf(`${"a".repeat(200_000)}\nOrder no: 17`, { order_number: "string" })).toEqual({
    order_number: "17",
  });
});
