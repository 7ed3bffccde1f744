import { describe, expect, it } from "vitest";
import { check, codesOf, printed, read } from "../../support/evidence-documents.ts";

const INVOICE = `
Invoice no: A-1041
Invoice date: 2024-03-05
Due date: 2024-04-04

Item       Qty   Price   Amount
Hex bolt   4     2.50    10.00
Wing nut   3     30.00   90.00

Subtotal                 100.00
Tax 19%                  19.00
Total                    119.00`;
const items = [
  { name: "Hex bolt", quantity: 4, unit_price: 2.5, amount: 10 },
  { name: "Wing nut", quantity: 3, unit_price: 30, amount: 90 },
];
const TRUTH = {
  invoice_number: "A-1041",
  invoice_date: "2024-03-05",
  items,
  subtotal: 100,
  tax: 19,
  total: 119,
};

describe("the report", () => {
  it("has one entry for each leaf, in bem's fields too", () => {
    const report = check(
      "Total: $1,250.00",
      JSON.parse('{"total":1250,"a/b":null,"__proto__":{"x":""},"none":[]}'),
    );
    expect(report.fieldEvidence["/total"]).toMatchObject({
      status: "verified",
      page: 1,
      bbox: [42, 0, 96, 10],
      snippet: "Total: $1,250.00",
    });
    expect(Object.keys(report.fieldConfidences)).toEqual(["/total", "/a~1b", "/__proto__/x"]);
    expect(report.fieldBoundingBoxes).toEqual({
      "/total": [{ page: 1, left: 0.0467, top: 0, width: 0.06, height: 0.0126 }],
    });
    expect(report.pageMetadata).toEqual({ 1: { width: 900, height: 792 } });
    expect(report.avgConfidence).toBeCloseTo(
      Object.values(report.fieldConfidences).reduce((a, b) => a + b) / 3,
      3,
    );
  });

  it("cites offsets into a text, tight around the value", async () => {
    const text = "Hello,\nplease ship order (PO-4711), total $12.50, to 12 Harbour\nRoad.";
    const { fieldEvidence } = check(await read("a.txt", text), {
      order: "PO-4711",
      total: 12.5,
      street: "12 Harbour Road",
    });
    expect(Object.values(fieldEvidence).map(({ start, end }) => text.slice(start, end))).toEqual([
      "PO-4711",
      "12.50",
      "12 Harbour\nRoad",
    ]);
    expect(fieldEvidence["/total"]).not.toHaveProperty("bbox");
  });

  it("names the attachment, and passes the document's warnings on", () => {
    const document = {
      ...printed("Total 5.00"),
      warnings: [{ code: "attachment_unreadable", message: "b.bin" }],
    };
    document.pages[0].file = "a.pdf";
    const report = check(document, { total: 5 });
    expect(report.fieldEvidence["/total"]).toMatchObject({ file: "a.pdf", page: 1 });
    expect(Object.keys(report.pageMetadata)).toEqual(["a.pdf#1"]);
    expect(codesOf(report)).toEqual(["attachment_unreadable"]);
  });

  it("marks defaults and values that break the schema", () => {
    const properties = { total: { type: "number", maximum: 100 }, unit: { type: "string" } };
    const report = check(INVOICE, { total: 119, unit: "each" }, properties, {
      defaulted: new Set(["/unit"]),
    });
    expect(report.invalidProperties).toEqual(["/total"]);
    expect(report.fieldEvidence["/total"]).toMatchObject({ status: "verified", confidence: 0.2 });
    expect(report.fieldEvidence["/unit"].status).toBe("default");
  });

  it("keeps the snippet of a long line short", () => {
    const { snippet } = check(`${"word ".repeat(500)}total 77.10 ${"word ".repeat(500)}`, { total: 77.1 })
      .fieldEvidence["/total"];
    expect(snippet).toContain("total 77.10");
    expect(snippet.length).toBeLessThan(120);
  });
});

describe("confidence", () => {
  it("is high, with no doubts, for labelled values that add up", () => {
    const report = check(INVOICE, TRUTH);
    expect(
      Object.values(report.fieldEvidence).filter(({ confidence, doubts }) => confidence < 0.95 || doubts),
    ).toEqual([]);
    expect(report.warnings).toEqual([]);
  });

  it.each([
    ["total", 100, "Subtotal", 119],
    ["invoice_date", "2024-04-04", "Due date:", "2024-03-05"],
  ])("is low for a %s that is printed under another label", (name, value, label, rival) => {
    const evidence = check(INVOICE, { [name]: value }).fieldEvidence[`/${name}`];
    expect(evidence).toMatchObject({ status: "verified", conflicts: [{ value: rival, page: 1 }] });
    expect(evidence.confidence).toBeLessThan(0.3);
    expect(evidence.doubts).toContain(`Its label is "${label}".`);
  });

  it("follows the heading over a party's block", () => {
    const blocks =
      "Vendor              Ship to\nGreen Acres Farm    Harbor Foods\n1 Farm Rd           900 Pier Ave\nSalinas, CA 93901   Oakland, CA 94607";
    const { fieldEvidence } = check(blocks, {
      vendor: { address: "900 Pier Ave, Oakland, CA 94607" },
      ship_to: { address: "900 Pier Ave, Oakland, CA 94607", state: "CA" },
    });
    expect(fieldEvidence["/vendor/address"].doubts).toContain('Its label is "Ship to".');
    expect(fieldEvidence["/vendor/address"].confidence).toBeLessThan(0.5);
    expect(fieldEvidence["/ship_to/address"].confidence).toBeGreaterThan(0.95);
    expect(fieldEvidence["/ship_to/state"].snippet).toContain("Oakland");
  });

  it("is low for a null whose label has a value", () => {
    const { fieldEvidence } = check(INVOICE, { due_date: null, iban: null });
    expect(fieldEvidence["/due_date"]).toMatchObject({
      status: "inferred",
      confidence: 0.3,
      conflicts: [{ value: "2024-04-04" }],
    });
    expect(fieldEvidence["/iban"]).toEqual({ status: "inferred", confidence: 0.9 });
  });
});

