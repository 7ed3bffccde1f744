import { describe, expect, test } from "vitest";
import { traceCopies } from "../../../../shared/engine/functions/payload-shaping/trace-copies.ts";
import { invoicePage, objectOf, pdfInput } from "../../../support/business-pages.ts";
import { fileInput, jsonInput, startServer } from "../../../support/runtime.ts";

const DATA = { id: 2, tags: ["a", null, "b"], buyer: { name: "a" }, lines: [{ qty: 2 }, {}, { qty: 1 }] };

test.each([
  ["id", { "": "/id" }],
  ["{n: buyer.name, two: `2`, size: length(buyer.name)}", { "/n": "/buyer/name" }],
  ["[missing || id, tags[-1], not_null(missing, id)]", { "/0": "/id", "/1": "/tags/2", "/2": "/id" }],
  ["lines[*].qty", { "/0": "/lines/0/qty", "/1": "/lines/2/qty" }],
  ["tags[*]", { "/0": "/tags/0", "/1": "/tags/2" }],
  ["lines[?qty == `1`].{q: qty}", { "/0/q": "/lines/2/qty" }],
  ["sort_by(lines[?qty], &qty)", { "/0/qty": "/lines/2/qty", "/1/qty": "/lines/0/qty" }],
  ["[tags, [id]][] | [-1]", { "": "/id" }],
  ["merge(buyer, {id: id}, {name: 'a'})", { "/id": "/id" }],
  ['merge(buyer, {id: id}, `{"name": "a"}`)', { "/id": "/id" }],
  ["[max(lines[*].qty), id * `1`, id == id, to_string(buyer.name), tags.id]", {}],
  ['{"__proto__": id, "a/b": id}', { "/__proto__": "/id", "/a~1b": "/id" }],
])("copies in %s", (expression, expected) => {
  expect(Object.fromEntries(traceCopies(expression, DATA).map(({ from, to }) => [to, from]))).toEqual(
    expected,
  );
});

describe("in a workflow", async () => {
  const api = await startServer();
  const shaper = (functionName, shapingSchema) => ({ functionName, type: "payload_shaping", shapingSchema });
  await api.chain("twice", shaper("pick", "value"), shaper("wrap", "{got: @}"));
  await api.chain("once", shaper("only", "value"));

  test.each([[null], [false], [0], [""], [[]], ["x".repeat(50_000)]])("result %# survives", async (value) => {
    const [output] = (await api.run("once", jsonInput({ value }))).outputs;
    expect([output.eventType, output.transformedContent]).toEqual(["payload_shaping", value]);
    expect((await api.run("twice", jsonInput({ value }))).outputs[0].transformedContent).toEqual({
      got: value,
    });
  });

  test("copied values keep their evidence, and computed ones have none", async () => {
    const reader = {
      functionName: "read",
      type: "extract",
      outputSchema: objectOf({ invoiceNumber: "string", total: "number" }),
    };
    await api.chain("evidence", reader, shaper("rename", "{ref: invoiceNumber, same: total * `1`}"));
    const [output] = (await api.run("evidence", await pdfInput([invoicePage("A-100")]))).outputs;
    expect(output.transformedContent).toEqual({ ref: "A-100", same: 100 });
    expect(output.fieldEvidence).toEqual({
      "/ref": expect.objectContaining({ status: "verified", page: 1 }),
    });
    expect(Object.keys(output.fieldBoundingBoxes)).toEqual(["/ref"]);
  });

  test.each(["", "a[", "nosuch(a)"])("%j is refused when the function is created", async (expression) => {
    const { status, body } = await api.request("POST", "/v3/functions", shaper("bad", expression));
    expect([status, body.details[0].pointer]).toEqual([400, "/shapingSchema"]);
  });

  test("input that does not suit is an error event", async () => {
    await api.chain("sum", shaper("sum", "sum(@)"));
    expect((await api.run("sum", jsonInput(["a"]))).errors).toMatchObject([{ kind: "expression_failed" }]);
    expect((await api.run("sum", fileInput("text", "hello"))).errors).toMatchObject([
      { kind: "json_expected" },
    ]);
  });
});
