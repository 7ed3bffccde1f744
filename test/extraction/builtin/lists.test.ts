import { describe, expect, it } from "vitest";
import { contentOf, schemaOf } from "../../support/builtin-reading.ts";

const described = (description: string, shape) => ({ ...schemaOf(shape), description });
/** Each list's rows as arrays, which are shorter to compare. */
const rowsOf = async (text: string, shape, name = "a.txt") =>
  Object.values(await contentOf(text, shape, { name })).map((list) => list.map(Object.values));

const BALANCE_SHEET = `Harbour Tools Ltd
Balance sheet
                                   Note        2023        2024
Current assets
Cash                                  4       1,210       1,845
Trade receivables                     5       3,407       2,960
Total current assets                          4,617       4,805

Non-current assets
Plant, machinery and
equipment                             6       8,112       7,733
Goodwill                                        950         950
                                              9,062       8,683

Liabilities
Trade payables                        7     (2,318)     (2,045)
Bank loans                                  (4,000)     (3,500)
Total liabilities                           (6,318)     (5,545)`;

describe("columns that no heading names", () => {
  it("go by the order and types of the fields", async () => {
    const text = `Vizsgálat        Eredmény   Egység     Referencia tartomány
Hemoglobin           13.9   g/dL       12.0 - 15.5
Glükóz                5.4   mmol/L     3.9 - 5.6
Kreatinin              71   umol/L     44 - 80`;
    const [rows] = await rowsOf(text, {
      results: [{ testName: "string", result: "number", unit: "string", normalRange: "string" }],
    });
    expect(rows).toEqual([
      ["Hemoglobin", 13.9, "g/dL", "12.0 - 15.5"],
      ["Glükóz", 5.4, "mmol/L", "3.9 - 5.6"],
      ["Kreatinin", 71, "umol/L", "44 - 80"],
    ]);
  });

  it("go by the heading or the examples that a description gives", async () => {
    const csv = "Город,Склад,Остаток,Резерв\nТула,Север,14,3\nОмск,Юг,20,5";
    const item = {
      reserved: described("Units held back (Резерв)", "number"),
      depot: described("The depot, e.g. Север", "string"),
    };
    expect(await rowsOf(csv, { stock: [item] }, "a.csv")).toEqual([
      [
        [3, "Север"],
        [5, "Юг"],
      ],
    ]);
  });

  it("go by year, whatever their order", async () => {
    const [rows] = await rowsOf(BALANCE_SHEET, {
      lines: [{ label: "string", currentYear: "number", priorYear: "number" }],
    });
    expect(rows).toEqual([
      ["Cash", 1845, 1210],
      ["Trade receivables", 2960, 3407],
      ["Plant, machinery and equipment", 7733, 8112],
      ["Goodwill", 950, 950],
      ["Trade payables", -2045, -2318],
      ["Bank loans", -3500, -4000],
    ]);
  });

  it("go by a heading that spans them", async () => {
    const text = `                     Imports              Exports
Country          Tonnes     Value     Tonnes     Value
Chile               120     4,100         15       610
Ghana                75     2,250         42     1,930`;
    const [rows] = await rowsOf(text, {
      trade: [{ country: "string", exportsValue: "number", importsValue: "number" }],
    });
    expect(rows).toEqual([
      ["Chile", 610, 4100],
      ["Ghana", 1930, 2250],
    ]);
  });

  it("may hold only text", async () => {
    const text =
      "Nimi           Tehtävä        Kotikunta\nAino Laine     Sihteeri       Turku\nEero Salo      Jäsen          Oulu\nIida Aho       Jäsen          Pori";
    const [rows] = await rowsOf(text, { board: [{ person: "string", role: "string", town: "string" }] });
    expect(rows[1]).toEqual(["Eero Salo", "Jäsen", "Oulu"]);
  });

  it("may be the code that opens each name", async () => {
    const text = `Tender summary

Lot 1 Groundworks ............ 4,210.00
Lot 2 Roofing ................ 9,875.50
Lot 3 Glazing ................ 2,040.25
Total ....................... 16,125.75`;
    const [rows] = await rowsOf(text, { lots: [{ lotNumber: "number", trade: "string", amount: "number" }] });
    expect(rows).toEqual([
      [1, "Groundworks", 4210],
      [2, "Roofing", 9875.5],
      [3, "Glazing", 2040.25],
    ]);
  });

  it("are not guessed for a list that the document lacks", async () => {
    const text = `Description     Qty     Price     Amount
Bolts             2      1.50       3.00
Nuts              4      0.50       2.00
Washers           5      0.20       1.00`;
    expect(await contentOf(text, { passengers: [{ surname: "string", age: "number" }] })).toEqual({});
  });
});

