import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findDates, parseDate, parseDateTime } from "../../../shared/reading/values/dates.ts";
import { findTimes } from "../../../shared/reading/values/times.ts";

describe("parseDate", () => {
  it.each([
    "2024-03-05",
    "2024/3/5",
    "20240305",
    "05.03.2024",
    "5. 3. 2024",
    "05.03.24",
    "5 March 2024",
    "March 5th, 2024",
    "Tuesday, Mar. 5, 2024",
    "the 5th day of March, 2024",
    "05-Mar-24",
    "05MAR2024",
    "2024-Mar-05",
    "5. März 2024",
    "5 mars 2024",
    "5 de marzo de 2024",
    "5 marzo 2024",
    "5 maart 2024",
    "2024年3月5日",
    "二〇二四年三月五日",
    "令和6年3月5日",
    "2024년 3월 5일",
    "Mar 5 '24",
    "Tue, 05 Mar 2024 10:00:00 +0100",
    "Tue Mar 5 10:00:00 2024",
    "5\u00a0March\u00a02024",
  ])("reads %s", (text) => expect(parseDate(text)).toBe("2024-03-05"));

  it.each([
    ["1er août 2023", "2023-08-01"],
    ["12/25/99", "1999-12-25"],
    ["25/12/201810:30", "2018-12-25"],
    ["29.02.2024", "2024-02-29"],
  ])("reads %s", (text, date) => expect(parseDate(text)).toBe(date));

  it.each([
    "31/02/2024",
    "29.02.2023",
    "2024-13-01",
    "1.2.10",
    "192.168.10.12",
    "01.23.45.67.89",
    "555-12-10-24",
    "March 2024",
    "5 boxes 2024",
    "4 set 45",
    "2 SET 1850",
    "",
  ])("finds no date in %j", (text) => expect(parseDate(text)).toBeUndefined());

  it("reads back every day in every language", () => {
    const days = fc.date({ min: new Date("1990-01-01"), max: new Date("2050-01-01"), noInvalidDate: true });
    const locales = fc.constantFrom("en-US", "en-GB", "de", "fr", "es", "it", "nl", "zh", "ja");
    fc.assert(
      fc.property(days, locales, fc.constantFrom("long", "short"), (day, locale, month) => {
        const text = day.toLocaleDateString(locale, {
          year: "numeric",
          month,
          day: "numeric",
          timeZone: "UTC",
        });
        expect(parseDate(text), text).toBe(day.toISOString().slice(0, 10));
      }),
      { numRuns: 500, seed: 1 },
    );
  });
});

describe("findDates", () => {
  it("marks a date that can be read both ways", () => {
    expect(findDates("03/04/2024")[0]).toMatchObject({
      ambiguous: true,
      value: "2024-04-03",
      alternative: "2024-03-04",
    });
    expect(findDates("03/04/2024", { dateOrder: "month-first" })[0]).toMatchObject({
      ambiguous: false,
      value: "2024-03-04",
    });
    expect(findDates("03/04/2024", { likelyDateOrder: "month-first" })[0]).toMatchObject({
      ambiguous: true,
      value: "2024-03-04",
    });
  });

  it.each([
    ["01.03.2024-31.03.2024", ["2024-03-01", "2024-03-31"]],
    ["01.03.24-31.03.24", ["2024-03-01", "2024-03-31"]],
    ["July 1 - July 31, 2014", ["2014-07-31"]],
    ["Qty 12 May 15, 2024", ["2024-05-15"]],
    ["Invoice 17 of 2024-03-05, due 4 April 2024.", ["2024-03-05", "2024-04-04"]],
    ["5 Mar 12.50", []],
  ])("finds the dates of %s", (text, dates) =>
    expect(findDates(text).map(({ value }) => value)).toEqual(dates),
  );
});

describe("times", () => {
  it.each([
    ["5 March 2024, 2:30 pm", "2024-03-05T14:30:00Z"],
    ["2024-03-05T10:00:05.120+01:00", "2024-03-05T10:00:05+01:00"],
    ["05.03.2024 um 9.15 Uhr", "2024-03-05T09:15:00Z"],
    ["5 mars 2024 à 10h30", "2024-03-05T10:30:00Z"],
    ["12:05 AM on March 5, 2024", "2024-03-05T00:05:00Z"],
    ["2024年3月5日 下午3:20", "2024-03-05T15:20:00Z"],
    ["2024-03-05", "2024-03-05T00:00:00Z"],
  ])("reads %s", (text, moment) => expect(parseDateTime(text)).toBe(moment));

  it("does not take the end of a range for a time zone", () => {
    expect(findTimes("09:00-12:00").map(({ value, zone }) => [value, zone])).toEqual([
      ["09:00:00", undefined],
      ["12:00:00", undefined],
    ]);
  });
});
