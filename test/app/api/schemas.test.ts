import { expect, test } from "vitest";
import { businessPage, invoicePage, pdfInput } from "../../support/business-pages.ts";
import { NOTE_SCHEMA, note, reader, WORSE_SCHEMA } from "../../support/evals.ts";
import { startFakeOpenAi } from "../../support/fake-openai.ts";
import { placeRows } from "../../support/pdf-builder.ts";
import { fileInput, jsonInput, startServer } from "../../support/runtime.ts";

const api = await startServer();
const infer = async (body) => (await api.post("/v3/infer-schema", body)).analysis;
const preview = (singleFile, outputSchema) =>
  api.post("/v3/schemas/preview", { input: { singleFile }, outputSchema });

const FORM = [
  ["Policy number", "TM8614959"],
  ["Boat name", "Kestrel"],
  ["Date of survey", "29 April 2024"],
  ["Berth", "East pontoon"],
];
const ORDER = {
  id: "007",
  placed: "2026-03-01",
  buyer: { name: "Ada" },
  lines: [
    { n: 2, gift: true },
    { n: 3, gift: false },
  ],
};

test.each([
  [
    "an invoice",
    () => pdfInput([invoicePage("INV-77")]),
    {
      invoice_number: "INV-77",
      date: "2026-03-14",
      order_number: "PO-7731",
      total_amount: 100,
      vendor_name: "Fernhill Ceramics Ltd",
      customer_name: "Larkspur Home Inc",
      line_items: [
        { description: "Stoneware mug", quantity: 10, unit_price: 4, line_total: 40 },
        { quantity: 5 },
      ],
    },
  ],
  [
    "a form without colons",
    () => pdfInput([placeRows(FORM, { columns: [56, 220], y: 100 })]),
    { policy_number: "TM8614959", boat_name: "Kestrel", date_of_survey: "2024-04-29", berth: "East pontoon" },
  ],
  [
    "a text with labels of its own",
    () =>
      fileInput(
        "text",
        "Kiln log\nGlaze: Celadon\nPeak temperature: 1240\nFired on: 3 May 2026\nCracked: No\n",
      ),
    { glaze: "Celadon", peak_temperature: 1240, fired_on: "2026-05-03", cracked: false },
  ],
  [
    "a table",
    () => fileInput("csv", "Meter,Read on,kWh,Zip\n0041,2026-01-05,12.5,98402\n0042,2026-01-06,7,98403\n"),
    { rows: [{ meter: "0041", read_on: "2026-01-05", k_wh: 12.5, zip: "98402" }, { meter: "0042" }] },
  ],
  ["JSON", () => jsonInput(ORDER), ORDER],
  [
    "a JSON list",
    () =>
      jsonInput([
        { sku: "A1", n: 2 },
        { sku: "B2", n: 3 },
      ]),
    {
      records: [
        { sku: "A1", n: 2 },
        { sku: "B2", n: 3 },
      ],
    },
  ],
  [
    "XML",
    () =>
      fileInput(
        "xml",
        "<order><id>A-7</id><total>12.50</total><line><sku>X1</sku></line><line><sku>X2</sku></line></order>",
      ),
    { order: { id: "A-7", total: 12.5, line: [{ sku: "X1" }, { sku: "X2" }] } },
  ],
])("the schema inferred from %s extracts it", async (_name, make, content) => {
  const singleFile = await make();
  const extracted = await preview(singleFile, (await infer({ input: { singleFile } })).schema);
  expect(extracted).toMatchObject({ transformedContent: content, invalidProperties: [] });
  expect(Object.values(extracted.fieldEvidence).filter(({ status }) => status === "ungrounded")).toEqual([]);
});

test("a sheet's column that the sample leaves empty is still a field", async () => {
  const { schema } = await infer({
    input: { singleFile: fileInput("csv", "Name,Remark,Age\nAda,,36\nBo,,41\n") },
  });
  expect(Object.keys(schema.properties.rows.items.properties)).toEqual(["name", "remark", "age"]);
});

test("an inferred schema also reads another sender's labels", async () => {
  const form = new FormData();
  form.set(
    "file",
    new Blob([Buffer.from((await pdfInput([invoicePage("INV-77")])).inputContent, "base64")]),
    "a.pdf",
  );
  const analysis = await infer(form);
  expect(analysis).toMatchObject({
    fileName: "a.pdf",
    contentType: "application/pdf",
    documentTypes: [{ name: "invoice", count: 1 }],
  });
  const other = businessPage({
    title: "RECHNUNG",
    facts: ["Rechnungsnummer: R-9"],
    totals: ["Gesamtbetrag: 1.200,50 EUR"],
  });
  const { transformedContent } = await preview(await pdfInput([other]), analysis.schema);
  expect(transformedContent).toMatchObject({ invoice_number: "R-9", total_amount: 1200.5 });
});