describe("sections", () => {
  it("give their heading to the rows under them", async () => {
    const [rows] = await rowsOf(BALANCE_SHEET, {
      lines: [{ section: "string", label: "string", amount2024: "number" }],
    });
    expect(rows.map(([section]) => section)).toEqual(
      ["Current assets", "Non-current assets", "Liabilities"].flatMap((section) => [section, section]),
    );
  });

  it("go to the lists that they name", async () => {
    const item = { label: "string", amount2023: "number" };
    expect(await rowsOf(BALANCE_SHEET, { liabilities: [item], currentAssets: [item] })).toEqual([
      [
        ["Trade payables", -2318],
        ["Bank loans", -4000],
      ],
      [
        ["Cash", 1210],
        ["Trade receivables", 3407],
      ],
    ]);
  });

  it("are the items of a list of lists", async () => {
    const shape = {
      groups: [{ name: "string", total: "number", lines: [{ label: "string", amount2024: "number" }] }],
    };
    const { groups } = await contentOf(BALANCE_SHEET, shape);
    expect(groups.map(({ name, total, lines }) => [name, total, lines.length])).toEqual([
      ["Current assets", 4805, 2],
      ["Non-current assets", 8683, 2],
      ["Liabilities", -5545, 2],
    ]);
  });

  it("may be keys that are printed once", async () => {
    const text = `Crew       Port        Nights
Alvarez    Bergen           2
           Tromso           3
           Bodo             1
Okafor     Leith            4`;
    const [rows] = await rowsOf(text, { stays: [{ crew: "string", port: "string", nights: "number" }] });
    expect(rows.map(([crew]) => crew)).toEqual(["Alvarez", "Alvarez", "Alvarez", "Okafor"]);
  });

  it("go to lists in the schema's order where nothing names them", async () => {
    const table = (...rows: string[][]) =>
      `<table><tr><th>Erä</th><th>2024</th></tr>${rows.map((row) => `<tr><td>${row.join("</td><td>")}</td></tr>`).join("")}</table>`;
    const html = `<h2>Tulot</h2>${table(["Myynti", "910"], ["Vuokrat", "75"])}<h2>Menot</h2>${table(["Palkat", "420"], ["Korot", "18"])}`;
    const item = { label: "string", amount2024: "number" };
    expect(await rowsOf(html, { income: [item], spending: [item] }, "a.html")).toEqual([
      [
        ["Myynti", 910],
        ["Vuokrat", 75],
      ],
      [
        ["Palkat", 420],
        ["Korot", 18],
      ],
    ]);
  });
});

describe("a table ends", () => {
  const doors =
    "Mark    Leaf      Width     Height\n101     Oak       900       2100\n102     Pine      800       2100\n103     Steel     900       2000\n";
  it.each([
    [
      "at the headings of the next",
      "Item    Name      Weight    Count\n1       Hall      30        12\n2       Store     8         6",
    ],
    ["at the labelled values under it", "        Drawn:    12        2024"],
  ])("%s", async (_, rest) => {
    const [rows] = await rowsOf(doors + rest, {
      doors: [{ mark: "string", leaf: "string", width: "number" }],
    });
    expect(rows.map(([mark]) => mark)).toEqual(["101", "102", "103"]);
  });
});

