import { expect, it } from "vitest";
import { layOutPage } from "../../../shared/reading/layout/lay-out-page.ts";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { buildPdf, placeRows } from "../../support/pdf-builder.ts";
import { refusingOcr } from "../../support/pdf-scans.ts";
import { randomTableDocument } from "../../support/pdf-tables.ts";

const textsOf = (cells) => cells?.map((cell) => cell.text);
const gridOf = (table) => [textsOf(table.header), ...table.rows.map(textsOf)];

async function tablesOf(pages) {
  const document = await readPdf({ bytes: await buildPdf(pages) }, { ocr: refusingOcr });
  return document.pages.flatMap((page) => page.tables);
}

/** Lays out typed text, optionally askew as in a scan. */
function typed(text: string, slope = 0) {
  const words = text.split("\n").flatMap((line, row) =>
    [...line.matchAll(/\S+/g)].map(({ 0: word, index }) => {
      const [left, right] = [6 * index, 6 * (index + word.length)];
      return { text: word, box: [left, 12 * row + slope * left, right, 12 * row + 10 + slope * right] };
    }),
  );
  return layOutPage({ number: 1, width: 612, height: 792, words, scanned: slope !== 0 });
}

const right = (x) => ({ x, align: "right" });
const columns = [72, right(350), right(440), right(540)];
const header = ["Item", "Qty", "Price", "Amount"];

it.each(Array.from({ length: 60 }, (_, seed) => seed))("reads generated layout %d exactly", async (seed) => {
  const { pages, header, rows } = randomTableDocument(seed);
  const tables = await tablesOf(pages);
  expect(textsOf(tables[0].header)).toEqual(header);
  expect(tables.flatMap((table) => table.rows.map(textsOf))).toEqual(rows);
  expect(tables.map((table) => !!table.continued)).toEqual(tables.map((_, index) => index > 0));
});

it("returns 1,000 rows whole and in order", async () => {
  const { pages, rows } = randomTableDocument(7, 1000);
  expect((await tablesOf(pages)).flatMap((table) => table.rows.map(textsOf))).toEqual(rows);
});

it("goes on past a section's subtotal, and leaves totals out", async () => {
  const [bolt, soap] = [
    ["Bolt", "2", "1.00", "2.00"],
    ["Total Care soap", "1", "3.00", "3.00"],
  ];
  const sum = (label, amount) => [label, "", "", amount];
  const rows = [
    header,
    bolt,
    sum("Subtotal", "2.00"),
    soap,
    sum("Subtotal", "3.00"),
    sum("Shipping", "4.00"),
    sum("Total", "9.00"),
  ];
  expect((await tablesOf([placeRows(rows, { columns, y: 200 })])).map(gridOf)).toEqual([
    [header, bolt, soap],
  ]);
});

it("keeps a discount under its item as a row of its own", async () => {
  const rows = [
    header,
    ["Bolt", "2", "1.00", "2.00"],
    ["Loyalty discount", "", "", "-0.20"],
    ["Nut", "1", "3.00", "3.00"],
  ];
  expect((await tablesOf([placeRows(rows, { columns, y: 200 })])).map(gridOf)).toEqual([rows]);
});

it("tells a second table from the first by its header", async () => {
  const items = [header, ["Bolt", "2", "1.00", "2.00"]];
  const payments = [
    ["Payment", "Days", "Fee", "Received"],
    ["Card", "30", "0.10", "2.00"],
  ];
  const texts = [...placeRows(items, { columns, y: 200 }), ...placeRows(payments, { columns, y: 245 })];
  expect((await tablesOf([texts])).map(gridOf)).toEqual([items, payments]);
});

it("does not let a grid of labelled values take the table below it", async () => {
  const grid = [
    ["Opening balance", "Closing balance"],
    ["$70.00", "$72.00"],
  ];
  const items = [header, ["Bolt", "2", "1.00", "2.00"]];
  const texts = [
    ...placeRows(grid, { columns: [72, 420], y: 150 }),
    ...placeRows(items, { columns, y: 200 }),
  ];
  expect((await tablesOf([texts])).map(gridOf)).toEqual([grid, items]);
});

it("keeps thousands that are set off by a space in their cell", async () => {
  const rows = [header, ["Pump", "3", "365,27 €", "1 095,81 €"]];
  expect((await tablesOf([placeRows(rows, { columns, y: 200 })])).map(gridOf)).toEqual([rows]);
});

it("joins a currency sign at the edge of its cell to the amount", async () => {
  const rows = [
    ["Item", "", "Amount"],
    ["Bolt", "$", "2.00"],
    ["Nut", "$", "1,300.00"],
  ];
  const [table] = await tablesOf([placeRows(rows, { columns: [72, 450, right(540)], y: 200 })]);
  expect(gridOf(table)).toEqual([
    ["Item", "Amount"],
    ["Bolt", "$ 2.00"],
    ["Nut", "$ 1,300.00"],
  ]);
});

it("finds a table of text alone, but none in addresses and labelled values", async () => {
  const people = [
    ["Name", "Role", "Office"],
    ["Ada Byron", "Analyst", "Leeds"],
    ["Alan Kay", "Designer", "York"],
  ];
  const blocks = [
    ["Bill to", "Ship to", "Order date:", "12/03/2025"],
    ["Harbour Cafe", "Dock 9", "Account:", "77120"],
    ["69003 Lyon", "75013 Paris", "Due:", "120.00"],
  ];
  const texts = [
    ...placeRows(blocks, { columns: [72, 200, 380, 480], y: 80 }),
    ...placeRows(people, { columns: [72, 200, 380], y: 300 }),
  ];
  expect((await tablesOf([{ texts, rules: [[72, 304, 540, 304]] }])).map(gridOf)).toEqual([people]);
});

const typedRows = [
  ["Qty", "Description", "Amount"],
  ["120", "Hex bolt M8", "12.00"],
  ["4", "Wide washer", "1,200.00"],
];

it.each([
  [
    "spaces",
    "Qty Description      Amount\n--- ----------- -----------\n120 Hex bolt M8       12.00\n  4 Wide washer    1,200.00",
  ],
  [
    "bars",
    "| Qty | Description |   Amount |\n|-----|-------------|----------|\n| 120 | Hex bolt M8 |    12.00 |\n|   4 | Wide washer | 1,200.00 |",
  ],
])("reads a table typed with %s", (_, text) => {
  expect(typed(text).tables.map(gridOf)).toEqual([typedRows]);
});

it("follows lines that lie askew, and shares the page's words with the cells", () => {
  const page = typed(
    typedRows
      .map(([count, name, amount]) => count.padEnd(8) + name.padEnd(50) + amount.padStart(9))
      .join("\n"),
    0.06,
  );
  expect(page.tables.map(gridOf)).toEqual([typedRows]);
  expect(page.tables[0].rows[0][2].words[0]).toBe(page.lines[1].words.at(-1));
});
