import { expect, test } from "vitest";
import { toCsv } from "../../../shared/app/api/review/csv.ts";
import { correct } from "../../../shared/engine/review/correct.ts";
import { reasonsToHold } from "../../../shared/engine/review/reasons.ts";

const proved = (confidence) => ({ status: "verified", confidence });
const subject = {
  content: { total: 5, lines: [{ quantity: 1 }, { quantity: 2 }] },
  fieldEvidence: {
    "/total": proved(0.95),
    "/lines/0/quantity": proved(0.99),
    "/lines/1/quantity": proved(0.8),
  },
  invalidProperties: [],
  warnings: [],
};

test.each([
  [{}, {}, []],
  [{ always: ["/total"] }, { content: [{ total: 1, tax: 2 }] }, ["always /0/total"]],
  [{ minConfidence: 0.9 }, {}, ["low_confidence /lines/1/quantity"]],
  [
    { minConfidence: 0.9, fields: { "/total": 0.99, "/lines/*/quantity": 0.5 } },
    {},
    ["low_confidence /total"],
  ],
  [{ always: ["/lines", "/iban"] }, {}, ["always /lines/0/quantity", "always /lines/1/quantity"]],
  [{ rules: [{ name: "has lines", expression: "length(lines) > `0`" }] }, {}, []],
  [
    {
      rules: [
        { name: "has tax", expression: "tax" },
        { name: "breaks", expression: "length(total)" },
      ],
    },
    {},
    ["rule_failed ", "rule_failed "],
  ],
  [{}, { warnings: [{ code: "rows_missing", message: "…" }] }, ["warning "]],
  [{}, { fieldEvidence: { "/total": { status: "ungrounded", confidence: 0 } } }, ["ungrounded /total"]],
])("the policy %j on %j holds for %j", (policy, changes, expected) => {
  expect(
    reasonsToHold({ ...subject, ...changes }, policy).map(({ code, path = "" }) => `${code} ${path}`),
  ).toEqual(expected);
});

const rows = [
  { sku: "A", quantity: 1, unit: "kg" },
  { sku: "B", quantity: 1, unit: "kg" },
  { sku: "C", quantity: 3, unit: "kg" },
];
const apply = (corrections) =>
  correct({ rows }, Object.entries(corrections), (pointer) => pointer === "/note");

test.each([
  ["twice removes it once", null, ["B", "C"]],
  ["and then given a value stays", { sku: "Z" }, ["Z", "B", "C"]],
])("a row that is removed %s", (_name, later, skus) => {
  const saved = ["/rows/0", null];
  const { content } = correct({ rows }, [saved, ["/rows/0", later]], () => false);
  expect(content.rows.map(({ sku }) => sku)).toEqual(skus);
});

test("corrections add, remove and replace, and leave the original alone", () => {
  const { content } = apply({
    "/rows/0": null,
    "/rows/1/unit": null,
    "/rows/-": { sku: "D" },
    "/buyer/name": "N",
    "/note": null,
    "/__proto__/x": 1,
  });
  expect(JSON.stringify(content)).toBe(
    '{"rows":[{"sku":"B","quantity":1},{"sku":"C","quantity":3,"unit":"kg"},{"sku":"D"}],"buyer":{"name":"N"},"note":null,"__proto__":{"x":1}}',
  );
  expect([rows.length, {}.x]).toEqual([3, undefined]);
});

test("a correction is found again after the rows above it were removed", () => {
  expect(apply({ "/rows/0": null, "/rows/2/sku": "X", "/rows/-/sku": "Y" }).places.slice(1)).toEqual([
    "/rows/1/sku",
    "/rows/2/sku",
  ]);
});

test("rows keep their proof when the list around them changes", () => {
  const { unchanged } = apply({ "/rows": [rows[1], { ...rows[2], quantity: 4 }] });
  expect(Object.fromEntries(unchanged)).toEqual({
    "/rows/0/sku": "/rows/1/sku",
    "/rows/0/quantity": "/rows/1/quantity",
    "/rows/0/unit": "/rows/1/unit",
    "/rows/1/sku": "/rows/2/sku",
    "/rows/1/unit": "/rows/2/unit",
  });
});

test.each(["rows", "/rows/9/sku", "/rows/first", "/rows/0/sku/deeper"])(
  "%s is refused as a correction",
  (pointer) => {
    expect(() => apply({ [pointer]: 1 })).toThrow(pointer);
  },
);

test("text never becomes a formula in CSV, and numbers stay numbers", () => {
  expect(toCsv([["=1+1", " +A1", "-2", "@x", "\tx", -2, 'a"b,c', null]])).toBe(
    `\ufeff"'=1+1","' +A1","'-2","'@x","'\tx",-2,"a""b,c",\r\n`,
  );
});
