import { describe, expect, it } from "vitest";
import { createBuiltinModel } from "../../../shared/extraction/builtin/builtin-model.ts";
import { extract } from "../../../shared/extraction/extract/extract.ts";
import { noEmbedder, schemaOf } from "../../support/builtin-reading.ts";
import { check, read } from "../../support/evidence-documents.ts";

const CONTRACT = `WAREHOUSE STORAGE AGREEMENT

This Warehouse Storage Agreement (the "Agreement") is made as of the 5th day of March, 2021 by and between
Alder Tools, Inc., a Delaware corporation with offices in Dayton ("Alder"), and Birch Freight LLC, a Texas
limited liability company ("Birch").

1. Term. This Agreement continues until June 30, 2024, and renews for one (1) year at a time unless either
party gives notice at least sixty (60) days before the end of the term.

2. Payment. Birch shall pay each invoice within fifteen (15) days, and the parties shall meet once a year.

3. Governing Law. This Agreement is governed by the laws of the State of Ohio, which both parties accept.

Name: Ann Roe
Title: President`;

const described = (description, more = {}) => ({ type: "string", description, ...more });
const SCHEMA = schemaOf({
  title: described("Title of the agreement"),
  parties: { type: "array", items: { type: "string" }, description: "Names of the parties" },
  signed_on: described("The date that the agreement is made", { format: "date" }),
  end_date: described("When the first term ends", { format: "date" }),
  renewal_notice: described("Notice needed to stop a renewal, e.g. 3 months"),
  governing_law: described("The state whose law applies"),
});

describe("a contract", () => {
  const extracted = extract(
    { file: { bytes: Buffer.from(CONTRACT) }, outputSchema: SCHEMA },
    { model: createBuiltinModel(noEmbedder) },
  );

  it("gives the short value of each fact, proved in its sentence", async () => {
    const { transformedContent, fieldEvidence } = await extracted;
    expect(transformedContent).toEqual({
      title: expect.stringMatching(/^warehouse storage agreement$/i),
      parties: ["Alder Tools, Inc.", "Birch Freight LLC"],
      signed_on: "2021-03-05",
      end_date: "2024-06-30",
      renewal_notice: "60 days",
      governing_law: "Ohio",
    });
    expect(Object.values(fieldEvidence).filter(({ status }) => status !== "verified")).toEqual([]);
    expect(fieldEvidence["/renewal_notice"].snippet).toContain("sixty (60) days");
  });

  it.each([
    ["governing_law", "Ohio", "Delaware"],
    ["title", "WAREHOUSE STORAGE AGREEMENT", "President"],
  ])("passes a model's right %s, and holds a printed wrong one", async (name, right, wrong) => {
    const document = await read("a.txt", CONTRACT);
    const evidenceOf = (value) =>
      check(document, { [name]: value }, SCHEMA.properties).fieldEvidence[`/${name}`];
    expect(evidenceOf(right).confidence).toBeGreaterThanOrEqual(0.9);
    expect(evidenceOf(wrong).confidence).toBeLessThan(0.9);
    expect(evidenceOf(wrong).doubts.join(" ")).toMatch(new RegExp(right, "i"));
  });
});

describe("a value that is left out", () => {
  const page = "INVOICE\nInvoice no: A-1041\nInvoice date: 5 March 2024\nTotal  119.00";
  const { properties } = schemaOf({ invoice_number: "string", due_date: "date", total: "number" });

  it.each([[{ total: 119 }], [{ total: 119, invoice_number: null }]])(
    "is warned of where the document prints it: %j",
    (content) => {
      expect(check(page, content, properties).warnings).toEqual([
        { code: "value_missing", path: "/invoice_number", message: expect.stringContaining("A-1041") },
      ]);
    },
  );
});

it('does not take the word "must" for a VAT number\'s label', async () => {
  const shape = { tax_number: described("The local tax number, which must be given") };
  const file = { bytes: Buffer.from("Tax number: 06412/33019\nVAT ID: DE298374651") };
  const { transformedContent } = await extract(
    { file, outputSchema: schemaOf(shape) },
    { model: createBuiltinModel(noEmbedder) },
  );
  expect(transformedContent).toEqual({ tax_number: "06412/33019" });
});
