import { expect, test } from "vitest";
import {
  createGraph,
  invoicePage,
  listOf,
  objectOf,
  orderPage,
  packingPage,
  pdfInput,
} from "../../../support/business-pages.ts";
import { fileInput, jsonInput, startServer } from "../../../support/runtime.ts";

const api = await startServer();
const joiner = (functionName, properties, fields = {}) => ({
  functionName,
  type: "join",
  outputSchema: objectOf(properties),
  ...fields,
});
const reader = (functionName, properties) => ({
  functionName,
  type: "extract",
  outputSchema: objectOf(properties),
});
const splitter = (functionName) => ({
  functionName,
  type: "split",
  semanticPageSplitConfig: { itemClasses: [{ name: "invoice" }] },
});
const batch = (workflow, files, fields = {}) =>
  api.run(workflow, undefined, {
    input: {
      batchFiles: {
        inputs: Object.entries(files).map(([itemReferenceID, file]) => ({ ...file, itemReferenceID })),
      },
    },
    ...fields,
  });

test("batch files are read, each for its own share of the schema", async () => {
  const properties = {
    invoices: listOf({ invoiceNumber: "string", total: "number" }),
    packingList: objectOf({ date: "string", grossWeight: "number" }),
    costCentre: "string",
  };
  await api.chain("files", joiner("files", properties));
  const files = {
    a: await pdfInput([invoicePage("A-100")]),
    b: await pdfInput([packingPage("A-100")]),
    c: await pdfInput([invoicePage("A-101")]),
    d: jsonInput({ cost_centre: "K-9" }),
    e: fileInput("pdf", "%PDF-1.7 cut off"),
  };
  const [output] = (await batch("files", files, { callReferenceID: "r", metadata: { desk: 4 } })).outputs;
  expect(output.transformedContent).toEqual({
    invoices: [
      { invoiceNumber: "A-100", total: 100 },
      { invoiceNumber: "A-101", total: 100 },
    ],
    packingList: { date: "2026-03-15", grossWeight: 42.5 },
    costCentre: "K-9",
    _metadata: { desk: 4, referenceID: "r" },
  });
  expect(output.fieldEvidence).toMatchObject({
    "/invoices/1/total": { status: "verified", file: "c", page: 1 },
    "/costCentre": { status: "verified", file: "d" },
  });
  expect(Object.keys(output.pageMetadata)).toEqual(["a#1", "b#1", "c#1"]);
  expect(output.warnings).toMatchObject([{ code: "source_missing", message: expect.stringMatching(/^e: /) }]);
  expect(output).toMatchObject({ eventType: "join", joinType: "standard", invalidProperties: [] });
  expect(output.items[2]).toMatchObject({
    itemReferenceID: "c",
    itemOffset: 2,
    itemCount: 5,
    s3URL: expect.stringMatching(/^http/),
  });
  expect((await batch("files", { e: files.e })).errors).toMatchObject([{ kind: "truncated_file" }]);
});

test("files that disagree are both cited", async () => {
  await api.chain("agree", joiner("agree", { invoiceNumber: "string" }));
  const files = { a: await pdfInput([invoicePage("A-100")]), b: await pdfInput([packingPage("A-109")]) };
  const [{ fieldEvidence, warnings }] = (await batch("agree", files)).outputs;
  const { file, conflicts } = fieldEvidence["/invoiceNumber"];
  expect([file, conflicts[0].file].sort()).toEqual(["a", "b"]);
  expect(warnings).toMatchObject([{ code: "sources_disagree" }]);
});

test("pieces are joined with their pages, and one that was left behind is reported", async () => {
  const functions = [
    splitter("cut"),
    reader("read", { number: "string" }),
    joiner("pieces", { invoices: listOf({ invoiceNumber: "string" }) }),
  ];
  await createGraph(api, "pieces", functions, [
    ["cut", "read", "invoice"],
    ["read", "pieces"],
  ]);
  const { outputs } = await api.run(
    "pieces",
    await pdfInput([invoicePage("A-100"), orderPage(), invoicePage("A-101")]),
  );
  expect(outputs.find(({ eventType }) => eventType === "join")).toMatchObject({
    transformedContent: { invoices: [{ invoiceNumber: "A-100" }, { invoiceNumber: "A-101" }] },
    fieldEvidence: { "/invoices/1/invoiceNumber": { status: "verified", page: 3 } },
    warnings: [{ code: "source_missing" }],
  });
});

test("content and a raw file are joined, and a failed branch is reported", async () => {
  const functions = [
    { functionName: "sort", type: "classify", classifications: [{ name: "invoice" }] },
    reader("header", { invoiceNumber: "string" }),
    { functionName: "fails", type: "payload_shaping", shapingSchema: "@" },
    joiner("mixed", { invoiceNumber: "string", total: "number" }),
  ];
  const fanOut = ["header", "fails", "mixed"].map((node) => ["sort", node, "invoice"]);
  await createGraph(api, "mixed", functions, [...fanOut, ["header", "mixed"], ["fails", "mixed"]]);
  const call = await api.run("mixed", await pdfInput([invoicePage("A-100")]));
  expect(call.outputs).toMatchObject([
    {
      transformedContent: { invoiceNumber: "A-100", total: 100 },
      warnings: [{ code: "source_missing", message: expect.stringContaining('"fails" failed') }],
    },
  ]);
});

test("enforceSchema makes an invalid result an error", async () => {
  const outputSchema = { ...objectOf({ total: "number", iban: "string" }), required: ["iban"] };
  await api.chain("strict", joiner("strict", {}, { outputSchema, enforceSchema: true }));
  expect((await api.run("strict", jsonInput({ total: 1 }))).errors).toMatchObject([
    { kind: "schema_invalid" },
  ]);
});
