import { describe, expect, it } from "vitest";
import {
  conventionsFor,
  conventionsOf,
  inheritConventions,
} from "../../../shared/reading/values/conventions.ts";
import { findCurrencies } from "../../../shared/reading/values/currencies.ts";
import { printed } from "../../support/evidence-documents.ts";

describe("conventionsOf", () => {
  it.each([
    ["another date", "Date 03/04/2024\nDue 25/04/2024", "day-first"],
    ["another date", "Date 03/04/2024\nDue 04/25/2024", "month-first"],
    ["the same day spelled out", "03/04/2024\nSigned on March 4, 2024", "month-first"],
    ["a printed pattern", "Date (DD/MM/YYYY): 03/04/2024", "day-first"],
    ["the language", "Facture du 03/04/2024\nMontant pour votre commande", "day-first"],
    ["nothing", "Date 03/04/2024\nTotal $12.00", undefined],
    ["dates that disagree", "25/04/2024\n04/26/2024\n03/04/2024", undefined],
  ])("takes the order of day and month from %s", (_, text, order) =>
    expect(conventionsOf(printed(text)).dateOrder).toBe(order),
  );

  it.each([
    ["1.234\n19,99", ","],
    ["1.234\n19.99", "."],
    ["1.234\n1.234.567", ","],
    ["1.234\n12.03.2024", undefined],
    ["Menge und Betrag\n1.234", ","],
  ])("takes the decimal mark of %j", (text, mark) =>
    expect(conventionsOf(printed(text)).decimalMark).toBe(mark),
  );

  it("lets a description settle only what the document leaves open", () => {
    const field = { description: "Date of the purchase (printed day first)" };
    expect(conventionsFor(field, {}).dateOrder).toBe("day-first");
    expect(conventionsFor(field, { dateOrder: "month-first" }).dateOrder).toBe("month-first");
    expect(conventionsFor({ description: "As YYYY-MM-DD" }, {}).dateOrder).toBeUndefined();
  });

  it("reads a part as the whole", () => {
    const part = printed("03/04/2024");
    inheritConventions(part, printed("03/04/2024\n04/25/2024"));
    expect(conventionsOf(part).dateOrder).toBe("month-first");
  });
});

describe("findCurrencies", () => {
  it.each([
    ["12,00 €", ["EUR"]],
    ["US$5 or C$7", ["USD", "CAD"]],
    ["RM12.50", ["MYR"]],
    ["Total (RM)", ["MYR"]],
    ["in Swiss francs", ["CHF"]],
    ["100 zł", ["PLN"]],
    ["1,280.00元", ["CNY"]],
    ["TRY 40", ["TRY"]],
    ["TRY ALL 3 flavours", []],
    ["Europe", []],
    ["10 ft cable", []],
  ])("finds those of %s", (text, codes) =>
    expect(findCurrencies(text).map(({ value }) => value)).toEqual(codes),
  );

  it("says that a dollar sign has several meanings", () => {
    expect(findCurrencies("$5")[0]).toMatchObject({
      value: "USD",
      ambiguous: true,
      codes: expect.arrayContaining(["AUD"]),
    });
  });
});
