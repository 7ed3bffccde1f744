import { describe, expect, it } from "vitest";
import { check, codesOf, read } from "../../support/evidence-documents.ts";

const ungroundedIn = ({ fieldEvidence }) =>
  Object.keys(fieldEvidence).filter((pointer) => fieldEvidence[pointer].status === "ungrounded");
const partsOf = (report, pointer) => report.fieldEvidence[pointer].parts?.map(({ snippet }) => snippet);

const SALES =
  "Region,Product,Units,Price\nNorth,Bolt,12,3.25\nSouth,Nut,7,1.15\nNorth,Washer,31,0.45\nNorth,Rivet,9,2.35\nEast,Pin,4,0.85\n";

describe("a number that follows from printed ones", () => {
  it("is the sum or the length of a table", async () => {
    const sales = await read("sales.csv", SALES);
    const report = check(sales, { totalUnits: 63, rowCount: 5 });
    expect(report.fieldEvidence["/totalUnits"]).toMatchObject({ status: "inferred", confidence: 0.9 });
    expect(partsOf(report, "/totalUnits")).toEqual(["12", "7", "31", "9", "4"]);
    expect(partsOf(report, "/rowCount")).toHaveLength(5);
    expect(ungroundedIn(check(sales, { totalUnits: 64, rowCount: 6, zone: 63 }))).toHaveLength(3);
  });

  it("is worked out alike in each row", async () => {
    const rows = [
      ["Bolt", 39],
      ["Nut", 8.05],
      ["Washer", 13.95],
      ["Rivet", 11.35],
      ["Pin", 3.4],
    ];
    const report = check(await read("sales.csv", SALES), {
      rows: rows.map(([product, revenue]) => ({ product, revenue })),
    });
    expect(partsOf(report, "/rows/1/revenue")).toEqual(["7", "1.15"]);
    // 9 + 2.35, where the other rows multiply.
    expect(ungroundedIn(report)).toEqual(["/rows/3/revenue"]);
  });

  it.each([
    ["Subtotal  200.00\nState tax  12.50\nCity tax  4.25\nTotal  216.75", { tax: 16.75 }, "/tax"],
    ["Subtotal  200.00\nTax  12.50", { subtotal: 200, tax: 12.5, total: 212.5 }, "/total"],
    [
      "From 2 May 2024 to 3 June 2024",
      { start: "2024-05-02", end: "2024-06-03", daysBilled: 32 },
      "/daysBilled",
    ],
    ["Before  47911\nNow  48374", { before: 47911, now: 48374, usage: 463 }, "/usage"],
    [
      "Bolt  3  2.50",
      { lines: [{ description: "Bolt", quantity: 3, unitPrice: 2.5, amount: 7.5 }] },
      "/lines/0/amount",
    ],
  ])("cites its two parts in %j", (text, content, pointer) => {
    expect(partsOf(check(text, content), pointer)).toHaveLength(2);
  });

  it.each([
    [
      "Subtotal  200.00\nTax  12.50\nShipping  5.00\nTotal  217.50",
      { subtotal: 200, tax: 12.5, total: 212.5 },
      "/total",
    ],
    [
      "Bolt  3  2.50  6.75",
      { lines: [{ description: "Bolt", quantity: 3, unitPrice: 2.5, amount: 7.5 }] },
      "/lines/0/amount",
    ],
    ["2 Bolt  5.00", { lines: [{ description: "Bolt", quantity: 1, amount: 5 }] }, "/lines/0/quantity"],
    [
      "From 2 May 2024 to 3 June 2024",
      { start: "2024-05-02", end: "2024-06-03", daysBilled: 33 },
      "/daysBilled",
    ],
  ])("yields to what %j prints", (text, content, pointer) => {
    expect(ungroundedIn(check(text, content))).toEqual([pointer]);
  });

  it("is one for an item with no count", () => {
    const lines = [{ description: "Espresso", quantity: 1, amount: 2.5 }];
    expect(partsOf(check("Espresso  2.50", { lines }), "/lines/0/quantity")).toEqual(["Espresso"]);
  });
});

