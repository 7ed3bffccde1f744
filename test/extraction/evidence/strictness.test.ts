import { describe, expect, it } from "vitest";
import { documentCurrency } from "../../../shared/reading/values/document-currency.ts";
import { withLettersRestored } from "../../../shared/reading/values/misreadings.ts";
import { findNumbers } from "../../../shared/reading/values/numbers.ts";
import { check, codesOf, printed } from "../../support/evidence-documents.ts";

const statusOf = (document, value, name = "value") =>
  check(document, { [name]: value }).fieldEvidence[`/${name}`].status;

describe("marks that have a meaning", () => {
  it.each([
    ["Keep at -18 C", "18 C"],
    ["Keep at 18 C", "-18 C"],
    ["Keep at −18 C", "at 18 C"],
    ["Bore 1/2 in", "12 in"],
    ["Bore 1/2 in", "1.2 in"],
    ["Bore 1 1/2 in", "11/2 in"],
    ["Takes 10-12 days", "1012 days"],
    ["Mix 1:5", "15"],
    ["Gap < 5 mm", "> 5 mm"],
    ["Gap < 5 mm", "5 mm"],
    ["Gap ≤ 5 mm", "< 5 mm"],
    ["Gap 5 mm", "±5 mm"],
    ["Grade A-", "A+"],
    ["Grade A-", "A"],
    ["Grade A", "A+"],
    ["Knows C++ well", "C#"],
    ["Fee €5 each", "$5 each"],
    ["Mail jo.hn@example.com", "john@example.com"],
    ["Mail jo.hn@example.com", "hn@example.com"],
    ["Mail jo_hn@example.com", "jo.hn@example.com"],
    ["Mail john@example.com.au", "john@example.com"],
    ["Part AB-12-345", "AB-123-45"],
    ["Total $1,100.00", "110,000"],
    ["Total $1,100.00", "110000"],
    ["on thirty (30) days' notice", "30 months"],
    ["on thirty-one days' notice", "30 days"],
    ["in thirty business days", "30 days"],
    ["Held March 1-15, 2024", "2024-03-14"],
    ["Part 12-345-6", 345],
    ["Revenue  1,100", 1100000],
  ])("%j does not prove %j", (text, value) => expect(statusOf(text, value)).toBe("ungrounded"));

  it.each([
    ["Keep at −18 °C", "-18 C"],
    ["Gap <5 mm", "< 5 mm"],
    ["Gap <= 5 mm", "≤ 5 mm"],
    ["Grade: A-", "A-"],
    ["Part AB-12-345", "AB12345"],
    ["Part AB 12 345", "AB-12345"],
    ["Tax ID 12.345.678/0001-90", "12345678000190"],
    ["Tel. +49 30 12-34-56", "+49 301-23456"],
    ["Mail: John@Example.com.", "john@example.com"],
    ["> 5 boxes of pears are due", "5 boxes of pears"],
    ["Size - 5 mm", "5 mm"],
    ["on thirty (30) days' notice", "30 days"],
    ["on thirty days' notice", "30 days"],
    ["a 30-day period", "30 days"],
    ["for a term of two\n(2) years", "2 years"],
    ["for a two (2) year term", "2 years"],
    ["within forty-five days", 45],
    ["Add 1 1/2 cups", 1.5],
    ["Add 2¾ cups", 2.75],
    ["Normal 3.5-5.1 mmol", 5.1],
    ["Held March 1-15, 2024", "2024-03-15"],
    ["Held 1-15 March 2024", "2024-03-01"],
    ["Bill of 2024\nUsage May 2-Jun 3", "2024-06-03"],
    ["Bill of 2024\nUsage 05/18-06/17", "2024-06-17"],
    ["Amounts in thousands\nRevenue  1,100", 1100000],
  ])("%j proves %j", (text, value) => expect(statusOf(text, value)).toBe("verified"));

  it("allows for the marks that OCR loses", () => {
    expect(statusOf(printed("Lot 12 Jalan 34", { confidence: 0.9 }), "Lot 12, Jalan 3/4")).toBe("verified");
  });

  it("does not take a rate for an amount, nor the reverse", () => {
    const line = "Tax 10%   $100.00";
    expect([10, 0.1, 100].map((tax) => statusOf(line, tax, "tax"))).toEqual([
      "ungrounded",
      "ungrounded",
      "verified",
    ]);
    expect([10, 100].map((rate) => statusOf(line, rate, "taxRate"))).toEqual(["verified", "ungrounded"]);
  });
});

describe("a sign that several currencies share", () => {
  it.each([
    ["Toronto, ON M5V 2T6", "CAD"],
    ["ABN 51 824 753 556", "AUD"],
    ["Phone +64 9 555 0100", "NZD"],
    ["Singapore 049483", "SGD"],
    ["RFC: ABC010101XY1", "MXN"],
    ["Austin, TX 78701", "USD"],
    ["Toronto, ON M5V 2T6. Amounts in USD", "USD"],
  ])("under %j is %s", (head, code) => {
    expect(documentCurrency([head, "Total $12.00"])).toEqual({ code, isCertain: true });
    const statuses = [code, "HKD"].map((value) => statusOf(`${head}\nTotal $12.00`, value, "currency"));
    expect(statuses).toEqual(["verified", "ungrounded"]);
  });

  it.each([[[]], [["Austin, TX 78701", "Toronto, ON M5V 2T6"]]])("is uncertain under %j", (head) => {
    expect(documentCurrency([...head, "Total $12.00"])).toEqual({ code: "USD", isCertain: false });
  });
});

it("reads a date as its one country does, and warns where there are two", () => {
  const text = "Austin, TX 78701\nDate: 03/04/2024\nTotal $5.00";
  expect(codesOf(check(text, { date: "2024-03-04" }))).toEqual([]);
  expect(codesOf(check(`${text}\nPhone +44 20 7946 0958`, { date: "2024-03-04" }))).toEqual([
    "ambiguous_date",
  ]);
});

it.each(["■", "[*]", "☒"])("takes %s for a tick", (box) => {
  expect(check(`${box} Insured`, { insured: false }).fieldEvidence["/insured"].doubts).toEqual([
    "The document says the opposite.",
  ]);
});

it("repairs a misread label, and no word", () => {
  expect(["Tota1", "INVOlCE", "Founding Farmers"].map(withLettersRestored)).toEqual([
    "total",
    "INVOICE",
    "Founding Farmers",
  ]);
});

it("reads no amount in a tax number", () => expect(findNumbers("FR11999999998 -")).toEqual([]));
