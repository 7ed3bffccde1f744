import { expect, test } from "vitest";
import { compileSchema } from "../../../shared/extraction/schema/compile.ts";
import { fillAbsent, tidy } from "../../../shared/extraction/schema/normalise.ts";

function normalise(schema, content, conventions = {}) {
  const { root } = compileSchema(schema);
  return fillAbsent(tidy({ content }, root, conventions).content, root);
}

test.each([
  ["a printed amount", { type: "number" }, "1.234,56 €", 1234.56],
  ["a bracketed amount", { type: "number" }, "($12.00)", -12],
  ["text that is no number", { type: "number" }, "about ten", "about ten"],
  ["a number that a double cannot hold", { type: "integer" }, "12345678901234567891", "12345678901234567891"],
  ["a fraction is not rounded", { type: "integer" }, "2.5", 2.5],
  ["leading zeros", { type: "string" }, " 00123 ", "00123"],
  ["a number as text", { type: "string" }, 123, "123"],
  ["a value of a second allowed type", { type: ["number", "string"] }, "007", "007"],
  ["a date", { type: "date" }, "5. März 2024", "2024-03-05"],
  [
    "a date settled by its description",
    { type: "date", description: "month first" },
    "03/04/2024",
    "2024-03-04",
  ],
  [
    "a date and time",
    { type: "string", format: "date-time" },
    "5 March 2024, 2:30 pm",
    "2024-03-05T14:30:00Z",
  ],
  ["an ISO time stamp", { type: "datetime" }, "2024-03-05T14:30:00.25+01:00", "2024-03-05T14:30:00.25+01:00"],
  ["a time", { type: "time" }, "2:30 pm", "14:30:00Z"],
  ["a boolean", { type: "boolean" }, "Yes", true],
  ["enum case", { enum: ["PAST_DUE", "PAID"] }, "Past due", "PAST_DUE"],
  ["an enum's near miss", { enum: ["A", "B"] }, "A-", "A-"],
  ["a currency's symbol", { enum: ["EUR", "GBP"] }, "€", "EUR"],
  ["a numeric enum", { enum: [7, 19] }, "19%", 19],
  ["one value for a list", { type: "array", items: { type: "number" } }, "5", [5]],
])("%s", (_, node, value, expected) => {
  expect(normalise({ type: "object", properties: { a: node } }, { a: value }).content).toEqual({
    a: expected,
  });
});

test("absent values are dropped, null or defaulted, in the schema's order", () => {
  const schema = {
    note: "string",
    due: { type: "date", nullable: true },
    count: { type: "number", default: 1 },
    terms: { days: { type: "number", default: 30 } },
    lines: [{ sku: "string", unit: { type: "string", default: "each" } }],
  };
  const { content, defaulted } = normalise(schema, {
    lines: [{ sku: "A", unit: "" }, { sku: null }, { sku: "B", unit: "box" }],
    invented: 1,
    count: 0,
    note: null,
  });
  expect(JSON.stringify(content)).toBe(
    '{"due":null,"count":0,"terms":{"days":30},"lines":[{"sku":"A","unit":"each"},{"sku":"B","unit":"box"}]}',
  );
  expect([...defaulted]).toEqual(["/terms/days", "/lines/0/unit"]);
});

test("a default does not conjure up an optional object that would be invalid", () => {
  const bank = { iban: { type: "string", required: true }, currency: { type: "string", default: "EUR" } };
  expect(normalise({ bank }, {}).content).toEqual({});
});

test("sources follow their values when an empty item is dropped", () => {
  const words = [{ text: "B", box: [0, 0, 1, 1] }];
  const { root } = compileSchema({ type: "array", items: { type: "string" } });
  const { sources } = tidy({ content: [null, "B"], sources: new Map([["/1", words]]) }, root, {});
  expect([...sources]).toEqual([["/0", words]]);
});

test("an open object keeps other properties, __proto__ among them", () => {
  const { content } = normalise({ type: "object" }, JSON.parse('{"__proto__":{"polluted":1}}'));
  expect(JSON.stringify(content)).toBe('{"__proto__":{"polluted":1}}');
  expect(content.polluted).toBeUndefined();
});
