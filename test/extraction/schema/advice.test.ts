import { expect, test } from "vitest";
import { checkSchema } from "../../../shared/extraction/schema/advice.ts";
import { compileSchema } from "../../../shared/extraction/schema/compile.ts";

const requiring = (node) => ({ type: "object", properties: { a: node }, required: ["a"] });
const FORMATS = "date date-time time duration email hostname uri url ipv4 ipv6 uuid byte".split(" ");

test.each([
  ...FORMATS.map((format) => ({ type: "string", format })),
  { type: "string", pattern: "^[A-Z]{2}\\d{2}(-[a-f]{4}){2,}$" },
  { type: "string", pattern: "^[A-Z][a-z\\s]+$", minLength: 12, maxLength: 12 },
  { type: "string", pattern: "^https?://", format: "uri" },
  { type: "string", pattern: "^[а-я]+$" },
  { type: "string", maxLength: 2, example: "too long" },
  { type: "number", minimum: 1000.005, multipleOf: 0.01 },
  { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 0.1 },
  { type: "integer", exclusiveMaximum: -5, multipleOf: 5 },
  { type: "integer", multipleOf: 1.5 },
  { type: "array", minItems: 3, uniqueItems: true, items: { properties: { b: { enum: [1, 2, 3] } } } },
  { type: "array", prefixItems: [{ type: "number" }], contains: { const: "x" } },
  { type: "object", minProperties: 2, additionalProperties: { type: "number" } },
  { type: "object", maxProperties: 1, properties: { b: {}, c: {} } },
  { oneOf: [{ type: "integer" }, { type: "number", maximum: 5 }, { type: "boolean" }] },
  {
    allOf: [
      { properties: { b: { type: "number" } } },
      { properties: { b: { minimum: 9 } }, required: ["b"] },
    ],
  },
  { properties: { b: { type: "string" } }, if: { required: ["b"] }, else: false, not: { required: ["c"] } },
  { enum: ["x", "y"], not: { const: "x" } },
  { type: "array", items: { $ref: "#" } },
  { anyOf: [{ $ref: "#" }, { type: "null" }] },
])("the example passes %j", (node) => {
  const { valid, exampleOutput } = checkSchema(requiring(node));
  expect(valid).toBe(true);
  expect(compileSchema(requiring(node)).validate(exampleOutput)).toEqual([]);
});

test("the example shows every field, with the schema's own examples", () => {
  const schema = { id: { type: "string", example: "INV-1" }, due: "date", lines: [{ count: "integer" }] };
  expect(checkSchema(schema).exampleOutput).toEqual({
    id: "INV-1",
    due: "2025-01-31",
    lines: [{ count: 1 }],
  });
});

test.each([
  { type: "number", minimum: 2, maximum: 1 },
  { type: "array", minItems: 1e9, items: { type: "array", minItems: 1e9 } },
  { type: "string", minLength: 1e9 },
  { $ref: "#" },
])("no example is passed off for %j", (node) => {
  const { exampleOutput, advice } = checkSchema(requiring(node));
  expect([exampleOutput, advice[0].code]).toEqual([null, "no_example"]);
});

test("an invalid schema has errors with pointers", () => {
  expect(checkSchema(requiring({ type: "text" }))).toMatchObject({
    valid: false,
    errors: [{ pointer: "/properties/a/type" }],
  });
});

test("advice names each weak field", () => {
  const list = { type: "array", description: "Figures", items: { type: "number" } };
  const properties = {
    rates: list,
    weights: list,
    note: { description: "A note" },
    unitPrice: { type: "string" },
  };
  expect(
    checkSchema({ type: "object", properties }).advice.map(({ code, path }) => `${code} ${path}`),
  ).toEqual([
    "parallel_arrays ",
    "nothing_required ",
    "missing_type /note",
    "missing_description /unitPrice",
    "amount_as_text /unitPrice",
  ]);
});

test("a good schema gets no advice, recursive or not", () => {
  expect(
    checkSchema(requiring({ type: "array", description: "Parts", items: { $ref: "#" } })).advice,
  ).toEqual([]);
});
