import { expect, test } from "vitest";
import { createGraph, invoicePage, objectOf, orderPage, pdfInput } from "../../../support/business-pages.ts";
import { jsonInput, startServer } from "../../../support/runtime.ts";

const api = await startServer();
const classifications = [{ name: "invoice", functionName: "elsewhere" }, { name: "order" }];
const classifier = (functionName, fields = {}) => ({
  functionName,
  type: "classify",
  classifications,
  ...fields,
});
const shaper = (functionName, shapingSchema) => ({ functionName, type: "payload_shaping", shapingSchema });

test("the file goes on along the chosen edge, and an unconnected choice is the output", async () => {
  const reader = {
    functionName: "read",
    type: "extract",
    outputSchema: objectOf({ invoiceNumber: "string" }),
  };
  await createGraph(api, "files", [classifier("sort"), reader], [["sort", "read", "invoice"]]);

  const invoice = await api.run("files", await pdfInput([invoicePage("A-100")]));
  expect(invoice.outputs).toMatchObject([{ transformedContent: { invoiceNumber: "A-100" } }]);
  const [order] = (await api.run("files", await pdfInput([orderPage()]))).outputs;
  expect(order).toMatchObject({
    eventType: "classify",
    choice: "order",
    fieldEvidence: { "/choice": { status: "inferred", page: 1, snippet: "PURCHASE ORDER" } },
    pageMetadata: { 1: { width: expect.any(Number) } },
  });
  expect(await (await fetch(order.s3URL)).text()).toMatch(/^%PDF/);
});

test("JSON from an earlier node is classified and passed on", async () => {
  const functions = [shaper("unwrap", "body"), classifier("sort-json"), shaper("number", "invoiceNumber")];
  await createGraph(api, "json", functions, [
    ["unwrap", "sort-json"],
    ["sort-json", "number", "invoice"],
  ]);
  const call = await api.run("json", jsonInput({ body: { invoiceNumber: "A-7", amountDue: 5 } }));
  expect(call.outputs).toMatchObject([{ transformedContent: "A-7" }]);
});

test("the older route spelling is accepted, also in an update", async () => {
  await api.chain("older", { functionName: "router", type: "route", routes: classifications });
  const shown = (await api.get("/v3/functions/router")).function;
  expect(shown).toMatchObject({ type: "classify", classifications, description: "", emailAddress: "" });
  expect((await api.run("older", await pdfInput([orderPage()]))).outputs).toMatchObject([
    { eventType: "route", choice: "order" },
  ]);

  const updated = await api.patch("/v3/functions/router", { routes: [{ name: "memo" }] });
  expect(updated.function.classifications).toEqual([{ name: "memo" }]);
});

test.each([
  ["/classifications", []],
  ["/classifications/1/name", [{ name: "a" }, { name: "a" }]],
  ["/classifications/0/regex/patterns/1", [{ name: "a", regex: { patterns: ["a", "("] } }]],
  [
    "/classifications/0/origin/email/patterns/0",
    [{ name: "a", origin: { email: { patterns: ["*@a.example"] } } }],
  ],
  ["/classifications/1/isErrorFallback", ["a", "b"].map((name) => ({ name, isErrorFallback: true }))],
])("a mistake at %s is refused", async (pointer, classifications) => {
  const { status, body } = await api.request("POST", "/v3/functions", classifier("bad", { classifications }));
  expect([status, body.details[0].pointer]).toEqual([400, pointer]);
});
