import { describe, expect, it } from "vitest";
import { contentOf } from "../../support/builtin-reading.ts";

const LINES = [{ description: "string", quantity: "number", unit_price: "number", amount: "number" }];
const INVOICE = {
  number: "string",
  date: "date",
  currency: "string",
  vendor: "string",
  total: "number",
  lines: LINES,
};

describe("invoices", () => {
  it("finds unlabelled parties, and columns with unknown headings by arithmetic", async () => {
    const invoice = `Malerbetrieb Sauer · Ringstr. 4 · 34117 Kassel

Vogt Immobilien GmbH
Am Hang 2
34131 Kassel

Rechnung Nr. 2024/118 vom 14. Juni 2024

Menge   Text                         EP          GP
42,5    Wände gespachtelt und     12,40      527,00
        zweimal gestrichen
2       Anfahrt                   17,50       35,00

        Netto                                562,00
        19 % MwSt                            106,78
        Bitte zahlen Sie                 EUR 668,78`;
    expect(await contentOf(invoice, { ...INVOICE, customer: { name: "string", city: "string" } })).toEqual({
      number: "2024/118",
      date: "2024-06-14",
      currency: "EUR",
      vendor: "Malerbetrieb Sauer",
      total: 668.78,
      lines: [
        {
          description: "Wände gespachtelt und zweimal gestrichen",
          quantity: 42.5,
          unit_price: 12.4,
          amount: 527,
        },
        { description: "Anfahrt", quantity: 2, unit_price: 17.5, amount: 35 },
      ],
      customer: { name: "Vogt Immobilien GmbH", city: "Kassel" },
    });
  });

  it("reads Chinese labels", async () => {
    const invoice =
      "发票号码：04412345    开票日期：2024年03月15日\n购买方：明远贸易有限公司\n销售方：青禾科技有限公司\n合计：¥1655.00\n税额：¥215.15\n价税合计：¥1870.15";
    expect(await contentOf(invoice, INVOICE)).toEqual({
      number: "04412345",
      date: "2024-03-15",
      currency: "CNY",
      vendor: "青禾科技有限公司",
      total: 1870.15,
    });
  });

  it.each([
    ["a net sum that is called the total", "Total  535.00\nVAT 20%  107.00\nTo pay  642.00", 642],
    ["an invoice that is paid", "Total  642.00\nAmount paid  642.00\nAmount due  0.00", 642],
    [
      "a rounded total",
      "Total incl. GST  31.47\nRounding  -0.02\nTotal  31.45\nCash  50.00\nChange  18.55",
      31.45,
    ],
    ["an illegible label", "Xq  28.60\nCash  100.00\nChange  71.40", 28.6],
    ["a row of several sums", "Total    210    7.75    1265", 1265],
  ])("finds the total of %s", async (_, text, total) => {
    expect(await contentOf(text, { total: "number" })).toEqual({ total });
  });

  it("reads a receipt through the slips of OCR", async () => {
    const receipt = `LIM  HARDWARE  SDN BHD\n(81109-A)\nN0 290, JALAN AIR PANAS,\n53200 KUALA LUMPUR\nTEL: 03-40210276\nTAX INVOICE\n\nCement   2   3.00   6.00\nBrush    1   4.50   4.50\nTota1    10. 50`;
    expect(
      await contentOf(
        receipt,
        { company: "string", address: "string", total: "number", lines: LINES },
        { scanned: true },
      ),
    ).toEqual({
      company: "LIM HARDWARE SDN BHD",
      address: "NO 290, JALAN AIR PANAS, 53200 KUALA LUMPUR",
      total: 10.5,
      lines: [
        { description: "Cement", quantity: 2, unit_price: 3, amount: 6 },
        { description: "Brush", quantity: 1, unit_price: 4.5, amount: 4.5 },
      ],
    });
  });

  it("leaves out what the document does not say", async () => {
    expect(
      await contentOf("Minutes\nWe met and talked.\nDue date: 2024-05-01\nCustomer no: 17", INVOICE),
    ).toEqual({});
  });
});
