import { describe, expect, it } from "vitest";
import { check, codesOf, placeOf, printed, read } from "../../support/evidence-documents.ts";
import { buildPdf, placeRows } from "../../support/pdf-builder.ts";

const item = (description, quantity, unit_price, line_total) => ({
  description,
  quantity,
  unit_price,
  line_total,
});
const ungrounded = ({ fieldEvidence }) =>
  Object.keys(fieldEvidence).filter((pointer) => fieldEvidence[pointer].status === "ungrounded");

const CELLS = [
  ["Pos", "Description", "Qty", "Price", "Amount"],
  ["1", "Hex bolt", "1", "10.00", "10.00"],
  ["2", "Wing nut", "4", "2.50", "10.00"],
  ["3", "Washer 5 mm", "7", "3.00", "21.00"],
];
const ITEMS = [item("Hex bolt", 1, 10, 10), item("Wing nut", 4, 2.5, 10), item("Washer 5 mm", 7, 3, 21)];
const fixedWidth = (rows) =>
  rows.map((row) => row.map((cell, column) => cell.padEnd(column === 1 ? 24 : 9)).join("")).join("\n");
const changed = (index, change) => ITEMS.map((row, at) => (at === index ? { ...row, ...change } : row));

describe.each([
  ["lines that were not read as a table", async () => printed(`${fixedWidth(CELLS)}\n\nTotal  41.00`)],
  ["a CSV file", () => read("a.csv", CELLS.map((row) => row.join(",")).join("\n"))],
  [
    "a PDF",
    async () =>
      read("a.pdf", await buildPdf([placeRows(CELLS, { columns: [50, 90, 300, 360, 440], y: 100 })])),
  ],
])("the rows of %s", (_, load) => {
  it.each([
    ["in order", ITEMS],
    ["in any order", ITEMS.toReversed()],
  ])("give every cell its own place, %s", async (_, items) => {
    const report = check(await load(), { items });
    const entries = Object.values(report.fieldEvidence);
    expect(entries.every(({ status, confidence }) => status === "verified" && confidence > 0.95)).toBe(true);
    expect(new Set(entries.map(({ bbox, start, cell }) => String(bbox ?? cell ?? start))).size).toBe(12);
    expect(report.warnings).toEqual([]);
  });

  it.each([
    ["another row", 1, { quantity: 7 }],
    ["another row", 0, { description: "Wing nut" }],
    ["another row", 2, { unit_price: 2.5 }],
    ["the position column", 1, { quantity: 2 }],
    ["the description", 2, { quantity: 5 }],
    ["the total", 2, { line_total: 41 }],
  ])("do not prove a value from %s", async (_, index, change) => {
    expect(ungrounded(check(await load(), { items: changed(index, change) }))).toEqual([
      `/items/${index}/${Object.keys(change)[0]}`,
    ]);
  });

  it("do not prove a value from a row that was left out", async () => {
    expect(ungrounded(check(await load(), { items: [{ ...ITEMS[0], quantity: 4 }] }))).toEqual([
      "/items/0/quantity",
    ]);
  });

  it("do not prove swapped columns", async () => {
    expect(ungrounded(check(await load(), { items: changed(2, { quantity: 3, unit_price: 7 }) }))).toEqual([
      "/items/2/quantity",
      "/items/2/unit_price",
    ]);
  });

  it("prove a repeated row once", async () => {
    const pointers = ungrounded(check(await load(), { items: [...ITEMS, ITEMS[1]] }));
    expect(pointers).toEqual(Object.keys(ITEMS[1]).map((key) => `/items/3/${key}`));
  });

  it.each([[ITEMS.slice(0, 2)], [[ITEMS[0], ITEMS[2]]]])("are missed when one is left out", async (items) => {
    expect(check(await load(), { items }).warnings).toMatchObject([{ code: "rows_missing", path: "/items" }]);
  });
});

