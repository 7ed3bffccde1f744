import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSchema } from "../../../shared/extraction/schema/advice.ts";
import { compileSchema } from "../../../shared/extraction/schema/compile.ts";

const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const pointers = (schema, content) =>
  compileSchema(schema)
    .validate(content)
    .map(({ pointer }) => pointer);
const fieldOf = (node, name = "a") => compileSchema(object({ [name]: node })).root.properties[0];

describe("dialects", () => {
  test.each([
    ["nullable", { type: "string", nullable: true }, null, 1],
    ["a nullable enum", { type: "string", format: "enum", enumValues: ["A"], nullable: true }, null, "B"],
    ["nullable alternatives", { anyOf: [{ type: "string" }], nullable: true }, null, 1],
    ["type date", { type: "date" }, "2024-02-29", "2023-02-29"],
    ["upper-case types", { type: "NUMBER" }, 1, "1"],
    ["cents", { type: "number", multipleOf: 0.01 }, 19.99, 19.995],
    ["cents of a large amount", { type: "number", multipleOf: 0.01 }, 1234567890.07, 1234567890.075],
    ["draft-04 bounds", { type: "number", minimum: 0, exclusiveMinimum: true }, 1, 0],
    [
      "draft-07 tuples",
      { type: "array", items: [{ type: "string" }], additionalItems: false },
      ["a"],
      ["a", 1],
    ],
    ["2020-12 tuples", { type: "array", prefixItems: [{ type: "string" }] }, ["a", 1], [1]],
    ["dependencies", { dependencies: { x: ["y"] } }, { x: 1, y: 1 }, { x: 1 }],
    [
      "unique items",
      { uniqueItems: true },
      [{ x: 1 }, { x: 2 }],
      [
        { x: 1, y: 2 },
        { y: 2, x: 1 },
      ],
    ],
    ["formats", { type: "string", format: "email" }, "a@example.com", "a"],
    ["an unknown format", { type: "string", format: "sku" }, "a", 1],
    ["a pattern that would backtrack", { pattern: "^(a+)+$" }, "aa", `${"a".repeat(100)}!`],
  ])("%s", (_, node, good, bad) => {
    expect(pointers(object({ a: node }), { a: good })).toEqual([]);
    expect(pointers(object({ a: node }), { a: bad })).toEqual([expect.stringMatching(/^\/a/)]);
  });

  test("a flat map, whose fields may be named like keywords", () => {
    const { root } = compileSchema({
      type: "string",
      description: { type: "string", required: true },
      due: "date",
      vendor: "Who sent it",
      items: [{ sku: "string", count: "integer" }],
    });
    expect(root.properties).toMatchObject([
      { name: "type", type: "string" },
      { name: "description", required: true },
      { name: "due", type: "string", format: "date" },
      { name: "vendor", description: "Who sent it" },
      { name: "items", items: { properties: [{ path: "/items/*/sku" }, { type: "integer" }] } },
    ]);
  });

  test("propertyOrdering, example and errorMessage", () => {
    const schema = compileSchema(
      object(
        { a: { type: "string", minLength: 2, errorMessage: "Too short" }, b: { type: "number", example: 4 } },
        { propertyOrdering: ["b", "gone"] },
      ),
    );
    expect(schema.root.properties).toMatchObject([{ name: "b", examples: [4] }, { name: "a" }]);
    expect(schema.validate({ a: "x" })).toEqual([{ pointer: "/a", message: "Too short" }]);
  });

  test.each([
    ["due_date", {}, "date"],
    ["placed", { description: "When it was placed (YYYY-MM-DD)" }, "date"],
    ["issued", { pattern: "^\\d{4}-\\d{2}-\\d{2}$" }, "date"],
    ["dueDate", { description: "As DD.MM.YYYY" }, undefined],
    ["dueDate", { pattern: "^\\d\\d/\\d\\d$" }, undefined],
    ["date_range", {}, undefined],
    ["candidate", {}, undefined],
  ])("the string %s with %j has the format %s", (name, rest, format) => {
    expect(fieldOf({ type: "string", ...rest }, name).format).toBe(format);
  });
});

describe("references", () => {
  const party = object({ name: { type: "string" } }, { required: ["name"] });

  test.each([
    ["definitions", "#/definitions/a%20party", { definitions: { "a party": party } }],
    ["$defs", "#/$defs/party", { $defs: { party } }],
    ["an anchor", "#party", { $defs: { x: { ...party, $anchor: "party" } } }],
    ["an $id", "urn:party", { $defs: { x: { ...party, $id: "urn:party" } } }],
  ])("by %s", (_, $ref, rest) => {
    const schema = object({ buyer: { anyOf: [{ $ref, description: "Buyer" }, { type: "null" }] } }, rest);
    expect(compileSchema(schema).root.properties).toMatchObject([
      {
        type: "object",
        nullable: true,
        description: "Buyer",
        properties: [{ name: "name", required: true }],
      },
    ]);
    expect(pointers(schema, { buyer: {} })).toEqual(["/buyer/name"]);
  });

  test("a recursive schema is checked to any depth", () => {
    const schema = object({ size: { type: "number" }, parts: { type: "array", items: { $ref: "#" } } });
    const nest = (depth) => (depth ? { parts: [nest(depth - 1)] } : { size: "x" });
    expect(pointers(schema, nest(12))).toEqual([`${"/parts/0".repeat(12)}/size`]);
  });

  test("recursive alternatives cannot make validation exponential", () => {
    const branch = object({ next: { $ref: "#" } }, { required: ["next"] });
    const nest = (depth) => (depth ? { next: nest(depth - 1) } : 1);
    expect(compileSchema({ anyOf: [branch, branch] }).validate(nest(60))).toEqual([
      { pointer: "", message: expect.stringContaining("too deeply") },
    ]);
  });

  test("schemas with one $id do not affect each other", () => {
    const [text, number] = ["string", "number"].map((type) => object({ a: { type } }, { $id: "urn:same" }));
    expect([pointers(text, { a: 1 }), pointers(number, { a: 1 })]).toEqual([["/a"], []]);
  });
});

