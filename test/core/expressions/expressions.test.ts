import { describe, expect, it } from "vitest";
import { checkExpression, evaluate } from "../../../shared/core/expressions/expressions.ts";

const lines = [{ sku: "B", n: 10, due: "2026-03-01" }, { n: 9 }, { sku: "A", n: 100, due: "2026-01-01" }];

describe("JMESPath", () => {
  it.each([
    ["lines[*].sku", ["B", "A"]],
    ["sort(lines[*].n)", [9, 10, 100]],
    ["max_by(lines[?sku], &sku).n", 10],
    ["sort_by(lines, &n)[0].n", 9],
    ["lines[?due < '2026-02-01'].sku", ["A"]],
    ['contains(lines, `{"n": 9}`)', true],
    ["[to_number(''), to_number('0x10'), to_number('1.5')]", [null, null, 1.5]],
    ["let $zero = `0` in let $one = `1` in [$zero, $one, length($.lines)]", [0, 1, 3]],
    ["replace('a-a-a', 'a', '$&a', `2`)", "$&a-$&a-a"],
    ["trim(' a\nb ')", "a\nb"],
    ["'\\\\'", "\\\\"],
    ['keys(`{"expref": true}`)', ["expref"]],
    ["lines[0].n * `2` + `1`", 21],
  ])("evaluates %s", (expression, result) => {
    expect(evaluate(expression, { lines })).toEqual(result);
  });

  it.each([
    ["lines[*].sku", ["B", null, "A"]],
    ["lines[].sku", ["B", null, "A"]],
    ["lines[?n < `50`].sku", ["B", null]],
    ["lines[*].sku | [1:]", [null, "A"]],
    ["missing || lines[*].sku", ["B", null, "A"]],
    ["orders[].lines[].sku", ["B", null, "A"]],
    ["orders[*].lines[*].sku", [null, ["B", null, "A"]]],
    ["join(',', lines[*].sku)", "B,A"],
    ["lines[*].sku | join(',', @)", "B,A"],
  ])("keeps the gaps of %s", (expression, result) => {
    expect(evaluate(expression, { lines, orders: [{}, { lines }] }, { keepGaps: true })).toEqual(result);
  });

  it.each([
    "",
    "a[",
    "a = b",
    "&a",
    "$nobody",
    "nope(a)",
    "constructor(a)",
    "length(a, b)",
    "a[::0]",
    "(".repeat(50_000),
  ])("refuses bad expression %# before it meets data", (expression) =>
    expect(checkExpression(expression)).toMatch(/not valid JMESPath/),
  );

  it("treats prototypes' names as any others", () => {
    const data = JSON.parse(
      '{"own": {"__proto__": {"polluted": 1}}, "rows": [{"k": "__proto__"}, {"k": "toString"}]}',
    );
    const text = (expression) => JSON.stringify(evaluate(expression, data));
    expect(text("[constructor, __proto__, rows[0].toString]")).toBe("[null,null,null]");
    expect(text("{__proto__: `1`}")).toBe('{"__proto__":1}');
    expect(text("merge(`{}`, own)")).toBe('{"__proto__":{"polluted":1}}');
    expect(text("keys(group_by(rows, &k))")).toBe('["__proto__","toString"]');
    expect({}.polluted).toBeUndefined();
  });

  const doubled = (step) => `@${` | ${step}`.repeat(60)}`;
  it.each([
    ["a doubling list", doubled("[@, @]")],
    ["a doubling list as text", `${doubled("[@, @]")} | to_string(@)`],
    ["doubling lists compared", `(${doubled("[@, @]")}) == (${doubled("[@, @]")})`],
    ["a flattened doubling", doubled("[@, @][]")],
    ["a doubling text", `'ab' | ${doubled("join('', [@, @])")}`],
    ["a squaring text", `'aa' | ${doubled("replace(@, 'a', @)")}`],
    ["a vast padding", "pad_left('a', `400000000`)"],
    ["nested loops", "map(&map(&length(map(&@, $)), $), $)"],
  ])("stops %s", (_, expression) => {
    expect(() => evaluate(expression, Array(1000).fill(1))).toThrow(/too much work|too large/);
  });

  it("has room for a large honest job", () => {
    const rows = Array.from({ length: 50_000 }, (_, n) => ({ id: `row ${n}`, amount: n % 97 }));
    const expression = "sort_by(rows[?amount > `0`], &id)[*].{id: upper(id), of: length($.rows)} | length(@)";
    expect(evaluate(expression, { rows })).toBe(49_484);
  });
});

it("names the operand that is no number", () => {
  expect(() => evaluate("bill.total * `1.2`", {})).toThrow("total is missing");
  expect(() => evaluate("-net", { net: "5" })).toThrow("net is not a number");
  expect(evaluate("(total || `0`) * `1.2`", {})).toBe(0);
});