describe("rows", () => {
  it("that are identical get a line each, and their cells run left to right", () => {
    const row = item("Bolt", 10, 10, 10);
    const { fieldEvidence } = check("Bolt  10.00  10.00  10.00\nBolt  10.00  10.00  10.00", {
      items: [row, row],
    });
    expect(Object.values(fieldEvidence).map(placeOf)).toEqual(
      [0, 1].flatMap((line) => [0, 6, 13, 20].map((at) => [line, at])),
    );
  });

  it("may have their name on the line above their figures, but not the next row's", () => {
    const receipt = "Green tea\n2  3.50  7.00\nOat milk\n1  2.20  2.20\nRye bread\n3  4.00  12.00";
    const items = [item("Green tea", 2, 3.5, 7), item("Oat milk", 1, 2.2, 2.2), item("Rye bread", 3, 4, 12)];
    expect(ungrounded(check(receipt, { items }))).toEqual([]);
    expect(ungrounded(check(receipt, { items: [{ ...items[0], description: "Rye bread" }] }))).toEqual([
      "/items/0/description",
    ]);
  });

  it("may be blocks of labelled lines", () => {
    const form =
      "Item: Bolt\nQuantity: 4\nPrice: 2.00\n\nItem: Nut\nQuantity: 9\nPrice: 2.00\n\nItem: Pin\nQuantity: 6\nPrice: 1.00";
    const items = [
      ["Bolt", 4, 2],
      ["Nut", 9, 2],
      ["Pin", 6, 1],
    ].map(([name, quantity, price]) => ({ name, quantity, price }));
    expect(Object.values(check(form, { items }).fieldEvidence).map((entry) => placeOf(entry)[0])).toEqual([
      0, 1, 2, 4, 5, 6, 8, 9, 10,
    ]);
    expect(ungrounded(check(form, { items: items.with(1, { ...items[1], quantity: 4 }) }))).toEqual([
      "/items/1/quantity",
    ]);
  });

  it("may share a sentence", () => {
    const text = "Please send 5 apples, 5 pears and 12 plums.";
    const rows = (...counts) =>
      ["apples", "pears", "plums"].map((name, at) => ({ name, quantity: counts[at] }));
    const report = check(text, { items: rows(5, 5, 12) });
    expect([0, 1, 2].map((at) => placeOf(report.fieldEvidence[`/items/${at}/quantity`])[1])).toEqual([
      12, 22, 34,
    ]);
    expect(report.warnings).toEqual([]);
    expect(ungrounded(check(text, { items: rows(12, 5, 5) }))).toContain("/items/0/quantity");
  });

  it("read 2 150,00 as two numbers only if both are values of the row", () => {
    expect(ungrounded(check("Bolt 2 150,00 300,00", { items: [item("Bolt", 2, 150, 300)] }))).toEqual([]);
    expect(
      ungrounded(check("Bolt  2 150,00", { items: [{ description: "Bolt", line_total: 150 }] })),
    ).toEqual(["/items/0/line_total"]);
  });

  it("share what is printed once above them", () => {
    const items = ITEMS.map((row) => ({ ...row, order_number: "PO-77", currency: "EUR" }));
    const report = check(`Order no: PO-77\nAll prices in EUR\n\n${fixedWidth(CELLS)}`, { items });
    expect(ungrounded(report)).toEqual([]);
    expect(report.fieldEvidence["/items/2/order_number"].snippet).toBe("Order no: PO-77");
  });

  it("infer a date that is carried down over empty cells", () => {
    const statement =
      "Date        Details  Amount\n2024-03-05  Rent     900.00\n            Water    40.00\n2024-03-09  Power    75.00";
    const rows = [
      ["2024-03-05", "Rent", 900],
      ["2024-03-05", "Water", 40],
      ["2024-03-05", "Power", 75],
    ];
    const { fieldEvidence } = check(statement, {
      lines: rows.map(([date, details, amount]) => ({ date, details, amount })),
    });
    expect([0, 1, 2].map((at) => fieldEvidence[`/lines/${at}/date`].status)).toEqual([
      "verified",
      "inferred",
      "ungrounded",
    ]);
  });

  it("take an amount under Debit as negative", async () => {
    const statement = await read("a.csv", "Details,Debit,Credit\nRent,900.00,\nSalary,,2000.00");
    const lines = [
      { details: "Rent", amount: -900 },
      { details: "Salary", amount: -2000 },
    ];
    expect(ungrounded(check(statement, { lines }))).toEqual(["/lines/1/amount"]);
  });

  it("inside rows are found under their parent", () => {
    const text = "Order A-100\nBolt  4  2.00\nNut   9  1.00\nOrder B-200\nBolt  4  2.00";
    const bolt = { name: "Bolt", quantity: 4, price: 2 };
    const report = check(text, {
      orders: [
        { id: "A-100", lines: [bolt, { name: "Nut", quantity: 9, price: 1 }] },
        { id: "B-200", lines: [bolt] },
      ],
    });
    expect(placeOf(report.fieldEvidence["/orders/1/lines/0/name"])).toEqual([4, 0]);
    expect(report.warnings).toEqual([]);
  });

  it("of a matrix are read across, line by line", () => {
    const { fieldEvidence } = check("1  2\n2  2\n1  2", {
      cells: [
        [1, 2],
        [2, 2],
        [1, 2],
      ],
    });
    expect(Object.values(fieldEvidence).map(placeOf)).toEqual(
      [0, 1, 2].flatMap((line) => [
        [line, 0],
        [line, 3],
      ]),
    );
  });

  it("of single values each get their own place", () => {
    const { fieldEvidence } = check("Seals: A100, B200, A100", { seals: ["A100", "B200", "A100"] });
    expect(Object.values(fieldEvidence).map((entry) => placeOf(entry)[1])).toEqual([7, 13, 19]);
  });
});