describe("a bad schema is refused", () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 25 }, (_, n) => [
      n,
      n ? { allOf: Array(2).fill({ $ref: `#/$defs/${n - 1}` }) } : {},
    ]),
  );
  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => object({ a: inner }), {});

  test.each([
    ["not an object", "text", "", /JSON object/],
    ["a scalar root", { type: "string" }, "/type", /"object" or "array"/],
    ["an unknown root type", { type: "record" }, "/type", /one of these types/],
    ["an unknown type", object({ a: { type: "money" } }), "/properties/a/type", /one of these types/],
    ["an unknown type in a flat map", { a: { type: "money" } }, "/a/type", /one of these types/],
    ["a field that is no schema", object({ a: 5 }), "/properties/a", /Write a schema/],
    ["a bad keyword", object({ a: { minLength: "2" } }), "/properties/a/minLength", /integer/],
    ["a bad required", object({}, { required: "a" }), "/required", /array/],
    ["a bad pattern", object({ a: { pattern: "(?=a)" } }), "/properties/a/pattern", /lookahead/],
    ["a remote reference", object({ a: { $ref: "https://example.com/a" } }), "/properties/a/$ref", /within/],
    ["a dangling reference", object({ a: { $ref: "#/$defs/b" } }), "/properties/a/$ref", /Nothing/],
    ["a loop", { type: "object", allOf: [{ $ref: "#" }] }, "/allOf/0/$ref", /back to itself/],
    ["doubling references", { $ref: "#/$defs/24", $defs: doubling }, expect.any(String), /too large/],
    [
      "too many patterns",
      { type: "object", anyOf: Array.from({ length: 201 }, (_, n) => ({ pattern: `a${n}` })) },
      "/anyOf/200/pattern",
      /at most 200/,
    ],
    ["deep nesting", nested(20_000), "", /too deeply/],
    ["a megabyte", object({}, { description: "x".repeat(1_000_001) }), "", /1 MB/],
  ])("%s", (_, schema, pointer, message) => {
    const details = [{ pointer, message: expect.stringMatching(message) }];
    expect(() => compileSchema(schema)).toThrow(expect.objectContaining({ code: "invalid_schema", details }));
  });

  test("and any JSON at all is either refused or usable", () => {
    const keyword = fc.constantFrom(
      ...[
        "type",
        "properties",
        "items",
        "$ref",
        "allOf",
        "anyOf",
        "not",
        "enum",
        "enumValues",
        "required",
        "a",
      ],
      ...[
        "nullable",
        "pattern",
        "default",
        "minItems",
        "multipleOf",
        "const",
        "if",
        "format",
        "$defs",
        "__proto__",
      ],
    );
    const scalar = fc.constantFrom(
      "object",
      "array",
      "string",
      "date",
      "#",
      "#/a",
      "(",
      0,
      2,
      -1,
      true,
      false,
      null,
    );
    const { node } = fc.letrec((tie) => ({
      node: fc.dictionary(keyword, tie("value"), { maxKeys: 4 }),
      value: fc.oneof({ maxDepth: 4 }, scalar, tie("node"), fc.array(tie("value"), { maxLength: 2 })),
    }));
    const isSound = (schema) => {
      const { valid, errors, exampleOutput } = checkSchema(schema);
      return valid
        ? exampleOutput === null || pointers(schema, exampleOutput).length === 0
        : errors.length > 0;
    };
    fc.assert(fc.property(node, isSound), { seed: 7, numRuns: 1500 });
  });
});

test("names that objects inherit are fields like any other", () => {
  const schema = JSON.parse(
    '{"type":"object","properties":{"__proto__":{"type":"number"}},"required":["constructor"],"additionalProperties":false}',
  );
  expect(pointers(schema, JSON.parse('{"__proto__":"x"}')).sort()).toEqual(["/__proto__", "/constructor"]);
  expect(pointers(schema, JSON.parse('{"__proto__":1}'))).toEqual(["/constructor"]);
  expect(pointers(object({ a: { enum: [{ b: 1 }] } }), { a: { valueOf: 1 } })).toEqual(["/a"]);
});

test("equal schemas are compiled once", () => {
  expect(compileSchema({ total: "number" })).toBe(compileSchema({ total: "number" }));
});
