import { expect, it } from "vitest";
import { calibrate, fitCalibration } from "../../../shared/extraction/learning/calibration.ts";

const outcomes = (count, isRight, path = "/total", confidence = 0.8) =>
  Array.from({ length: count }, () => ({ path, values: [[confidence, isRight]] }));
const after = (seen, evidence = {}, path = "/total") =>
  calibrate({ status: "verified", confidence: 0.8, ...evidence }, path, new Map(fitCalibration(seen)));

it("moves little on few corrections, and far on many", () => {
  expect(after([])).toBe(0.8);
  expect(after(outcomes(3, true))).toBeGreaterThan(0.8);
  expect(after(outcomes(3, true))).toBeLessThan(0.86);
  expect(after(outcomes(100, true))).toBeGreaterThan(0.95);
  expect(after([...outcomes(50, true), ...outcomes(50, false)])).toBeCloseTo(0.5, 1);
});

it("lowers the field that was wrong, and not the one that was right", () => {
  const seen = [...outcomes(30, false), ...outcomes(30, true, "/date")];
  expect(after(seen)).toBeLessThan(0.3);
  expect(after(seen, {}, "/date")).toBeGreaterThan(0.85);
});

it("counts one document's column once, however long", () => {
  const column = { path: "/total", values: Array(20).fill([0.8, true]) };
  expect(after([column])).toBe(after(outcomes(1, true)));
});

it("never makes an ungrounded, refuted or doubted value confident", () => {
  const seen = outcomes(500, true, "/total", 0.3);
  expect(after(seen, { status: "ungrounded", confidence: 0.05 })).toBe(0.05);
  expect(after(seen, { confidence: 0.2 })).toBe(0.2);
  expect(after(seen, { confidence: 0.5, doubts: ["It can be read in two ways."] })).toBe(0.85);
});