describe("a long table", () => {
  const items = Array.from({ length: 1000 }, (_, at) =>
    item(`Part ${at + 1000}`, (at % 7) + 1, 2.5, ((at % 7) + 1) * 2.5),
  );
  const cells = items.map((row, at) => [
    String(at + 1),
    row.description,
    String(row.quantity),
    "2.50",
    row.line_total.toFixed(2),
  ]);
  const pages = Array.from(
    { length: 25 },
    (_, page) =>
      `Acme Ltd\n${fixedWidth([CELLS[0], ...cells.slice(page * 40, page * 40 + 40)])}\nPage ${page + 1} of 25`,
  );
  const document = printed(`Invoice no: A-17\n${pages.join("\f")}\nTotal  9,992.50`);

  it.each([
    ["in order", items],
    ["shuffled", items.map((_, at) => items[(at * 377) % 1000])],
  ])("is proved %s, page by page", (_, rows) => {
    const report = check(document, { invoice_number: "A-17", total: 9992.5, items: rows });
    expect(ungrounded(report)).toEqual([]);
    expect(report.warnings).toEqual([]);
    expect(rows.map((_, at) => report.fieldEvidence[`/items/${at}/quantity`].page)).toEqual(
      rows.map((row) => Math.floor(items.indexOf(row) / 40) + 1),
    );
  });

  it("has one wrong cell found", () => {
    expect(ungrounded(check(document, { items: items.with(500, { ...items[500], quantity: 6 }) }))).toEqual([
      "/items/500/quantity",
    ]);
  });

  it("is missed when only its start comes back", () => {
    const [warning] = check(document, { items: items.slice(0, 20) }).warnings;
    expect(warning).toMatchObject({
      code: "rows_missing",
      message: expect.stringMatching(/1000 rows.* has 20/),
    });
  });

  it("is missed when none of it comes back", async () => {
    const csv = await read("a.csv", [CELLS[0], ...cells].join("\n"));
    const properties = {
      items: {
        type: "array",
        items: {
          type: "object",
          properties: { description: { type: "string" }, quantity: { type: "number" } },
        },
      },
    };
    expect(codesOf(check(csv, { items: [] }, properties))).toEqual(["rows_missing"]);
    expect(codesOf(check(csv, {}, properties))).toEqual(["rows_missing"]);
  });

  it("is missed when the last row would make up the total", () => {
    expect(
      codesOf(check(`${fixedWidth(CELLS)}\n\nTotal  41.00`, { items: ITEMS.slice(0, 2), total: 41 })),
    ).toEqual(["rows_missing", "arithmetic_mismatch"]);
  });

  it("has no rows in its totals", () => {
    const text =
      "Bolt       10.00\nNut        4.00\nSubtotal   14.00\nShipping   2.00\nTax        1.00\nTotal      17.00\nCash       20.00";
    expect(codesOf(check(text, { items: [{ name: "Bolt" }, { name: "Nut" }] }))).toEqual([]);
  });
});
