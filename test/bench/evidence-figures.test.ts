import { describe, expect, it } from "vitest";
import { auroc, calibrationError } from "../../bench/accuracy/calibration.ts";
import { alterationsOf } from "../../bench/evidence/alterations.ts";

const outcomes = (right, wrong) => [
  ...right.map((confidence) => ({ confidence, isRight: true })),
  ...wrong.map((confidence) => ({ confidence, isRight: false })),
];

describe("the evidence benchmark", () => {
  it("ranks pairs, counting a tie as half", () => {
    expect(auroc(outcomes([0.9, 0.8], [0.1]))).toBe(1);
    expect(auroc(outcomes([0.9, 0.5], [0.5, 0.7]))).toBe(0.625);
  });

  it("measures the gap between confidence and accuracy", () => {
    expect(calibrationError(outcomes([0.75, 0.75, 0.75], [0.75]))).toBe(0);
    expect(calibrationError(outcomes([1], [1, 0.2, 0.2]))).toBeCloseTo(0.35);
  });

  it("alters one digit at a time, and no prose", () => {
    const altered = [...alterationsOf({ id: "A-19", name: "Pipe 5", lines: [{ total: 2.5 }] })];
    expect(altered.map(({ value }) => value)).toEqual(["A-29", "A-10", 3.5, 2.6]);
    expect(altered[2].content).toEqual({ id: "A-19", name: "Pipe 5", lines: [{ total: 3.5 }] });
  });
});
