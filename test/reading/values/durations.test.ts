import { describe, expect, it } from "vitest";
import { findDates } from "../../../shared/reading/values/dates.ts";
import { findDurations } from "../../../shared/reading/values/durations.ts";

describe("findDurations", () => {
  it.each([
    ["on thirty (30) days' notice", "thirty (30) days", "30 days"],
    ["within Thirty Days", "Thirty Days", "30 days"],
    ["a 30-day period", "30-day", "30 days"],
    ["successive two (2) year terms", "two (2) year", "2 years"],
    ["for one-year terms", "one-year", "1 year"],
    ["at least 90 (ninety) calendar days", "90 (ninety) calendar days", "90 days"],
    ["by one hundred and eighty days", "one hundred and eighty days", "180 days"],
    ["in ten\nbusiness days", "ten\nbusiness days", "10 business days"],
    ["for 1.5 years", "1.5 years", "1.5 years"],
    ["binnen fünfundvierzig Tagen", "fünfundvierzig Tagen", "45 days"],
    ["sous quatre-vingt-dix jours", "quatre-vingt-dix jours", "90 days"],
    ["en cuarenta y cinco días hábiles", "cuarenta y cinco días hábiles", "45 business days"],
    ["entro ventiquattro mesi", "ventiquattro mesi", "24 months"],
    ["binnen veertien dagen", "veertien dagen", "14 days"],
    ["por dois anos", "dois anos", "2 years"],
  ])("reads %j", (text, printed, value) => {
    expect(findDurations(text).map((found) => [text.slice(found.start, found.end), found.value])).toEqual([
      [printed, value],
    ]);
  });

  it.each(["the 5th day of March", "$15 an hour", "the due day", "1/2 day", "someone days", "each year"])(
    "finds none in %j",
    (text) => expect(findDurations(text)).toEqual([]),
  );
});

describe("dates in prose and in ranges", () => {
  it.each([
    ["this 5th day of March, 2021", ["2021-03-05"]],
    ["this 5 th day of March , 2021", ["2021-03-05"]],
    ["the fifth day of March 2021", ["2021-03-05"]],
    ["the Twenty-First day of March, 2021", ["2021-03-21"]],
    ["12/30/19-03/29/20", ["2019-12-30", "2020-03-29"]],
    ["12/30/2019-3/29/2020", ["2019-12-30", "2020-03-29"]],
    ["30.12.19 - 29.03.20", ["2019-12-30", "2020-03-29"]],
  ])("reads %j", (text, dates) => expect(findDates(text).map(({ value }) => value)).toEqual(dates));
});
