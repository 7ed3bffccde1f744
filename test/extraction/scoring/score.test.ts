import { describe, expect, it } from "vitest";
import { countsByField, f1Of, scoreContent, sumCounts } from "../../../shared/extraction/scoring/score.ts";

const totalOf = (expected, predicted) =>
  Object.values(sumCounts(scoreContent({ expected, predicted }).fields.values()));

describe("scoreContent", () => {
  it.each([
    [12.5, 12.504, true],
    [12.5, 12.51, false],
    [12.5, -12.5, false],
    ["ACME Co., Ltd", "acme co ltd.", true],
    ["Au bon moulin", "Au bon moulin SARL", true],
    ["Au bon moulin SARL", "Au bon moulin", false],
    ["Acme", "Acmetal", false],
    ["INV-12", "INV-12 copy", false],
    ["2024-03-05", "2024-05-03", false],
    ["Bolt", `Bolt ${"and more words ".repeat(10)}`, false],
    [true, "true", false],
  ])("holds %j against %j to be %s", (label, value, right) => {
    expect(scoreContent({ expected: { a: label }, predicted: { a: value } }).verdicts.get("/a")).toBe(right);
  });

  it("counts a wrong value as both made up and missed, and ignores unlabelled keys", () => {
    expect(totalOf({ a: 1, b: 2, c: 3 }, { a: 1, b: 9, d: 4 })).toEqual([1, 1, 2]);
  });

  it("takes null to say that there is no such value", () => {
    expect(totalOf({ a: null, b: null }, { a: "x", b: null })).toEqual([0, 1, 0]);
  });

  it("matches rows in any order, and reports them by their predicted place", () => {
    const expected = {
      rows: [
        { name: "Bolt", count: 1 },
        { name: "Washer", count: 2 },
      ],
    };
    const predicted = {
      rows: [
        { name: "Washer", count: 3, colour: "red" },
        { name: "Bolt", count: 1 },
        { name: "Total", colour: "x" },
      ],
    };
    expect(Object.fromEntries(scoreContent({ expected, predicted }).verdicts)).toEqual({
      "/rows/0/name": true,
      "/rows/0/count": false,
      "/rows/1/name": true,
      "/rows/1/count": true,
      "/rows/2/name": false,
    });
  });

  it("uses each predicted row once", () => {
    expect(totalOf([{ a: 1 }, { a: 1 }], [{ a: 1 }])).toEqual([1, 0, 1]);
  });

  it("adds documents up by field", () => {
    const scores = [1, 2].map((a) => scoreContent({ expected: { a: 1 }, predicted: { a } }));
    expect(f1Of(countsByField(scores).get("/a"))).toBe(0.5);
  });
});