describe("arithmetic", () => {
  it.each([
    [
      "a line",
      INVOICE.replace("3     30", "2     30"),
      { items: items.with(1, { ...items[1], quantity: 2 }) },
      "/items/1/amount",
    ],
    ["the total", INVOICE.replace("119.00", "129.00"), { total: 129 }, "/total"],
    [
      "the subtotal",
      INVOICE.replace("100.00", "105.00").replace("119.00", "124.00"),
      { subtotal: 105, total: 124 },
      "/subtotal",
    ],
  ])("warns when %s does not add up", (_, text, change, path) => {
    const report = check(text, { ...TRUTH, ...change });
    expect(report.warnings).toMatchObject([{ code: "arithmetic_mismatch", path }]);
    expect(report.fieldEvidence[path].confidence).toBeLessThan(0.8);
  });

  it.each([
    [
      "a printed charge",
      "Subtotal  100.00\nHandling  7.50\nTax  19.00\nTotal  126.50",
      { subtotal: 100, tax: 19, total: 126.5 },
    ],
    [
      "tax that is included",
      "Subtotal  119.00\nIncl. tax 19%  19.00\nTotal  119.00",
      { subtotal: 119, tax: 19, total: 119 },
    ],
    [
      "a line's discount",
      "Bolt  4  2.50  10%  9.00",
      { items: [{ name: "Bolt", quantity: 4, unit_price: 2.5, amount: 9 }] },
    ],
    [
      "a price per hundred",
      "Bolt  400  2.50  10.00",
      { items: [{ name: "Bolt", quantity: 400, unit_price: 2.5, amount: 10 }] },
    ],
    [
      "a rounded price",
      "Bolt  30  0.33  10.00",
      { items: [{ name: "Bolt", quantity: 30, unit_price: 0.33, amount: 10 }] },
    ],
  ])("allows for %s", (_, text, content) => expect(check(text, content).warnings).toEqual([]));
});

describe("a value that is not literal text", () => {
  const FORM = "Hazardous: No\nInsured:  Yes\nTerms: Net 30\nThe pump leaked after 400 hours of use.";

  it("is inferred, and checked against a printed yes or no", () => {
    const { fieldEvidence } = check(FORM, { hazardous: true, insured: true, urgent: true });
    expect(Object.values(fieldEvidence)).toMatchObject([
      { status: "inferred", confidence: 0.05 },
      { status: "inferred", confidence: 0.93, snippet: "Insured: Yes" },
      { status: "inferred", confidence: 0.5 },
    ]);
  });

  it("is checked against its row's cell", async () => {
    const people = [
      { name: "Ann Lee", active: true },
      { name: "Bob Ray", active: true },
    ];
    const { fieldEvidence } = check(await read("a.csv", "Name,Active,Age\nAnn Lee,yes,31\nBob Ray,no,45"), {
      people,
    });
    expect([0, 1].map((at) => fieldEvidence[`/people/${at}/active`].confidence)).toEqual([0.93, 0.05]);
  });

  it.each(["☐ Air  ☒ Sea", "▢ Air  ■ Sea", "◯ Air  ◉ Sea"])(
    "is doubted where its box is not ticked: %s",
    (boxes) => {
      const [air, sea] = ["Air", "Sea"].map(
        (method) => check(`Method  ${boxes}`, { method }).fieldEvidence["/method"],
      );
      expect(air.doubts).toContain("Its box is not ticked.");
      expect(air.confidence).toBeLessThan(sea.confidence / 5);
    },
  );

  it("is verified where an enum's word is printed", () => {
    const properties = { terms: { enum: ["net_30", "net_60"] }, kind: { enum: ["complaint", "order"] } };
    const { fieldEvidence } = check(FORM, { terms: "net_30", kind: "complaint" }, properties);
    expect(Object.values(fieldEvidence).map(({ status }) => status)).toEqual(["verified", "inferred"]);
  });

  it("is doubted where a summary has a figure of its own", () => {
    const [fair, invented] = ["Pump leaked at 400 hours", "Pump leaked at 900 hours"].map(
      (summary) => check(FORM, { summary }).fieldEvidence["/summary"],
    );
    expect(fair).toMatchObject({ status: "inferred", confidence: 0.7 });
    expect(invented).toMatchObject({ status: "inferred", confidence: 0.2 });
  });
});
