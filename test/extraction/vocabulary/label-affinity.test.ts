import { describe, expect, it } from "vitest";
import { compileSchema } from "../../../shared/extraction/schema/compile.ts";
import { conceptOf } from "../../../shared/extraction/vocabulary/concept.ts";
import { labelAffinity } from "../../../shared/extraction/vocabulary/label-affinity.ts";
import { schemaOf } from "../../support/builtin-reading.ts";

function leafOf(shape) {
  let field = compileSchema(schemaOf(shape)).root;
  while (field.items ?? field.properties[0]) field = field.items ?? field.properties[0];
  return field;
}

describe("conceptOf", () => {
  it.each([
    [{ invoiceNo: "string" }, { id: "invoiceNumber" }],
    [{ invoice: { date: "date" } }, { id: "invoiceDate" }],
    [{ rechnungsbetrag: "number" }, { id: "total" }],
    [{ total: "number" }, { id: "total" }],
    [{ rows: [{ total: "number" }] }, { id: "lineTotal" }],
    [{ rows: [{ rate: "number" }] }, { id: "unitPrice" }],
    [{ supplier: { name: "string" } }, { id: "name", role: "seller" }],
    [{ accountHolder: "string" }, { id: "name", role: "holder" }],
    [{ portOfLoading: "string" }, { id: "loadingPort" }],
    [{ f1: { type: "string", description: "Due date of the payment" } }, { id: "dueDate" }],
  ])("knows %j", (shape, concept) => {
    expect(conceptOf(leafOf(shape))).toMatchObject(concept);
  });

  it.each(["inspection_date", "meter_number", "constructor"])("does not force %s into a concept", (name) => {
    expect(conceptOf(leafOf({ [name]: "string" }))).toBeUndefined();
  });
});

describe("labelAffinity", () => {
  it.each([
    "Invoice #",
    "Rechnungs-Nr.:",
    "N° de facture",
    "Nº factura",
    "Fattura n.",
    "Factuurnummer",
    "发票号码",
    "INVOICENUMBER",
  ])("takes %s for an invoice's number", (label) =>
    expect(labelAffinity(leafOf({ invoice_number: "string" }), label)).toBeGreaterThan(0.9),
  );

  it.each([
    [{ total: "number" }, "Total tax"],
    [{ total: "number" }, "Subtotal"],
    [{ total: "number" }, "GST 6% included in total"],
    [{ invoice_date: "date" }, "Due date"],
    [{ invoice_number: "string" }, "Customer no."],
    [{ vendor_name: "string" }, "Customer name"],
    [{ inspection_date: "date" }, "Date of birth"],
  ])("keeps %j from %s", (shape, label) => {
    expect(labelAffinity(leafOf(shape), label)).toBeLessThan(0.45);
  });

  it("falls back on the words of an unknown field's name and description", () => {
    expect(labelAffinity(leafOf({ seal_number: "string" }), "Seal No.")).toBe(1);
    expect(
      labelAffinity(leafOf({ x: { type: "string", description: 'The box labelled "Berth"' } }), "BERTH"),
    ).toBe(1);
  });
});
