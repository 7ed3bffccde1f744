import { describe, expect, it } from "vitest";
import { contentOf } from "../../support/builtin-reading.ts";

describe("columns", () => {
  it.each([
    [
      "that stack two things",
      `Material     Description          Price
Order qty    Unit
70-44120     Ball valve          184.50
12           piece

70-44388     Flange gasket         3.15
40           piece`,
      { sku: "string", quantity: "number" },
      [
        { sku: "70-44120", quantity: 12 },
        { sku: "70-44388", quantity: 40 },
      ],
    ],
    [
      "of codes under a vague heading",
      `Item      Description      Qty
ACR-15    Maple              6
MULCH     Cedar mulch        8`,
      { sku: "string", description: "string" },
      [
        { sku: "ACR-15", description: "Maple" },
        { sku: "MULCH", description: "Cedar mulch" },
      ],
    ],
    [
      "that a form numbers",
      `Description      Quantity    Weight
(18)             (19)        (20)
Pumps            4           1840.00
Motors           2           612.50`,
      { description: "string", quantity: "number" },
      [
        { description: "Pumps", quantity: 4 },
        { description: "Motors", quantity: 2 },
      ],
    ],
    [
      "for a cost beside a rate",
      `Description      Qty     Rate    Amount
Workshop           2   450.00    900.00
Logo               1   600.00    600.00`,
      { unitRate: "number", cost: "number" },
      [
        { unitRate: 450, cost: 900 },
        { unitRate: 600, cost: 600 },
      ],
    ],
    [
      "for the only date",
      `Run day       Description      Amount
2025-04-04    Payroll         1880.00
2025-04-09    Groceries         88.45`,
      { bookedOn: "date", counterparty: "string" },
      [
        { bookedOn: "2025-04-04", counterparty: "Payroll" },
        { bookedOn: "2025-04-09", counterparty: "Groceries" },
      ],
    ],
    [
      "whose credits are marked",
      `Description        Amount
Payment         640.20 CR
Rail fare           58.40`,
      {
        description: "string",
        amount: { type: "number", description: "Charges positive, credits negative" },
      },
      [
        { description: "Payment", amount: -640.2 },
        { description: "Rail fare", amount: 58.4 },
      ],
    ],
    [
      "that repeat side by side",
      `Check no     Amount      Check no     Amount
1041          20.00      1043          75.10
1042          31.50      1044          12.00`,
      { checkNumber: "string", amount: "number" },
      [
        ["1041", 20],
        ["1042", 31.5],
        ["1043", 75.1],
        ["1044", 12],
      ].map(([checkNumber, amount]) => ({ checkNumber, amount })),
    ],
  ])("are read %s", async (_, text, item, rows) => {
    expect(await contentOf(text, { rows: [item] })).toEqual({ rows });
  });

  it("of two tables side by side go to two lists", async () => {
    const text = `Part     Description     Qty      Date          Technician    Hours
FS-22    Flame sensor      1      2025-01-13    Barrett         2.5
GK-9     Burner gasket     2      2025-01-14    Nolan           1.5`;
    const shape = {
      parts: [{ partNumber: "string", quantity: "number" }],
      labor: [{ date: "date", hours: "number" }],
    };
    expect(await contentOf(text, shape)).toEqual({
      parts: [
        { partNumber: "FS-22", quantity: 1 },
        { partNumber: "GK-9", quantity: 2 },
      ],
      labor: [
        { date: "2025-01-13", hours: 2.5 },
        { date: "2025-01-14", hours: 1.5 },
      ],
    });
  });
});
