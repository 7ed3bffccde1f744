import { describe, expect, it } from "vitest";
import { check, read } from "../../support/evidence-documents.ts";
import { buildPdf } from "../../support/pdf-builder.ts";

const text = { type: "string" };

describe("a value that is printed, but is not the field's", () => {
  it.each([
    ["half of a name", "Contact person: Rosa Delgado", "contact_person", "Rosa Delgado", "Rosa", /goes on/],
    ["half of a code", "Vehicle no: TN38 BX 4471", "vehicle_no", "TN38 BX 4471", "TN38", /goes on/],
    [
      "the next label",
      "Ship via    Payment terms\nTruck       Net 30",
      "ship_via",
      "Truck",
      "Payment terms",
      /label/,
    ],
    [
      "a form's remark",
      "Port of discharge\n(vessel only)\nOslo",
      "port_of_discharge",
      "Oslo",
      "(vessel only)",
      /brackets/,
    ],
    [
      "a house number",
      "No. 88 Harbour Road, Leeds\n\n\nDocument no: 5521",
      "document_no",
      "5521",
      "88",
      /address/,
    ],
    ["a cheque's number", "Amount: 140.00\nAmount no: 020418", "amount", 140, 20418, /identifier/],
    [
      "a whole town line",
      "City/State/Zip: Topeka, KS 66603",
      "city",
      "Topeka",
      "Topeka, KS 66603",
      /postcode/,
    ],
    [
      "the addressee",
      "INVOICE\nAlder Tools Ltd\n\nTo:\nBirch Foods Ltd",
      "seller_name",
      "Alder Tools Ltd",
      "Birch Foods Ltd",
      /label/,
    ],
  ])("is doubted: %s", (_, page, name, right, wrong, doubt) => {
    const evidenceOf = (value) => check(page, { [name]: value }).fieldEvidence[`/${name}`];
    expect(evidenceOf(wrong).doubts.join(" ")).toMatch(doubt);
    expect(evidenceOf(wrong).confidence).toBeLessThan(Math.min(0.9, evidenceOf(right).confidence));
  });

  it("is doubted where it is set like a caption", async () => {
    const pdf = await buildPdf([
      [
        { text: "Port of discharge", x: 50, y: 100, size: 6 },
        { text: "by sea or air only", x: 50, y: 107, size: 6 },
        { text: "OSLO", x: 50, y: 119, size: 10 },
      ],
    ]);
    const { fieldEvidence } = check(await read("form.pdf", pdf), { port_of_discharge: "by sea or air only" });
    expect(fieldEvidence["/port_of_discharge"].doubts).toContain('It is set like a caption, over "OSLO".');
  });

  it("is doubted where another column has the better heading", async () => {
    const document = await read("lines.csv", "Item,Part number,Qty\n0010,A-77,4\n0020,B-12,9\n");
    const lines = [
      { part_number: "0010", quantity: 4 },
      { part_number: "0020", quantity: 9 },
    ];
    const { doubts } = check(document, { lines }).fieldEvidence["/lines/0/part_number"];
    expect(doubts.join(" ")).toContain("Part number");
  });
});

it("takes the letterhead of an order for the buyer's", () => {
  const confidenceAs = (name) =>
    check("Alder Tools Ltd\nPURCHASE ORDER", { [name]: "Alder Tools Ltd" }).fieldEvidence[`/${name}`]
      .confidence;
  expect(confidenceAs("buyer_name")).toBeGreaterThan(confidenceAs("supplier_name"));
});

it("does not doubt the values that share a line between them", () => {
  const { fieldEvidence } = check(
    "Name: Rosa Delgado",
    { first_name: "Rosa", last_name: "Delgado" },
    { first_name: text, last_name: text },
  );
  expect(fieldEvidence["/first_name"].doubts?.join(" ") ?? "").not.toMatch(/goes on/);
});

it("cites the ticked option, not its mention in the small print", () => {
  const page = "Freight terms: (charges are collect unless marked)\n☐ Prepaid    ☒ Collect";
  const terms = { type: "string", enum: ["Prepaid", "Collect"] };
  const evidence = check(page, { freight_terms: "Collect" }, { freight_terms: terms }).fieldEvidence;
  expect(evidence["/freight_terms"].snippet).toContain("☒ Collect");
  expect(evidence["/freight_terms"].confidence).toBeGreaterThan(0.9);
});

it("accepts a total that a printed amount rounds to a whole", () => {
  const sums = { subtotal: 450, tax: 112.5, total: 563 };
  const page = (rounding) =>
    `Subtotal    Tax       Other   Total\n450.00      112.50    ${rounding}    563.00`;
  expect(check(page("0.50"), sums).warnings).toEqual([]);
  expect(check(page("0.20"), sums).warnings).toHaveLength(1);
});