test("a prompt and questions give schemas that extract, and vague ones say what to do", async () => {
  const invoice = await pdfInput([invoicePage("INV-77")]);
  const questions = [
    "What is the invoice number?",
    "Who is the vendor?",
    { question: "How much is the total?", name: "q3" },
  ];
  const answer = await api.post("/v3/infer-schema", { questions });
  expect(answer.questions.map(({ name }) => name)).toEqual(["invoice_number", "vendor", "q3"]);
  expect((await preview(invoice, answer.analysis.schema)).transformedContent).toEqual({
    invoice_number: "INV-77",
    vendor: "Fernhill Ceramics Ltd",
    q3: 100,
  });
  const { schema } = await infer({
    prompt: "Extract the PO number and line items with description and quantity",
  });
  expect((await preview(invoice, schema)).transformedContent).toMatchObject({
    po_number: "PO-7731",
    line_items: [{ quantity: 10 }, { description: "Dinner plate" }],
  });
  for (const body of [
    { prompt: "Summarise it" },
    { input: { singleFile: fileInput("text", "It was a dark night.") } },
  ])
    expect((await api.request("POST", "/v3/infer-schema", body)).body.code).toBe("no_fields_found");
  expect((await api.request("POST", "/v3/infer-schema", {})).status).toBe(400);
});

test("a language model designs the fields, with the sample as data and the prompt as its task", async () => {
  const fields = [
    { path: "tenant.name", type: "string", description: "Who rents", required: true },
    { path: "payments[].due", type: "date", description: "When", nullable: true },
    { path: "kind", type: "string", description: "Use", choices: ["home", "shop"] },
  ];
  const model = await startFakeOpenAi({ replies: [{ json: { description: "A lease.", fields } }] });
  const server = await startServer({ env: model.env });
  const singleFile = fileInput("text", "Ada rents the shop.");
  const { analysis } = await server.post("/v3/infer-schema", {
    input: { singleFile },
    prompt: "Mind the payments",
  });
  expect(analysis.description).toBe("A lease.");
  expect(analysis.schema.properties).toMatchObject({
    tenant: { type: "object", required: ["name"] },
    payments: { type: "array", items: { properties: { due: { type: ["string", "null"], format: "date" } } } },
    kind: { enum: ["home", "shop"] },
  });
  expect(model.prompts).toMatchObject([
    { system: expect.stringContaining("Mind the payments"), text: expect.stringContaining("Ada rents") },
  ]);
  expect(model.prompts[0].system).not.toContain("Ada");
});

test("a schema is validated by itself or wrapped, and an invalid one is an answer too", async () => {
  for (const body of [NOTE_SCHEMA, { schema: NOTE_SCHEMA }, { outputSchema: NOTE_SCHEMA }])
    expect(await api.post("/v3/schemas/validate", body)).toMatchObject({
      valid: true,
      exampleOutput: { total: expect.any(Number) },
    });
  const broken = { type: "object", properties: { a: { type: "string", pattern: "(" } } };
  expect(await api.post("/v3/schemas/validate", { schema: broken })).toMatchObject({
    valid: false,
    errors: [{ pointer: "/properties/a/pattern" }],
  });
  expect((await api.request("PUT", "/v3/schemas/x", { schema: broken })).body.details[0].pointer).toBe(
    "/schema/properties/a/pattern",
  );
});

test("a named schema is copied into a version, which no later change reaches", async () => {
  const byName = { functionName: "second", type: "extract", outputSchemaName: "Note 1/2" };
  const path = `/v3/schemas/${encodeURIComponent("Note 1/2")}`;
  expect((await api.request("POST", "/v3/functions", byName)).body.error).toContain(
    'no schema named "Note 1/2"',
  );
  await api.post("/v3/functions", reader("first", { outputSchemaName: "Note 1/2" }));
  await api.chain("second", byName);
  await api.put(path, { schema: WORSE_SCHEMA });
  await api.patch("/v3/functions/first", { displayName: "Changes no schema" });
  expect((await api.get("/v3/schemas")).schemas).toMatchObject([{ name: "Note 1/2", updatedBy: "admin" }]);
  expect((await api.get(path)).schema).toEqual(WORSE_SCHEMA);
  expect((await api.run("second", note(1, 5))).outputs[0].transformedContent.total).toBe(5);

  expect(
    (await api.patch("/v3/functions/second", { outputSchemaName: "Note 1/2" })).function.outputSchema,
  ).toEqual(WORSE_SCHEMA);
  expect((await api.get("/v3/functions/second/versions/1")).function.outputSchema).toEqual(NOTE_SCHEMA);
  expect((await api.request("GET", "/v3/schemas/none")).status).toBe(404);
});
