import { expect, test } from "vitest";
import { compilePattern } from "../../shared/core/patterns.ts";

test.each([
  ["^INV-\\d{3}$", "INV-007", "INV-07"],
  ["(?i)credit note", "A CREDIT NOTE", "credit"],
  ["^\\u00e9(?<rest>\\p{L}+)$", "été", "ete"],
  ["(?<=#)\\d+", "order #12", "order 12"],
  ["^(a+)+$", "aaa", `${"a".repeat(50_000)}!`],
])("%s", (source, matching, other) => {
  expect([compilePattern(source).test(matching), compilePattern(source).test(other)]).toEqual([true, false]);
});

test.each([
  ["lookahead", "^(?=.*\\d).+$", /no lookahead/],
  ["a backreference", "(a)\\1", /no backreferences/],
  ["bad syntax", "(a", /missing closing/],
  ["a long pattern", "a".repeat(2001), /Shorten/],
  ["a huge program", "[a-z]{1000}".repeat(20), /repeats too much/],
])("refuses %s", (_, source, message) => {
  expect(() => compilePattern(source)).toThrow(
    expect.objectContaining({ code: "invalid_pattern", message: expect.stringMatching(message) }),
  );
});
