import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findNumbers, parseNumber } from "../../../shared/reading/values/numbers.ts";

describe("parseNumber", () => {
  it.each([
    ["1.234,56", 1234.56],
    ["1,234.56", 1234.56],
    ["1 234,56", 1234.56],
    ["1\u202f234,56 €", 1234.56],
    ["1'234.56", 1234.56],
    ["1’234’567.50", 1234567.5],
    ["12,34,567.89", 1234567.89],
    ["1.234.567", 1234567],
    ["0,125", 0.125],
    ["1234.567", 1234.567],
    ["(12.00)", -12],
    ["($1,250.00)", -1250],
    ["12.00-", -12],
    ["-$12.00", -12],
    ["$-12.00", -12],
    ["−12,00 €", -12],
    ["EUR -3,50", -3.5],
    ["- 12.00", -12],
    ["12,-", 12],
    ["Fr. 12.–", 12],
    [".50", 0.5],
    ["RM12.50", 12.5],
    ["Rs.1,200.00", 1200],
    ["19 %", 19],
    ["3 pcs", 3],
    ["１，２３４．５０", 1234.5],
    ["١٢٣", 123],
    ["1.5e+3", 1500],
    ["-0.00", 0],
    ["x2", 2],
  ])("reads %s", (text, value) => expect(parseNumber(text)).toBe(value));

  it.each([
    "",
    "n/a",
    "INV-2024",
    "12/03/2024",
    "12.03.2024",
    "10:30",
    "1,2,3",
    "12 and 13",
    "A4",
    "Order 12",
    "9".repeat(400),
  ])("finds no number in %j", (text) => expect(parseNumber(text)).toBeUndefined());

  it("reads back what any locale prints", () => {
    const locales = fc.constantFrom(
      "en-US",
      "de-DE",
      "fr-FR",
      "de-CH",
      "en-IN",
      "es-ES",
      "it-IT",
      "nl-NL",
      "sv-SE",
      "zh-CN",
    );
    fc.assert(
      fc.property(
        fc.integer({ min: -2e9, max: 2e9 }),
        locales,
        fc.constantFrom("EUR", "USD", "CHF"),
        fc.constantFrom("standard", "accounting"),
        (cents, locale, currency, currencySign) => {
          const text = (cents / 100).toLocaleString(locale, { style: "currency", currency, currencySign });
          expect(parseNumber(text), text).toBe(cents / 100);
        },
      ),
      { numRuns: 500, seed: 1 },
    );
  });
});

describe("findNumbers", () => {
  const valuesIn = (text, conventions?) => findNumbers(text, conventions).map(({ value }) => value);

  it.each([
    ["2 x 3.50 = 7.00", [2, 3.5, 7]],
    ["2x3.50", [2, 3.5]],
    ["Total:12.50, paid 5.", [12.5, 5]],
    ["合计1,280.00元", [1280]],
    ["PO-4711 on 2024-03-05 at 10:30", []],
    ["10kg at 2.50/kg", [10, 2.5]],
    ["Widget - 12.00", [12]],
    ["Items (3)", [3]],
    ["Total.....12.50", [12.5]],
    ["Total-12.50", [12.5]],
    ["1,2,3", []],
    ["12.50 100.00", [12.5, 100]],
    ["10.00- 5.00-", [-10, -5]],
    ["Widget 12.00 - in stock", [12]],
  ])("finds the numbers of %s", (text, values) => expect(valuesIn(text)).toEqual(values));

  it("gives offsets that include the sign", () => {
    const text = "Rabatt (1.234,56) gesamt";
    const [{ start, end }] = findNumbers(text);
    expect(text.slice(start, end)).toBe("(1.234,56)");
  });

  it("leaves 1.234 open until the decimal mark is known", () => {
    expect(findNumbers("1.234")[0]).toMatchObject({ ambiguous: true, value: 1234, alternative: 1.234 });
    expect(findNumbers("1.234", { decimalMark: "." })[0]).toMatchObject({ ambiguous: false, value: 1.234 });
    expect(findNumbers("1.234", { decimalMark: "," })[0]).toMatchObject({ ambiguous: false, value: 1234 });
  });

  it("keeps neighbours apart where thousands are not grouped by spaces", () => {
    expect(valuesIn("2 150.00", { groupsWithoutSpaces: true })).toEqual([2, 150]);
  });
});

it.each([
  ["$1.5B", 1.5e9],
  ["$12.50B", 12.5],
])("takes the B of %s for billions only where it cannot be a tax code", (text, value) => {
  expect(findNumbers(text)[0].value).toBe(value);
});