describe("a table is turned", () => {
  it("where its rows' labels name the fields", async () => {
    const text = `                 2022      2023
Revenue         1,350     1,610
Net profit        142       171`;
    const [rows] = await rowsOf(text, {
      years: [{ year: "number", revenue: "number", netProfit: "number" }],
    });
    expect(rows).toEqual([
      [2022, 1350, 142],
      [2023, 1610, 171],
    ]);
  });

  it("where a field asks for the column's heading", async () => {
    const text = `Weight     Zone 1     Zone 2
1 kg         4.10       5.20
2 kg         5.15       6.45`;
    const [rows] = await rowsOf(text, { rates: [{ weight: "string", zone: "string", price: "number" }] });
    expect(rows).toEqual([
      ["1 kg", "Zone 1", 4.1],
      ["1 kg", "Zone 2", 5.2],
      ["2 kg", "Zone 1", 5.15],
      ["2 kg", "Zone 2", 6.45],
    ]);
  });
});

describe("a list's description", () => {
  const csv = "Ticket,Status,Hours\nT-1,Open,3\nT-2,Closed,5\nT-3,Open,1\nT-4,On hold,2";
  it.each([
    ["Only the tickets whose Status is Open", ["T-1", "T-3"]],
    ["Every ticket, excluding closed ones", ["T-1", "T-3", "T-4"]],
    ["Tickets of any status, such as Open", ["T-1", "T-2", "T-3", "T-4"]],
  ])("picks its rows: %s", async (description, tickets) => {
    const [rows] = await rowsOf(
      csv,
      { tickets: described(description, [{ ticket: "string", hours: "number" }]) },
      "a.csv",
    );
    expect(rows.map(([ticket]) => ticket)).toEqual(tickets);
  });

  it("may ask for the sums too", async () => {
    const liabilities = described("Each line, including the total", [
      { label: "string", amount2024: "number", isTotal: "boolean" },
    ]);
    const [rows] = await rowsOf(BALANCE_SHEET, { liabilities });
    expect(rows).toEqual([
      ["Trade payables", -2045, false],
      ["Bank loans", -3500, false],
      ["Total liabilities", -5545, true],
    ]);
  });
});

describe("a till receipt's items", () => {
  const items = [{ description: "string", quantity: "number", amount: "number" }];
  it.each([
    [
      "are the lines that add up",
      "1 Burger        9.50\n    Add bacon   1.25\n1 Lemonade      3.00\nFood           13.75\nTax             1.10\nTotal          14.85",
      [
        ["Burger", 1, 9.5],
        ["Add bacon", 1.25],
        ["Lemonade", 1, 3],
      ],
    ],
    [
      "take a count from the line that multiplies out",
      "Oat milk        5.97 A\n3 @ 1.99\nRye bread       2.40 B\nTotal           8.37",
      [
        ["Oat milk", 3, 5.97],
        ["Rye bread", 2.4],
      ],
    ],
    [
      "may have no cents",
      "1 Nasi goreng    25.000\n2 Es teh         10.000\nTotal            35.000",
      [
        ["Nasi goreng", 1, 25000],
        ["Es teh", 2, 10000],
      ],
    ],
    [
      "may have their figures on the next line",
      "Pineapple rings\n8809069300708   3x7.90   23.70\n2 BLT           4.00      8.00\nTotal                    31.70",
      [
        ["Pineapple rings", 3, 23.7],
        ["BLT", 2, 8],
      ],
    ],
    [
      "are named without their codes",
      "40012345 Candles     4.20 T\n40098765 Matches     0.95 T\nTotal                5.15",
      [
        ["Candles", 4.2],
        ["Matches", 0.95],
      ],
    ],
  ])("%s", async (_, text, rows) => {
    expect(await rowsOf(text, { items })).toEqual([rows]);
  });
});