describe("a text that is put together", () => {
  const FORM =
    "Last name: Doe     First name: Jane\nStreet: 4 Elm Road     Phone: 555 0100\nZip: 62704     City: Springfield\nContact: John Roe";

  it("cites whole printed phrases", () => {
    const report = check(FORM, { name: "Jane Doe", address: "4 Elm Road, Springfield 62704" });
    expect([partsOf(report, "/name")?.length, partsOf(report, "/address")?.length]).toEqual([2, 3]);
  });

  it.each(["Jane Roe", "4 Elm Road, Springfield 62705"])("is not %j", (value) => {
    expect(ungroundedIn(check(FORM, { value }))).toEqual(["/value"]);
  });
});

describe("items that are not a table's rows", () => {
  const STATEMENT = `
                  2024     2023
Assets
Cash              1,250    1,980
Stock             3,420    2,890
Together          4,670    4,870
Debts
Suppliers         2,150    1,940
Loans             1,800    2,200`;
  const LINES = [
    ["Assets", "Cash", 1250, 1980],
    ["Assets", "Stock", 3420, 2890],
    ["Debts", "Suppliers", 2150, 1940],
    ["Debts", "Loans", 1800, 2200],
  ];

  it("take their section from its heading, and lack no row that only sums others", () => {
    const report = check(STATEMENT, {
      lines: LINES.map(([section, label, now, before]) => ({ section, label, now, before })),
    });
    expect([ungroundedIn(report), codesOf(report)]).toEqual([[], []]);
  });

  it("are cells, each under its year", () => {
    const cells = LINES.flatMap(([, label, now, before]) => [
      { label, year: 2024, figure: now },
      { label, year: 2023, figure: before },
    ]);
    expect(ungroundedIn(check(STATEMENT, { cells }))).toEqual([]);
    expect(ungroundedIn(check(STATEMENT, { cells: cells.with(2, { ...cells[2], year: 2023 }) }))).toEqual([
      "/cells/2/year",
    ]);
  });

  it("take several lines each", () => {
    const text = "Ann Lee   40.00   31.50\n          12.25\nBob Ray   38.00   29.75\n          11.40";
    const staff = [
      { name: "Ann Lee", hours: 40, wage: 31.5, bonus: 12.25 },
      { name: "Bob Ray", hours: 38, wage: 29.75, bonus: 11.4 },
    ];
    expect(ungroundedIn(check(text, { staff }))).toEqual([]);
    expect(ungroundedIn(check(text, { staff: staff.with(0, { ...staff[0], bonus: 11.4 }) }))).toEqual([
      "/staff/0/bonus",
    ]);
  });

  it("are columns", () => {
    const years = [
      { year: 2024, cash: 1250, stock: 3420, loans: 1800 },
      { year: 2023, cash: 1980, stock: 2890, loans: 2200 },
    ];
    const report = check(STATEMENT, { years });
    expect([ungroundedIn(report), codesOf(report)]).toEqual([[], []]);
    expect(ungroundedIn(check(STATEMENT, { years: years.with(1, { ...years[1], stock: 3420 }) }))).toEqual([
      "/years/1/stock",
    ]);
  });
});

describe("warnings about a list", () => {
  const row = (product, units, price) => ({ product, units, price });
  const NORTH = [row("Bolt", 12, 3.25), row("Washer", 31, 0.45), row("Rivet", 9, 2.35)];
  const properties = { rows: { type: "array", description: "The rows whose region is North" } };

  it("miss only the rows that its description asks for", async () => {
    const sales = await read("sales.csv", SALES);
    expect(codesOf(check(sales, { rows: NORTH }, properties))).toEqual([]);
    expect(codesOf(check(sales, { rows: NORTH.slice(1) }, properties))).toEqual(["rows_missing"]);
  });

  it("miss no rows around names in a sentence", () => {
    const text =
      "On 1 May Acme Ltd and\nBorn plc of 4 Elm Road agree:\n1 The term is 2 years.\n2 Fees are due in 30 days.\n3 Clause 2 survives.\n4 See annex 1.";
    expect(codesOf(check(text, { parties: ["Acme Ltd", "Born plc"] }))).toEqual([]);
  });

  it("flag a total that its lines do not reach", () => {
    const items = [
      { description: "Bolt", amount: 10 },
      { description: "Washer", amount: 20 },
    ];
    const text = "Bolt  10.00\nWasher  20.00\nTotal  47.00";
    expect(codesOf(check(text, { items, total: 47 }))).toEqual(["arithmetic_mismatch"]);
    expect(codesOf(check(text.replace("Total", "Delivery  17.00\nTotal"), { items, total: 47 }))).toEqual([]);
  });
});
